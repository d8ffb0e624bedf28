using Cramer.Pipeline.Tables;
using Cramer.Voxels;

namespace Cramer.Pipeline.Stages;

/// <summary>One layer of a sample's cells, as pixels. In the plane it is the whole sample.</summary>
/// <param name="Sample">The sample.</param>
/// <param name="Normal">The axis across the layer.</param>
internal sealed record Slice(Sample Sample, int Normal)
{
    // A picture shows no more pixels a side than these, so a larger layer is sampled.
    private const int MostInPlane = 512;
    private const int MostInSpace = 256;

    /// <summary>A pixel's place is given to this share of its side.</summary>
    private const double PlaceShare = 1e-2;

    /// <summary>The axes that run along a picture and up it.</summary>
    public static (int Across, int Up) AxesOf(int normal) => (normal == 0 ? 1 : 0, normal == 2 ? 1 : 2);

    /// <summary>A layer that holds an axis. In space, each axis has a different one.</summary>
    public static Slice Holding(Sample sample, int axis) => new(sample, sample.Dimensions == 2 ? 2 : (axis + 2) % 3);

    /// <summary>A row for each pixel, across the picture and then up it, with a column made from their cells.</summary>
    public Table Tabulate(string description, Func<ImmutableArray<int>, Column> ofCells)
    {
        var (across, up) = AxesOf(Normal);
        var layer = Normal < Sample.Dimensions ? (Sample.LayerShown(Normal) + 0.5) * GridShape.Unit(Normal) : default;
        ImmutableArray<Vec> points =
        [
            .. from high in Centres(up)
               from along in Centres(across)
               select Sample.PlaceOf(layer + along * GridShape.Unit(across) + high * GridShape.Unit(up)),
        ];
        var places = VectorColumns.Place.In(Sample.Dimensions)
            .Of("the pixel's centre", points, Precision.Decimals(PlaceShare, Sample.Sides.Min()));
        return new Table(description, [.. places, ofCells(ImmutableArray.CreateRange(points, Sample.Shape.CellAt))])
            .Labelled(Column.Text("normal", "The axis across the slice", [Sample.NameOf(Normal)]));
    }

    /// <summary>Measured in cells.</summary>
    private IEnumerable<double> Centres(int axis)
    {
        var cells = Sample.Counts[axis];
        var pixels = Math.Min(cells, Sample.Dimensions == 2 ? MostInPlane : MostInSpace);
        return Enumerable.Range(0, pixels).Select(pixel => (pixel + 0.5) * cells / pixels);
    }
}
