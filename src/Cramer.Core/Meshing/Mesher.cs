using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Meshing;

/// <summary>The coarsest mesh that follows a medium's walls and gaps. The solver refines it where its error asks.</summary>
internal static class Mesher
{
    private const int MostRounds = 80;

    /// <summary>After this many rounds only the flaws that spoil the answer are mended, not those that slow it.</summary>
    private const int PolishingRounds = 30;

    private const int MostSegments = 200_000;

    public static Fin<Mesh> Mesh(Arrangement arrangement, Settings settings)
    {
        var lattice = arrangement.Lattice;
        var longest = Math.Min(0.4 * arrangement.PoreLength, 0.9 * lattice.A.Length);
        ImmutableArray<ImmutableArray<Segment>> outlines =
        [
            .. WallNodes.Of(arrangement, longest).Select((nodes, k) => nodes
                .Zip(nodes.Skip(1).Append(nodes[0] + 1), (from, to) => new Segment(k, arrangement.Obstacles[k].Outline, from, to))
                .ToImmutableArray()),
        ];

        for (var round = 0; ; round++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            var draft = new Draft(lattice, outlines, longest);
            List<Split> splits = draft.Obstructions.Count > 0 ? [.. draft.Obstructions] :
            [
                .. round < PolishingRounds ? Flaws.FlatTriangles(draft) : [],
                .. Flaws.Folds(draft),
                .. Flaws.Misfits(draft, settings.Tolerance),
                .. round < PolishingRounds ? Flaws.Jumps(draft) : [],
            ];
            if (splits.Count == 0) return draft.ToMesh();
            if (round == MostRounds || outlines.Sum(segments => segments.Length) > MostSegments)
                return Failure.BadInput($"The walls near {splits[0].Segment.At(0.5)} are too intricate to mesh.");
            outlines = Divided(outlines, splits);
        }
    }

    /// <summary>Makes the first split that was asked of each segment.</summary>
    private static ImmutableArray<ImmutableArray<Segment>> Divided(
        ImmutableArray<ImmutableArray<Segment>> outlines, List<Split> splits)
    {
        var requests = splits.ToLookup(split => (split.Segment.Obstacle, split.Segment.From));
        Segment[] Parts(Segment whole) =>
            requests[(whole.Obstacle, whole.From)].Select(split => whole.Divided(split.Along)).FirstOrDefault([whole]);
        return [.. outlines.Select(segments => segments.SelectMany(Parts).ToImmutableArray())];
    }
}
