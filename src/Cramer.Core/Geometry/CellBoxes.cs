namespace Cramer.Geometry;

/// <summary>A cell divided into equal boxes. Columns and rows are counted on through the whole plane.</summary>
/// <param name="Columns">The boxes along the first lattice vector.</param>
/// <param name="Rows">The boxes along the second.</param>
internal readonly record struct CellBoxes(int Columns, int Rows)
{
    public int Count => Columns * Rows;

    /// <summary>About one box for each of so many things, and about as wide as it is high.</summary>
    public static CellBoxes For(Lattice lattice, int things)
    {
        var side = lattice.LengthPer(things);
        return new CellBoxes(Math.Max(1, (int)(lattice.A.Length / side)), Math.Max(1, (int)(lattice.B.Length / side)));
    }

    /// <summary>The column at a coordinate along the first lattice vector.</summary>
    public int ColumnAt(double i) => Floor(i * Columns);

    /// <summary>The row at a coordinate along the second lattice vector.</summary>
    public int RowAt(double j) => Floor(j * Rows);

    /// <summary>The number of a box within its cell, and that cell.</summary>
    public (int Box, Cell Cell) Wrap(int column, int row)
    {
        var cell = new Cell(Floor((double)column / Columns), Floor((double)row / Rows));
        return ((column - cell.I * Columns) * Rows + row - cell.J * Rows, cell);
    }

    private static int Floor(double x) => (int)Math.Floor(x);
}
