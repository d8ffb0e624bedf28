namespace Cramer.Asymptotics;

/// <summary>The classical formulas for κ/D between discs that cover a fraction σ of the plane.</summary>
internal static class Classical
{
    /// <summary>The dilute limit, on any lattice.</summary>
    public static double Maxwell(double sigma) => 1 - sigma;

    /// <summary>The conductivity of dilute discs, from each one's share and mD. The pores' mD is 1.</summary>
    public static double MaxwellConductivity(IEnumerable<(double Share, double Conductivity)> discs)
    {
        var dipoles = discs.Sum(disc => disc.Share * (disc.Conductivity - 1) / (disc.Conductivity + 1));
        return (1 + dipoles) / (1 - dipoles);
    }

    /// <summary>The dense limit on the square lattice (Keller, 1963).</summary>
    public static double Keller(double sigma) =>
        2 * Math.Sqrt(Math.PI / 4 - sigma) / (Math.Pow(Math.PI, 1.5) * (1 - Math.PI / 4));

    /// <summary>
    /// The multipole formula of Perrins, McKenzie and McPhedran (1979). It is good to 1e-5 at σ = 0.5, and 0.7 %
    /// out at 0.7.
    /// </summary>
    public static double PerrinsSquare(double sigma)
    {
        var fourth = Math.Pow(sigma, 4);
        var eighth = Math.Pow(sigma, 8);
        var denominator = 1 + sigma - 0.305827 * fourth / (1 - 1.402958 * eighth) - 0.013362 * eighth;
        var conductivity = 1 - 2 * sigma / denominator;
        return conductivity / (1 - sigma);
    }
}
