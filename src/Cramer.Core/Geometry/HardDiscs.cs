namespace Cramer.Geometry;

/// <summary>Hard balls in the plane.</summary>
/// <param name="cell">The lattice, reduced.</param>
/// <param name="count">The number of discs.</param>
/// <param name="spacing">The side of a square that holds one disc, on average.</param>
/// <param name="diameter">The least distance between two centres.</param>
internal sealed class HardDiscs(Lattice cell, int count, double spacing, double diameter)
    : HardBalls(count, spacing, diameter)
{
    /// <summary>Only the hexagonal crystal covers more of the plane, so no attempt is made beyond this.</summary>
    private const double MostCoverage = 0.9;

    public override double Coverage => Math.PI / 4 * Diameter * Diameter / (Spacing * Spacing);

    protected override bool MayFit => Coverage <= MostCoverage && Diameter <= cell.A.Length;

    protected override Vec Place(SplitMix random) => cell.RandomPoint(random);

    protected override Vec Step(SplitMix random) => new(2 * random.Next() - 1, 2 * random.Next() - 1);

    protected override Search Among(Vec[] centres)
    {
        var grid = new PeriodicGrid(cell, centres);
        return (place, distance) => grid.Near(place, distance).Select(near => (near.Index, cell.Shift(near.Cell)));
    }
}
