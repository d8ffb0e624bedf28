namespace Cramer.Asymptotics;

/// <summary>The classical formulas for κ between discs that cover a fraction σ of the plane, for diffusivity 1.</summary>
internal static class Classical
{
    /// <summary>The dilute limit, on any lattice.</summary>
    public static double Maxwell(double sigma) => 1 - sigma;

    /// <summary>The dense limit on the square lattice (Keller, 1963).</summary>
    public static double Keller(double sigma) =>
        2 * Math.Sqrt(Math.PI / 4 - sigma) / (Math.Pow(Math.PI, 1.5) * (1 - Math.PI / 4));

    /// <summary>
    /// The multipole formula of Perrins, McKenzie and McPhedran (1979): good to 1e-5 at σ = 0.5, and 0.7 % out at 0.7.
    /// </summary>
    public static double PerrinsSquare(double sigma)
    {
        var (fourth, eighth) = (Math.Pow(sigma, 4), Math.Pow(sigma, 8));
        return (1 - 2 * sigma / (1 + sigma - 0.305827 * fourth / (1 - 1.402958 * eighth) - 0.013362 * eighth)) / (1 - sigma);
    }
}
