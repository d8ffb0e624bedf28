namespace Cramer.Geometry;

/// <summary>Points sorted into boxes of a cell, to find those near a place, periodic images included.</summary>
internal sealed class PeriodicGrid
{
    private const int None = -1;

    private readonly Lattice lattice;
    private readonly CellBoxes boxes;
    private readonly Vec[] points;

    /// <summary>The cell in which each point lies.</summary>
    private readonly Cell[] homes;

    // The points of a box form a linked list.
    private readonly int[] firstInBox;
    private readonly int[] nextInBox;

    public PeriodicGrid(Lattice lattice, IEnumerable<Vec> places)
    {
        this.lattice = lattice;
        points = [.. places];
        boxes = CellBoxes.For(lattice, points.Length);
        homes = new Cell[points.Length];
        nextInBox = new int[points.Length];
        firstInBox = new int[boxes.Count];
        Array.Fill(firstInBox, None);
        for (var k = 0; k < points.Length; k++)
        {
            var (i, j) = lattice.Coordinates(points[k]);
            var (box, home) = boxes.Wrap(boxes.ColumnAt(i), boxes.RowAt(j));
            homes[k] = home;
            nextInBox[k] = firstInBox[box];
            firstInBox[box] = k;
        }
    }

    /// <summary>Each point that lies within a distance of a place once it is moved by the given cell.</summary>
    public IEnumerable<(int Index, Cell Cell)> Near(Vec place, double distance)
    {
        var (i, j) = lattice.Coordinates(place);
        var (di, dj) = lattice.CellsSpanned(distance);
        for (var column = boxes.ColumnAt(i - di); column <= (i + di) * boxes.Columns; column++)
            for (var row = boxes.RowAt(j - dj); row <= (j + dj) * boxes.Rows; row++)
            {
                var (box, cell) = boxes.Wrap(column, row);
                for (var k = firstInBox[box]; k != None; k = nextInBox[k])
                {
                    var image = cell - homes[k];
                    var apart = points[k] + lattice.Shift(image) - place;
                    if (apart.LengthSquared <= distance * distance) yield return (k, image);
                }
            }
    }
}
