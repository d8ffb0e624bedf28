using LanguageExt;

namespace Cramer.Geometry;

/// <summary>Joins the exposed stretches of outlines, end to end, into the boundary of their union.</summary>
/// <param name="lattice">The lattice, reduced.</param>
/// <param name="obstacles">The obstacles.</param>
/// <param name="blur">Ends nearer than this share a node.</param>
internal sealed class Junctions(Lattice lattice, ImmutableArray<Obstacle> obstacles, double blur)
{
    public Fin<(ImmutableArray<Vec> Nodes, ImmutableArray<Border> Borders)> Join(IReadOnlyList<Exposure> exposures)
    {
        Border[] loose =
        [
            .. from k in Enumerable.Range(0, obstacles.Length)
               from stretch in exposures[k].Stretches()
               select new Border(k, stretch.From, stretch.To, default, default) { IsUncut = exposures[k].IsUncut },
        ];
        Vec[] ends = [.. loose.SelectMany(border => new[] { At(border, border.From), At(border, border.To) })];
        var joints = Gathered(ends);
        Border[] borders =
        [
            .. loose.Select((border, k) => border with { Start = joints[2 * k], End = joints[2 * k + 1] })
                .Where(border => !IsSpeck(border)),
        ];

        // A closed boundary leaves each node as often as it arrives.
        var leaving = borders.ToLookup(border => border.Start.Node);
        var arriving = borders.ToLookup(border => border.End.Node);
        int[] used = [.. leaving.Concat(arriving).Select(group => group.Key).Distinct()];
        if (used.Where(node => leaving[node].Count() != arriving[node].Count()).ToArray() is [var open, ..])
            return Failure.BadInput(
                $"The outlines near {ends[open]} come too close to tell how they join.",
                "Make them meet exactly, or move one of them a little.");

        var numbers = used.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Joint Renumbered(Joint joint) => joint with { Node = numbers[joint.Node] };
        ImmutableArray<Vec> nodes = [.. used.Select(node => ends[node])];
        ImmutableArray<Border> joined =
        [
            .. borders.Select(border => border with { Start = Renumbered(border.Start), End = Renumbered(border.End) }),
        ];
        return (nodes, joined);
    }

    private Vec At(Border border, double t) => obstacles[border.Obstacle].Outline.At(t);

    /// <summary>Whether a border never leaves its node, as where several outlines pass through one point.</summary>
    private bool IsSpeck(Border border) =>
        !border.IsUncut
        && border.Start == border.End
        && (At(border, (border.From + border.To) / 2) - At(border, border.From)).Length <= 2 * blur;

    /// <summary>Each end as an image of the first one to which a chain of near ends links it.</summary>
    private Joint[] Gathered(Vec[] ends)
    {
        var grid = new PeriodicGrid(lattice, ends);
        var joints = new Joint[ends.Length];
        var isGathered = new bool[ends.Length];
        var reached = new Stack<(int End, Cell Cell)>();
        for (var first = 0; first < ends.Length; first++)
        {
            reached.Push((first, default));
            while (reached.TryPop(out var next))
            {
                if (isGathered[next.End]) continue;
                isGathered[next.End] = true;
                joints[next.End] = new Joint(first, next.Cell);
                foreach (var near in grid.Near(ends[next.End], blur)) reached.Push((near.Index, next.Cell - near.Cell));
            }
        }

        return joints;
    }
}
