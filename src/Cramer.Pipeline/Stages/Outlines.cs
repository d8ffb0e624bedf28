using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The obstacles as the mesh has them, so that a picture shows the medium that was solved.</summary>
internal static class Outlines
{
    /// <summary>A wall, followed with the pore on its left until it closes, in its own cell or in another.</summary>
    private sealed record Wall(ImmutableArray<Vec> Points, Vec Period)
    {
        /// <summary>The mean distance of an endless wall to the left of a line through the origin.</summary>
        public double Height(Vec along) =>
            Points.Zip(Points[1..], (a, b) => along.Cross(a + b) / 2 * along.Dot(b - a)).Sum() / along.Dot(Period);

        public IEnumerable<Vec> Moved(Vec shift) => Points.Select(point => point + shift);
    }

    /// <summary>Gives "outlines": one cell's solid, the cell, and the source.</summary>
    public static Stage Outline(this MediumStages stages, Stage source) =>
        stages.Define("outline", StageKind.Compare, [], [stages.Mesh, source], context =>
        {
            var (mesh, origin) = (MeshTables.Read(context, stages.Mesh), SourceStage.Read(context, source));
            var cell = mesh.Lattice.Reduced();
            var corner = origin - (cell.A + cell.B) / 2;
            (string Kind, ImmutableArray<Vec> Points)[] parts =
            [
                .. Solids(mesh).Select(solid => (solid.Kind, Nearest(solid.Points, origin, cell))),
                ("cell", [corner, corner + cell.A, corner + cell.A + cell.B, corner + cell.B]),
                ("source", [origin]),
            ];
            var rows = parts.SelectMany((part, k) => part.Points.Select(point => (part.Kind, Part: k, Point: point))).ToList();
            var precision = Precision.Within(1e-4, Math.Sqrt(cell.Area)) with { Digits = 12 };
            return new StageResult(("outlines", new Table(
                "The medium, for drawing: the solid recurs in every cell",
                Column.Text("kind", "obstacle, strip (of solid between channels), cell or source", rows.Select(row => row.Kind)),
                Column.Integer("part", "The number of the closed outline", rows.Select(row => row.Part)),
                Column.Real("x", "The first coordinate", rows.Select(row => row.Point.X), precision),
                Column.Real("y", "The second coordinate", rows.Select(row => row.Point.Y), precision))));
        });

    /// <summary>Closed outlines whose images on the lattice fill the solid, by the even-odd rule.</summary>
    public static IEnumerable<(string Kind, ImmutableArray<Vec> Points)> Solids(Mesh mesh)
    {
        var walls = Walls(mesh).ToLookup(wall => wall.Period == default);
        return walls[true].Select(wall => ("obstacle", wall.Points[..^1]))
            .Concat(Strips([.. walls[false]], mesh.Lattice.Reduced()).Select(strip => ("strip", strip)));
    }

    /// <summary>One period of each solid strip between channels: from a wall with solid above it to the next wall up.</summary>
    private static IEnumerable<ImmutableArray<Vec>> Strips(ImmutableArray<Wall> endless, Lattice cell) =>
        from lower in endless
        let along = endless[0].Period.Unit
        where lower.Period.Dot(along) < 0
        let height = lower.Height(along)
        let above =
            from upper in endless
            where upper.Period.Dot(along) > 0
            from shift in cell.Around(lower.Points[^1] - upper.Points[0], 2 * (cell.B.Length + upper.Period.Length)).Select(cell.Shift)
            let gap = Math.Round((upper.Height(along) + along.Cross(shift) - height) / cell.B.Length, 9)
            where gap > 0
            orderby gap, (upper.Points[0] + shift - lower.Points[^1]).Length
            select upper.Moved(shift)
        select lower.Points.AddRange(above.First());

    private static IEnumerable<Wall> Walls(Mesh mesh)
    {
        var halves = Enumerable.Range(0, 2 * mesh.Edges.Length)
            .Where(half => mesh.Owner(half) >= 0 && mesh.Owner(half ^ 1) < 0)
            .ToList();
        var pieces = Math.Clamp(8000 / Math.Max(1, halves.Count), 2, 12);
        var waiting = halves.ToHashSet();
        foreach (var first in halves.Where(waiting.Contains))
        {
            var (points, cell) = (new List<Vec>(), default(Cell));
            for (var half = first; waiting.Remove(half); (cell, half) = (cell + mesh.Offset(half), NextWall(mesh, half)))
                points.AddRange(Along(mesh, half, pieces).Select(point => point + mesh.Lattice.Shift(cell)));
            var period = mesh.Lattice.Shift(cell);
            yield return new Wall([.. points, points[0] + period], period);
        }
    }

    /// <summary>Turns about the end of a half-edge, through the pore, to the next wall.</summary>
    private static int NextWall(Mesh mesh, int half)
    {
        var next = mesh.Triangles[mesh.Owner(half)][Side(mesh, half) + 1];
        return mesh.Owner(next ^ 1) < 0 ? next : NextWall(mesh, next ^ 1);
    }

    private static int Side(Mesh mesh, int half) =>
        Enumerable.Range(0, 3).First(side => mesh.Triangles[mesh.Owner(half)][side] == half);

    /// <summary>Points from a half-edge's origin up to, and without, its end.</summary>
    private static IEnumerable<Vec> Along(Mesh mesh, int half, int pieces)
    {
        var bulge = mesh.BulgeOf(half);
        var map = new TriangleMap(mesh.Vertices[mesh.Origin(half)], mesh.Chord(half), default, [bulge, [], []]);
        var count = bulge.IsEmpty ? 1 : pieces;
        return Enumerable.Range(0, count).Select(k => map.At((double)k / count, 0));
    }

    private static ImmutableArray<Vec> Nearest(ImmutableArray<Vec> outline, Vec centre, Lattice cell)
    {
        var shift = cell.Shift(cell.Round(centre - outline[0]));
        return [.. outline.Select(point => point + shift)];
    }
}
