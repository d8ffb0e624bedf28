using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Meshing;

/// <summary>
/// Makes the coarsest mesh that follows the walls and gaps of an arrangement. It triangulates the wall nodes, looks
/// for flaws, adds the nodes that would mend them, and starts again.
/// </summary>
internal static class Mesher
{
    /// <summary>The longest edge, in pore lengths: a few edges span a pore, and high orders do the rest.</summary>
    private const double LongestInPores = 0.4;

    /// <summary>The longest edge, in widths of the cell, so that none reaches its own image.</summary>
    private const double LongestInCells = 0.9;

    /// <summary>After so many rounds only flaws that spoil the answer are mended, not those that slow it.</summary>
    private const int PolishingRounds = 30;

    // Walls that need more than either of these are refused, so that time and memory stay bounded.
    private const int MostRounds = 80;
    private const int MostSegments = 200_000;

    /// <summary>A wall shorter than this many pore lengths is lost in rounding, and no split would mend it.</summary>
    private const double ShortestWall = 1e-12;

    /// <summary>The pores, sealed or not, and the permeable grains.</summary>
    public static Fin<Mesh> Mesh(Arrangement arrangement, Settings settings)
    {
        var longest = Math.Min(LongestInPores * arrangement.PoreLength, LongestInCells * arrangement.Lattice.A.Length);
        var borders = WallNodes.Of(arrangement, longest)
            .Zip(arrangement.Borders, (nodes, border) => SegmentsBetween(nodes, border.Obstacle, arrangement))
            .ToImmutableArray();

        bool IsLost(Split split) => !(split.Segment.Chord.Length > ShortestWall * arrangement.PoreLength);
        for (var round = 0; ; round++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var trial = new TrialMesh(arrangement, borders, longest);
            var splits = Remedies(trial, settings.Tolerance, polishing: round < PolishingRounds);
            if (splits.Count == 0) return trial.ToMesh();
            if (round == MostRounds || borders.Sum(segments => segments.Length) > MostSegments || splits.Any(IsLost))
            {
                var place = splits.MinBy(split => split.Segment.Chord.Length).Segment.At(0.5);
                return Failure.BadInput($"The walls near {place} are too intricate to mesh.");
            }

            borders = Divided(borders, splits);
        }
    }

    private static ImmutableArray<Segment> SegmentsBetween(
        ImmutableArray<double> nodes, int obstacle, Arrangement arrangement)
    {
        var outline = arrangement.Obstacles[obstacle].Outline;
        return [.. nodes.Zip(nodes.Skip(1), (from, to) => new Segment(obstacle, outline, from, to))];
    }

    private static IReadOnlyList<Split> Remedies(TrialMesh trial, double tolerance, bool polishing)
    {
        if (trial.Obstructions.Count > 0) return trial.Obstructions;
        return
        [
            .. polishing ? Flaws.FlatTriangles(trial) : [],
            .. Flaws.Folds(trial),
            .. Flaws.Misfits(trial, tolerance),
            .. polishing ? Flaws.Jumps(trial) : [],
        ];
    }

    /// <summary>Makes the first split that was asked of each segment.</summary>
    private static ImmutableArray<ImmutableArray<Segment>> Divided(
        ImmutableArray<ImmutableArray<Segment>> borders, IReadOnlyList<Split> splits)
    {
        var requests = splits.ToLookup(split => (split.Segment.Obstacle, split.Segment.From));
        Segment[] Parts(Segment whole) =>
            requests[(whole.Obstacle, whole.From)].Select(split => whole.Divided(split.Along)).FirstOrDefault([whole]);
        return [.. borders.Select(segments => segments.SelectMany(Parts).ToImmutableArray())];
    }
}
