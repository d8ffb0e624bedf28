using LanguageExt;

namespace Cramer.Geometry;

/// <summary>
/// Merges obstacles that touch or overlap. Each pair settles by itself what either hides of the other's outline.
/// What no obstacle hides bounds the union. Each material has a union of its own, which may touch the others.
/// </summary>
internal sealed class Merger
{
    /// <summary>Ends within so many least gaps share a node: each may cross a gap, and move to a corner.</summary>
    private const double BlurInGaps = 4;

    private readonly Lattice lattice;
    private readonly ImmutableArray<Obstacle> obstacles;
    private readonly double least;
    private readonly Clearance clearance;
    private readonly Exposure[] exposures;
    private readonly SharedEdges shared;

    /// <summary>The pairs that lie near each other, and where they meet.</summary>
    private readonly List<(ObstaclePair Pair, ImmutableArray<Meeting> Meetings)> neighbours = [];

    private Merger(Lattice lattice, ImmutableArray<Obstacle> obstacles, double least)
    {
        this.lattice = lattice;
        this.obstacles = obstacles;
        this.least = least;
        clearance = new Clearance(lattice, obstacles, least);
        exposures = [.. obstacles.Select(obstacle => new Exposure(obstacle.Outline, BlurInGaps * least))];
        shared = new SharedEdges(obstacles);
    }

    /// <summary>The union on a reduced lattice, in which gaps narrower than the least are closed.</summary>
    public static Fin<Arrangement> Merge(Lattice lattice, ImmutableArray<Obstacle> obstacles, double least)
    {
        var merger = new Merger(lattice, obstacles, least);
        return
            from ownThroats in merger.clearance.OwnThroats()
            from hidden in merger.HideOverlaps()
            from boundary in merger.Boundary()
            select new Arrangement(
                lattice,
                obstacles,
                boundary.Nodes,
                merger.shared.Once(boundary.Borders),
                [.. ownThroats.Concat(merger.ThroatsBetween()).Where(merger.IsExposed)],
                new UnionArea(lattice, obstacles, boundary.Nodes).Shares(boundary.Borders),
                lattice.LengthPer(obstacles.Length));
    }

    private Fin<Unit> HideOverlaps()
    {
        // A near copy would leave its meetings with other outlines a little way from its original's.
        var copies = Copies();
        foreach (var copy in copies) exposures[copy].Hide(0, 1);

        foreach (var pair in clearance.Neighbours())
        {
            if (pair.IsOneOutline || copies.Contains(pair.First) || copies.Contains(pair.Second)) continue;
            var (a, b) = (obstacles[pair.First], obstacles[pair.Second]);
            var areAlike = a.Material == b.Material;
            if (areAlike && exposures[pair.First].IsEmpty && exposures[pair.Second].IsEmpty) continue;

            var (meetings, onFirst, onSecond) = Meet(pair);
            if (areAlike)
            {
                // Pairs are named in one order throughout, so of several outlines on one wall the first keeps it.
                Hide(pair.First, onFirst.Where(stretch => stretch.Lie is Lie.Inside or Lie.Against));
                Hide(pair.Second, onSecond.Where(stretch => stretch.Lie != Lie.Outside));
            }
            else if (onFirst.Concat(onSecond).Any(stretch => stretch.Overlaps))
            {
                return Failure.BadInput(
                    $"Different materials overlap: {clearance.Names(pair)}.",
                    "They may touch, but only obstacles with the same diffusivity and partition can merge.");
            }
            else
            {
                shared.Add(pair.First, onFirst, pair.Second);
                shared.Add(pair.Second, onSecond, pair.First);
            }

            neighbours.Add((pair, meetings));
        }

        return Unit.Default;
    }

    /// <summary>The obstacles that repeat an earlier one, or an image of it, too nearly to tell apart.</summary>
    private SortedSet<int> Copies()
    {
        var grid = new PeriodicGrid(lattice, obstacles.Select(obstacle => obstacle.Centre));
        var copies = new SortedSet<int>();
        foreach (var (k, obstacle) in obstacles.Index())
        {
            bool Repeats((int Index, Cell Cell) near) =>
                near.Index < k
                && !copies.Contains(near.Index)
                && obstacles[near.Index].Material == obstacle.Material
                && new Encounter(obstacle, obstacles[near.Index], lattice.Shift(near.Cell), least).IsRepeat();
            if (grid.Near(obstacle.Centre, BlurInGaps * least).Any(Repeats)) copies.Add(k);
        }

        return copies;
    }

    private (ImmutableArray<Meeting> Meetings, ImmutableArray<Stretch> OnFirst, ImmutableArray<Stretch> OnSecond) Meet(
        ObstaclePair pair)
    {
        var (a, b) = (obstacles[pair.First], obstacles[pair.Second]);
        var shift = lattice.Shift(pair.Image);
        if ((b.Centre + shift - a.Centre).Length > a.Radius + b.Radius + least) return ([], [], []);

        var encounter = new Encounter(a, b, shift, least);
        var meetings = encounter.Meetings();
        var onFirst = encounter.Stretches(meetings.Select(meeting => meeting.Here));
        var onSecond = encounter.Reversed().Stretches(meetings.Select(meeting => meeting.There));
        return (meetings, onFirst, onSecond);
    }

    private void Hide(int obstacle, IEnumerable<Stretch> stretches)
    {
        foreach (var stretch in stretches) exposures[obstacle].Hide(stretch.From, stretch.To);
    }

    private Fin<(ImmutableArray<Vec> Nodes, ImmutableArray<Border> Borders)> Boundary()
    {
        // A touch hides nothing, but it parts the pore on its two sides.
        foreach (var (pair, meetings) in neighbours)
            foreach (var (here, there) in meetings)
            {
                if (!exposures[pair.First].Reaches(here) || !exposures[pair.Second].Reaches(there)) continue;
                exposures[pair.First].Cut(here);
                exposures[pair.Second].Cut(there);
            }

        var hasSolid = obstacles.Any(obstacle => obstacle.Material is null);
        return new Junctions(lattice, obstacles, BlurInGaps * least).Join(exposures)
            .Bind(boundary => boundary.Borders.IsEmpty && hasSolid ? Filled() : boundary);
    }

    private static Fin<(ImmutableArray<Vec> Nodes, ImmutableArray<Border> Borders)> Filled() =>
        Failure.BadInput($"The obstacles fill the whole cell, and leave no pore space.");

    /// <summary>The narrow places between outlines, but for meetings. Convex ones that meet have none.</summary>
    private IEnumerable<Throat> ThroatsBetween() =>
        from near in neighbours
        let pair = near.Pair
        where !exposures[pair.First].IsEmpty && !exposures[pair.Second].IsEmpty
        let a = obstacles[pair.First]
        let b = obstacles[pair.Second]
        where near.Meetings.IsEmpty || Clearance.CanMeetItself(a) || Clearance.CanMeetItself(b)
        from throat in new ThroatFinder(pair, a, b, lattice.Shift(pair.Image), least).Throats(mayMeet: true)
        where near.Meetings.IsEmpty || throat.Width >= least
        select throat;

    private bool IsExposed(Throat throat) =>
        exposures[throat.First].Reaches(throat.Here) && exposures[throat.Second].Reaches(throat.There);
}
