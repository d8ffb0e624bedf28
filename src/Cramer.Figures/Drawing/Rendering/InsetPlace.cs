using OxyPlot;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>Finds room for an inset among a panel's curves.</summary>
internal static class InsetPlace
{
    /// <summary>Places are tried on a grid with this many steps each way, each about a letter wide.</summary>
    private const int Steps = 12;

    /// <summary>In pixels, around an inset's lettering.</summary>
    private const double Clearance = 5;

    /// <summary>The part of the vertical clearance that lies above the inset.</summary>
    private const double ClearanceAbove = 2;

    /// <summary>Enough that an inset cannot fit between two samples of a curve.</summary>
    private const int SamplesPerSegment = 8;

    /// <summary>The sizes to try, in percent of the outer frame: from under half of it to the least legible.</summary>
    private static readonly ImmutableArray<int> Percentages = [44, 40, 36, 32, 28, 24];

    /// <summary>The frame that, with its lettering, hides least. Ties go to the largest, highest, leftmost.</summary>
    public static OxyRect Find(Frame outer, IEnumerable<Line> lines, Func<OxySize, OxyThickness> margins)
    {
        var curves = outer.Place(lines.Select(line => line.Points));
        var ink = curves.SelectMany(Samples).Where(outer.Area.Contains).ToArray();
        var candidates =
            from percent in Percentages
            let size = new OxySize(percent * outer.Area.Width / 100, percent * outer.Area.Height / 100)
            from place in Places(outer.Area, size, margins(size))
            select place;
        return candidates.MinBy(place => ink.Count(place.Covered.Contains)).Area;
    }

    /// <summary>Each place for a frame of one size, with all that the inset would cover there.</summary>
    private static IEnumerable<(OxyRect Area, OxyRect Covered)> Places(OxyRect outer, OxySize size, OxyThickness margin)
    {
        var covered = new OxySize(
            size.Width + margin.Left + margin.Right + 2 * Clearance,
            size.Height + margin.Top + margin.Bottom + Clearance);
        var step = new ScreenVector(outer.Width - covered.Width, outer.Height - covered.Height) * (1.0 / Steps);
        var toFrame = new ScreenVector(margin.Left + Clearance, margin.Top + ClearanceAbove);
        return
            from row in Enumerable.Range(0, Steps + 1)
            from column in Enumerable.Range(0, Steps + 1)
            let corner = outer.TopLeft + new ScreenVector(column * step.X, row * step.Y)
            select (new OxyRect(corner + toFrame, size), new OxyRect(corner, covered));
    }

    private static IEnumerable<ScreenPoint> Samples(ImmutableArray<ScreenPoint> path) =>
        from segment in path.Zip(path.Skip(1), (start, end) => (Start: start, End: end))
        from n in Enumerable.Range(0, SamplesPerSegment)
        select segment.End + (segment.Start - segment.End) * ((double)n / SamplesPerSegment);
}
