namespace Cramer.Geometry;

/// <summary>Hard balls in space.</summary>
/// <param name="box">The lattice.</param>
/// <param name="count">The number of spheres.</param>
/// <param name="spacing">The side of a cube that holds one sphere, on average.</param>
/// <param name="diameter">The least distance between two centres.</param>
internal sealed class HardSpheres(Lattice box, int count, double spacing, double diameter)
    : HardBalls(count, spacing, diameter)
{
    /// <summary>Only crystals fill more of space, so no attempt is made beyond this.</summary>
    private const double MostCoverage = 0.7;

    public override double Coverage => Math.PI / 6 * Diameter * Diameter * Diameter / (Spacing * Spacing * Spacing);

    protected override bool MayFit => Coverage <= MostCoverage && Diameter <= box.ShortestSide;

    protected override Vec Place(SplitMix random) => box.RandomPoint(random);

    protected override Vec Step(SplitMix random) =>
        new(2 * random.Next() - 1, 2 * random.Next() - 1, 2 * random.Next() - 1);

    protected override Search Among(Vec[] centres) => new BoxGrid(box.Sides, centres, Spacing).Near;
}
