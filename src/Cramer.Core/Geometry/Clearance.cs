using LanguageExt;

namespace Cramer.Geometry;

/// <summary>Checks that obstacles keep clear of one another, and finds where they come close.</summary>
internal static class Clearance
{
    public static Fin<ImmutableArray<Throat>> Throats(Lattice lattice, ImmutableArray<Obstacle> obstacles, double least)
    {
        string Name(int k) => obstacles[k].Name ?? FormattableString.Invariant($"obstacle {k + 1}");

        foreach (var (k, obstacle) in obstacles.Index())
        {
            if (obstacle.Radius < least)
                return Failure.BadInput(
                    $"Too small to mesh: {Name(k)} has radius {obstacle.Radius:G3}, and the least is {least:G3}.");
            if (obstacle.Area >= lattice.Area)
                return Failure.BadInput(
                    $"Obstacles overlap: {Name(k)} and its own periodic images. Its area, {obstacle.Area:G6}, fills the cell.");
            if (obstacle.Radius > Math.Min(Limits.Elongation * lattice.A.Length, 10 * lattice.B.Length))
                return Failure.BadInput($"Too long: {Name(k)} stretches across more than 20 cells.");
            if (obstacle.Centre.Length > 1e5 * lattice.A.Length)
                return Failure.BadInput($"Too far away: {Name(k)} lies more than 100000 cells from the origin.");
        }

        var throats = ImmutableArray.CreateBuilder<Throat>();
        foreach (var (i, j, image) in Neighbours(lattice, obstacles))
        {
            var (shift, itself) = (lattice.Shift(image), i == j && image == default);
            var found = Throat.Between(obstacles, i, j, image, shift, least).ToList();
            var culprits = i == j ? $"{Name(i)} and its own periodic image"
                : image == default ? $"{Name(Math.Min(i, j))} and {Name(Math.Max(i, j))}"
                : $"{Name(Math.Min(i, j))} and a periodic image of {Name(Math.Max(i, j))}";
            if (found.Find(throat => throat.Width < least) is { } contact)
            {
                var place = obstacles[i].Outline.At(contact.Here);
                return itself
                    ? Failure.BadInput($"The outline of {Name(i)} crosses or touches itself near {place}.")
                    : Failure.BadInput(
                        $"Obstacles overlap or touch near {place}: {culprits}. A gap must be at least {least:G3} wide.");
            }

            if (!itself && (obstacles[i].Encloses(obstacles[j].Outline.At(0) + shift)
                || obstacles[j].Encloses(obstacles[i].Outline.At(0) - shift)))
                return Failure.BadInput($"Obstacles overlap, one inside the other: {culprits}.");
            throats.AddRange(found);
        }

        return throats.ToImmutable();
    }

    /// <summary>
    /// Each pair that might come close, once, with the larger first. Discs and ellipses cannot meet themselves.
    /// </summary>
    private static IEnumerable<(int, int, Cell)> Neighbours(Lattice lattice, ImmutableArray<Obstacle> obstacles)
    {
        var grid = new PeriodicGrid(lattice, obstacles.Select(obstacle => obstacle.Centre));
        return
            from i in Enumerable.Range(0, obstacles.Length)
            let a = obstacles[i]
            let range = Math.Min(Throat.Range(a), lattice.A.Length)
            from near in grid.Near(a.Centre, 2 * a.Radius + range)
            let b = obstacles[near.Index]
            let rank = (b.Radius, i, near.Cell.I, near.Cell.J).CompareTo((a.Radius, near.Index, 0, 0))
            where rank < 0 || (rank == 0 && a.Kind is ShapeKind.Polygon or ShapeKind.Curve)
            where (b.Centre + lattice.Shift(near.Cell) - a.Centre).Length < a.Radius + b.Radius + range
            select (i, near.Index, near.Cell);
    }
}
