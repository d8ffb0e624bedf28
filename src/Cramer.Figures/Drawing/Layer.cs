using Cramer.Figures.Drawing.Rendering;
using OxyPlot;

namespace Cramer.Figures.Drawing;

/// <summary>Something drawn in a panel, in the units of its axes.</summary>
internal abstract record Layer
{
    /// <summary>Its entry in the legend, if it is to have one.</summary>
    public Text Label { get; init; } = "";

    /// <summary>The points that axes without given ends must cover.</summary>
    public virtual IEnumerable<Vec> Extent => [];
}

/// <summary>A curve, broken at any point that the axes cannot place (NaN, or zero on a logarithmic axis).</summary>
internal sealed record Line(ImmutableArray<Vec> Points, Pen Pen) : Layer
{
    public Line(IEnumerable<double> x, IEnumerable<double> y, Pen pen)
        : this([.. x.Zip(y, (a, b) => new Vec(a, b))], pen)
    {
    }

    public override IEnumerable<Vec> Extent => Points;
}

/// <summary>A symbol at each point.</summary>
internal sealed record Markers(
    ImmutableArray<Vec> Points, OxyColor Colour, MarkerType Shape = MarkerType.Circle) : Layer
{
    public Markers(
        IEnumerable<double> x, IEnumerable<double> y, OxyColor colour, MarkerType shape = MarkerType.Circle)
        : this([.. x.Zip(y, (a, b) => new Vec(a, b))], colour, shape)
    {
    }

    /// <summary>Half the height of each point's error bar; empty for none.</summary>
    public ImmutableArray<double> Errors { get; init; } = [];

    public override IEnumerable<Vec> Extent => [.. Points, .. Errors.SelectMany(EndsOfBar)];

    private IEnumerable<Vec> EndsOfBar(double error, int n) =>
        [Points[n] - new Vec(0, error), Points[n] + new Vec(0, error)];
}

/// <summary>Filled closed outlines, such as obstacles. One outline inside another is a hole.</summary>
internal sealed record Shapes(ImmutableArray<ImmutableArray<Vec>> Outlines, OxyColor Fill, Pen? Edge = null) : Layer
{
    public override IEnumerable<Vec> Extent => Outlines.SelectMany(outline => outline);
}

/// <summary>Many curves in one pen, such as the edges of a mesh.</summary>
internal sealed record Wires(ImmutableArray<ImmutableArray<Vec>> Curves, Pen Pen) : Layer
{
    public override IEnumerable<Vec> Extent => Curves.SelectMany(curve => curve);
}

/// <summary>A surface in bands of colour. Maps with the same title and range share a colour bar.</summary>
internal sealed record ColourMap(Surface Surface, Text Title, double? Min = null, double? Max = null) : Layer
{
    public override IEnumerable<Vec> Extent => Surface.Points;
}

/// <summary>Pixels that fill the box from the origin to a corner, row after row from the top.</summary>
internal sealed record Raster(Vec Corner, int Columns, ImmutableArray<OxyColor> Pixels) : Layer
{
    /// <summary>What the colours mean, if they stand for numbers.</summary>
    public ColourBar? Key { get; init; }

    public override IEnumerable<Vec> Extent => [default, Corner];
}

/// <summary>Level curves of a surface.</summary>
internal sealed record Contours(Surface Surface, ImmutableArray<double> Levels, Pen Pen) : Layer
{
    /// <summary>Writes each level on its curve, where there is room.</summary>
    public bool Numbered { get; init; }

    public override IEnumerable<Vec> Extent => Surface.Points;
}

/// <summary>Words at a point, centred on it in height.</summary>
internal sealed record Note(Vec At, Text Text, HorizontalAlignment Align = HorizontalAlignment.Center) : Layer
{
    public OxyColor Colour { get; init; } = Style.Black;
}

/// <summary>A straight arrow, or with two heads a dimension line.</summary>
internal sealed record Arrow(Vec From, Vec To, bool TwoHeads = false) : Layer;
