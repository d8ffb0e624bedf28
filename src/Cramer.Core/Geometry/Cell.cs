namespace Cramer.Geometry;

/// <summary>A whole number of steps along each of a lattice's two vectors.</summary>
internal readonly record struct Cell(int I, int J)
{
    /// <summary>True for just one of any translation and its opposite, and false for no translation.</summary>
    public bool IsForward => I > 0 || (I == 0 && J > 0);

    public static Cell operator +(Cell a, Cell b) => new(a.I + b.I, a.J + b.J);

    public static Cell operator -(Cell a, Cell b) => new(a.I - b.I, a.J - b.J);

    public static Cell operator -(Cell a) => new(-a.I, -a.J);
}
