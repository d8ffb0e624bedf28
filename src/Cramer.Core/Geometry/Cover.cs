namespace Cramer.Geometry;

/// <summary>Tells whether points lie in the solid, from the few obstacles near each.</summary>
internal sealed class Cover
{
    /// <summary>A point within this share of an obstacle's radius from its outline lies on it.</summary>
    private const double OnOutline = 1e-11;

    private readonly Lattice lattice;
    private readonly ImmutableArray<Obstacle> obstacles;
    private readonly ILookup<int, Border> borders;

    /// <summary>Obstacles of like size share a grid, so that a large one does not widen the search for all.</summary>
    private readonly ImmutableArray<(int[] Members, double Radius, PeriodicGrid Grid)> sizes;

    public Cover(Lattice lattice, ImmutableArray<Obstacle> obstacles, ImmutableArray<Border> borders)
    {
        this.lattice = lattice;
        this.obstacles = obstacles;
        this.borders = borders.Where(border => border.Beyond is null).ToLookup(border => border.Obstacle);
        sizes =
        [
            .. from k in Enumerable.Range(0, obstacles.Length)
               group k by Math.ILogB(obstacles[k].Radius) into members
               let radius = (1 + OnOutline) * members.Max(k => obstacles[k].Radius)
               select (members.ToArray(), radius, new PeriodicGrid(lattice, members.Select(k => obstacles[k].Centre))),
        ];
    }

    /// <summary>Whether a point is strictly inside the union: in an obstacle, or on a seam between two.</summary>
    public bool Holds(Vec point)
    {
        var (isOnSeam, isOnBorder) = (false, false);
        foreach (var (k, local) in Near(point))
        {
            var obstacle = obstacles[k];
            if (obstacle.Encloses(local)) return true;
            if (borders[k].Any(border => border.IsUncut)) continue;
            if (obstacle.Arcs.Foot(obstacle.Outline, local, OnOutline * obstacle.Radius) is not { } t) continue;

            if (borders[k].Any(border => Passes(border, t))) isOnBorder = true;
            else isOnSeam = true;
        }

        return isOnSeam && !isOnBorder;
    }

    private static bool Passes(Border border, double t) =>
        t + Math.Ceiling(border.From - OnOutline - t) <= border.To + OnOutline;

    /// <summary>Each obstacle whose image may hold a point, and the point as the obstacle itself sees it.</summary>
    private IEnumerable<(int Obstacle, Vec Point)> Near(Vec point)
    {
        var home = lattice.Round(point);
        return
            from size in sizes
            from near in size.Grid.Near(point - lattice.Shift(home), size.Radius)
            select (size.Members[near.Index], point - lattice.Shift(home + near.Cell));
    }
}
