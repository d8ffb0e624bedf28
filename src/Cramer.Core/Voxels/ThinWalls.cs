using Cramer.Geometry;

namespace Cramer.Voxels;

/// <summary>
/// Parallel cylinders that touch, or barely overlap, make a wall thinner than a cell. A cell on that seam holds pore
/// space from both sides and would leak, so it is made a dead end: across the cylinders it keeps one open face.
/// </summary>
internal static class ThinWalls
{
    /// <summary>The cells to each side of a contact that may hold some of its two cusps.</summary>
    private const int Reach = 2;

    /// <summary>A wall that is within this share of a cell from a face lies on it, and leaks nothing.</summary>
    private const double OnFace = 1e-9;

    /// <summary>The faces to close, each as the cell that looks back through it and its axis.</summary>
    public static List<(int Cell, int Axis)> Leaks(Grid grid, SolidBins solids)
    {
        if (solids.Solids.All(solid => solid.Axis is null)) return [];
        var shape = grid.Shape;
        var around = new Brick(
            shape.Corner(-Reach, -Reach, -Reach),
            shape.Corner(shape.Width + Reach, shape.Height + Reach, shape.Depth + Reach));
        var families = solids.ImagesIn(around).Where(solid => solid.Axis is not null).GroupBy(rod => rod.Axis!.Value);
        return [.. families.SelectMany(rods => Leaks(grid, rods.Key, CellsOn(shape, [.. rods], solids.Slack)))];
    }

    private static IEnumerable<(int Cell, int Axis)> Leaks(Grid grid, int along, HashSet<int> onSeams)
    {
        List<(int Cell, int Axis)> all = [], kept = [];
        var stencil = new Stencil(grid.Shape);
        foreach (var cell in onSeams.Order())
        {
            stencil.MoveTo(cell);
            var exits = (
                from face in Enumerable.Range(0, 6)
                let next = stencil.Neighbour(face)
                let area = grid.Conductance(cell, next, face)
                where face / 2 != along && next != cell && area > 0
                orderby onSeams.Contains(next), area descending
                select (face % 2 == 0 ? cell : next, face / 2)).ToList();
            all.AddRange(exits);
            kept.AddRange(exits.Take(1));
        }

        return all.Except(kept);
    }

    private static HashSet<int> CellsOn(GridShape shape, Solid[] rods, double slack)
    {
        HashSet<int> cells = [];
        for (var k = 1; k < rods.Length; k++)
            foreach (var other in rods.AsSpan(0, k))
                if (rods[k].Radius + other.Radius + slack is var apart
                    && (rods[k].Centre - other.Centre).LengthSquared <= apart * apart)
                    cells.UnionWith(CellsOn(shape, rods[k], other));
        return cells;
    }

    /// <summary>The cells near a thin contact that the plane of both axes cuts, if a cylinder can hold one.</summary>
    private static IEnumerable<int> CellsOn(GridShape shape, Solid one, Solid other)
    {
        var reach = one.Across(shape.Spacing).Length / 2;
        if (Math.Min(one.Radius, other.Radius) < reach) return [];
        if (one.AroundRim(other) is not { } rim || rim.Radius > reach) return [];
        var contact = rim.Centre;

        var (along, step) = (one.Axis!.Value, (other.Centre - one.Centre).Unit);
        var (u, v) = ((along + 1) % 3, (along + 2) % 3);
        var normal = step[u] * GridShape.Unit(v) - step[v] * GridShape.Unit(u);
        var halfWidth = (Math.Abs(normal[u]) * shape.Side(u) + Math.Abs(normal[v]) * shape.Side(v)) / 2;
        IEnumerable<int> Near(int axis) => Enumerable.Range(0, shape.Size(axis)).Where(place => axis == along
            || Math.Abs(place + 0.5 - (contact - shape.Origin)[axis] / shape.Side(axis)) < Reach);
        return
            from z in Near(2)
            from y in Near(1)
            from x in Near(0)
            let middle = shape.Corner(x, y, z) + shape.Spacing / 2
            where Math.Abs((middle - contact).Dot(normal)) < (1 - OnFace) * halfWidth
            select x + shape.Width * (y + shape.Height * z);
    }
}
