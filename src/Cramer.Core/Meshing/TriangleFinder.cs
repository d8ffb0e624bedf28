using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>A mesh's triangles sorted into the boxes of a cell that they may reach, to find one at a point.</summary>
internal sealed class TriangleFinder
{
    /// <summary>How far from its first corner a curved triangle reaches, in diameters of the straight one.</summary>
    private const double Reach = 1.3;

    /// <summary>The rim round a triangle, in diameters. It is far wider than a point found in it may stray.</summary>
    private const double Rim = 1e-3;

    private readonly Mesh mesh;
    private readonly Lattice cell;
    private readonly CellBoxes boxes;

    /// <summary>The triangles of each box, in increasing order.</summary>
    private readonly ILookup<int, int> triangles;

    public TriangleFinder(Mesh mesh)
    {
        this.mesh = mesh;
        cell = mesh.Lattice.Reduced();
        boxes = CellBoxes.For(cell, mesh.Triangles.Length);
        triangles = Enumerable.Range(0, mesh.Triangles.Length)
            .SelectMany(t => BoxesUnder(mesh.Map(t)), (t, box) => (Box: box, Triangle: t))
            .ToLookup(entry => entry.Box, entry => entry.Triangle);
    }

    public (int Triangle, Vec Reference)? Locate(Vec point)
    {
        var (i, j) = cell.Coordinates(cell.Wrap(point));
        var (box, _) = boxes.Wrap(boxes.ColumnAt(i), boxes.RowAt(j));
        foreach (var triangle in triangles[box])
        {
            var map = mesh.Map(triangle);
            foreach (var image in cell.Around(point - map.Origin, Reach * map.Diameter))
                if (map.Invert(point - cell.Shift(image)) is { } reference) return (triangle, reference);
        }

        return null;
    }

    private IEnumerable<int> BoxesUnder(TriangleMap map)
    {
        // No function of a bulge exceeds 1, so the sum of the coefficients bounds the departure from straight.
        var departure = map.Bulges.Sum(bulge => bulge.Sum(coefficient => coefficient.Length));
        var (di, dj) = cell.CellsSpanned(departure + Rim * map.Diameter);
        Vec[] corners = [map.Origin, map.Origin + map.ToSecond, map.Origin + map.ToThird];
        var places = Array.ConvertAll(corners, cell.Coordinates);

        var firstColumn = boxes.ColumnAt(places.Min(place => place.X) - di);
        var lastColumn = boxes.ColumnAt(places.Max(place => place.X) + di);
        var firstRow = boxes.RowAt(places.Min(place => place.Y) - dj);
        var lastRow = boxes.RowAt(places.Max(place => place.Y) + dj);

        // A triangle that reaches right round the torus is still entered once in each box.
        for (var column = firstColumn; column <= lastColumn && column < firstColumn + boxes.Columns; column++)
            for (var row = firstRow; row <= lastRow && row < firstRow + boxes.Rows; row++)
                yield return boxes.Wrap(column, row).Box;
    }
}
