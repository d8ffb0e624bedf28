using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>Repeats the outlines of one cell over a square.</summary>
/// <param name="parts">The outlines of each kind.</param>
/// <param name="cell">The lattice.</param>
/// <param name="centre">The centre of the square.</param>
/// <param name="half">Half its side.</param>
internal sealed class Tiling(ILookup<string, ImmutableArray<Vec>> parts, Lattice cell, Vec centre, double half)
{
    /// <summary>A little over √2, so that a search within a circle reaches the picture's corners.</summary>
    private const double ToCorner = 1.5;

    public static double Size(ImmutableArray<Vec> outline) => outline.Max(point => (point - outline[0]).Length);

    public static double Distance(Vec a, Vec b) => Math.Max(Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y));

    /// <summary>Every image that may reach into the square.</summary>
    public ImmutableArray<ImmutableArray<Vec>> Images(string kind) => Images(parts[kind]);

    /// <summary>A part of the medium in one colour, with its walls. Where its tiles meet, no line is drawn.</summary>
    public Layer[] Filled(OutlineKinds kinds, OxyColor fill, Text label)
    {
        var loops = Images(kinds.Loop);
        ImmutableArray<ImmutableArray<Vec>> tiles = [.. Images(kinds.Strip), .. Images(kinds.Ground)];
        if (tiles.IsEmpty) return loops.IsEmpty ? [] : [new Shapes(loops, fill, Style.Outline) { Label = label }];

        var endless = Images(parts[kinds.Strip].SelectMany(Walls));
        return
        [
            new Shapes([.. tiles, .. loops], fill) { Label = label },
            new Wires([.. endless, .. loops.Select(loop => loop.Add(loop[0]))], Style.Outline),
        ];
    }

    private ImmutableArray<ImmutableArray<Vec>> Images(IEnumerable<ImmutableArray<Vec>> outlines) =>
    [
        .. from outline in outlines
           let size = Size(outline)
           from shift in cell.Around(centre - outline[0], ToCorner * half + size).Select(cell.Shift)
           where Distance(outline[0] + shift, centre) <= half + size
           select outline.Select(point => point + shift).ToImmutableArray(),
    ];

    /// <summary>The two walls of a strip. The step between them is the strip's last, a period further on.</summary>
    private ImmutableArray<Vec>[] Walls(ImmutableArray<Vec> strip)
    {
        double Misfit(int end)
        {
            var period = cell.Shift(cell.Round(strip[end] - strip[0]));
            return (strip[end] - strip[0] - period).Length + (strip[end + 1] - strip[^1] - period).Length;
        }

        var second = Enumerable.Range(1, strip.Length - 3).MinBy(Misfit) + 1;
        return [strip[..second], strip[second..]];
    }
}
