using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Geometry;

/// <summary>Repeats obstacles at the sites of a lattice in space, and checks that they fit its box.</summary>
internal sealed class SolidArrangement
{
    /// <summary>The widest solid, in sides of the box. The images to visit grow as the cube of this.</summary>
    private const int MostSidesAcross = 20;

    private readonly Lattice lattice;
    private readonly ImmutableArray<Obstacle> obstacles;

    /// <summary>Each obstacle at each site in turn.</summary>
    private readonly ImmutableArray<Solid> solids;

    /// <summary>The side of a cube that holds one solid, on average.</summary>
    private readonly double spacing;

    private SolidArrangement(Lattice lattice, ImmutableArray<Obstacle> obstacles)
    {
        this.lattice = lattice;
        this.obstacles = obstacles;
        solids =
        [
            .. from obstacle in obstacles
               from site in lattice.Sites
               select obstacle.Solid!.Value with { Centre = obstacle.Centre + site },
        ];
        spacing = lattice.LengthPer(solids.Length);
    }

    /// <summary>The narrowest gap, and the smallest radius.</summary>
    private double Least => Limits.Gap * spacing;

    /// <summary>All the solids of the box, which may touch or overlap only if that is asked for.</summary>
    public static Fin<ImmutableArray<Solid>> Of(Lattice lattice, ImmutableArray<Obstacle> obstacles, bool overlap)
    {
        var count = obstacles.Length * lattice.Sites.Length;
        if (count > Limits.Solids) return Failure.BadInput($"A box may hold {Limits.Solids} solids, but has {count}.");

        var arrangement = new SolidArrangement(lattice, obstacles);
        var refusal = Clearance.Refusal(Enumerable.Range(0, obstacles.Length).Select(arrangement.Misfit))
            ?? (overlap ? null : Clearance.Refusal(arrangement.Contacts()));
        return refusal is null ? arrangement.solids : refusal;
    }

    private Error? Misfit(int k)
    {
        var solid = obstacles[k].Solid!.Value;
        if (solid.Radius < Least)
            return Failure.BadInput($"Too small: {Name(k)} has radius {solid.Radius:G3}, and the least is {Least:G3}.");
        if (2 * solid.Radius > MostSidesAcross * PeriodAcross(solid))
            return Failure.BadInput($"Too large: {Name(k)} stretches across more than {MostSidesAcross} cells.");
        return solid.Centre.Length > Lattice.FurthestCell * lattice.ShortestSide
            ? Failure.BadInput($"Too far away: {Name(k)} lies more than {Lattice.FurthestCell} cells from the origin.")
            : null;
    }

    /// <summary>A fault for each pair of obstacles that come too close, at any of their sites.</summary>
    private IEnumerable<Error> Contacts() => Neighbours()
        .Where(pair => Gap(pair.First, pair.Second) < Least)
        .Select(pair => (First: Math.Min(pair.First, pair.Second), Second: Math.Max(pair.First, pair.Second)))
        .DistinctBy(pair => (ObstacleOf(pair.First), ObstacleOf(pair.Second)))
        .Select(pair => Contact(pair.First, pair.Second));

    /// <summary>Every pair that might meet. A sphere finds the smaller ones, and a cylinder tries all.</summary>
    private IEnumerable<(int First, int Second)> Neighbours()
    {
        var grid = new BoxGrid(lattice.Sides, [.. solids.Select(solid => solid.Centre)], spacing);
        return
            from first in Enumerable.Range(0, solids.Length)
            from second in solids[first] is { Axis: null } sphere
                ? grid.Near(sphere.Centre, 2 * sphere.Radius + Least).Select(near => near.Index)
                : Enumerable.Range(0, solids.Length)
            select (first, second);
    }

    /// <summary>The gap between the nearest images of two solids, or between one and its own.</summary>
    private double Gap(int first, int second)
    {
        var (a, b) = (solids[first], solids[second]);
        var distance = first == second ? PeriodAcross(a) : lattice.NearestImage(Apart(a, b)).Length;
        return distance - a.Radius - b.Radius;
    }

    private static Vec Apart(Solid a, Solid b) => a.Across(b.Across(b.Centre - a.Centre));

    private double PeriodAcross(Solid solid) =>
        Enumerable.Range(0, 3).Where(axis => axis != solid.Axis).Min(axis => lattice.Sides[axis]);

    private Error Contact(int first, int second)
    {
        var (earlier, later) = (ObstacleOf(first), ObstacleOf(second));
        var asGiven = Apart(obstacles[earlier].Solid!.Value, obstacles[later].Solid!.Value);
        var meetAsGiven = asGiven.Length - solids[first].Radius - solids[second].Radius < Least;
        var names = Clearance.Names(obstacles, earlier, later, isImage: !meetAsGiven);
        var gap = Gap(first, second);
        return gap < -Least
            ? Failure.BadInput($"Obstacles overlap by {-gap:G3}: {names}.", Clearance.Remedy)
            : Failure.BadInput($"Obstacles touch: {names}. A gap must be at least {Least:G3} wide.", Clearance.Remedy);
    }

    private int ObstacleOf(int solid) => solid / lattice.Sites.Length;

    private string Name(int k) => Clearance.Name(obstacles, k);
}
