namespace Cramer.Geometry;

/// <summary>Points sorted into boxes of a cell, to find those near a place, periodic images included.</summary>
internal sealed class PeriodicGrid
{
    private readonly Lattice lattice;
    private readonly Vec[] points;
    private readonly Cell[] homes;
    private readonly int columns, rows;
    private readonly int[] first, next;

    public PeriodicGrid(Lattice lattice, IEnumerable<Vec> points)
    {
        (this.lattice, this.points) = (lattice, [.. points]);
        var side = Math.Sqrt(lattice.Area / Math.Max(1, this.points.Length));
        (columns, rows) = (Math.Max(1, (int)(lattice.A.Length / side)), Math.Max(1, (int)(lattice.B.Length / side)));
        (first, next, homes) = (new int[columns * rows], new int[this.points.Length], new Cell[this.points.Length]);
        Array.Fill(first, -1);
        for (var k = 0; k < next.Length; k++)
        {
            var (i, j) = lattice.Coordinates(this.points[k]);
            (var box, homes[k]) = Wrap(Floor(i * columns), Floor(j * rows));
            (next[k], first[box]) = (first[box], k);
        }
    }

    /// <summary>Each point that lies within a distance of a place once it is moved by the given cell.</summary>
    public IEnumerable<(int Index, Cell Cell)> Near(Vec place, double distance)
    {
        var (i, j) = lattice.Coordinates(place);
        var (di, dj) = (distance * lattice.Dual.First.Length, distance * lattice.Dual.Second.Length);
        for (var column = Floor((i - di) * columns); column <= (i + di) * columns; column++)
            for (var row = Floor((j - dj) * rows); row <= (j + dj) * rows; row++)
            {
                var (box, cell) = Wrap(column, row);
                for (var k = first[box]; k >= 0; k = next[k])
                    if ((points[k] + lattice.Shift(cell - homes[k]) - place).LengthSquared <= distance * distance)
                        yield return (k, cell - homes[k]);
            }
    }

    private (int Box, Cell Cell) Wrap(int column, int row)
    {
        var cell = new Cell(Floor((double)column / columns), Floor((double)row / rows));
        return ((column - cell.I * columns) * rows + row - cell.J * rows, cell);
    }

    private static int Floor(double x) => (int)Math.Floor(x);
}
