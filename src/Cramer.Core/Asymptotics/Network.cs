using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>
/// Well-mixed pores joined by gaps of conductance α: f = (4α/𝒜)(sinh²πp + sinh²πq), in the paper's units.
/// </summary>
internal sealed class Network(double conductance) : Theory
{
    /// <summary>The rate of jumps through one gap.</summary>
    private readonly double jumps = conductance / DenseLattice.PoreArea;

    public override Mode At(Vec p)
    {
        var (x, y) = 2 * Math.PI * p;
        var f = 4 * jumps * (Math.Pow(Math.Sinh(x / 2), 2) + Math.Pow(Math.Sinh(y / 2), 2));
        return new Mode(p, f, 4 * Math.PI * jumps * new Vec(Math.Sinh(x), Math.Sinh(y)), 0)
        {
            Hessian = 8 * Math.PI * Math.PI * jumps * new Tensor(Math.Cosh(x), 0, Math.Cosh(y)),
        };
    }

    public override (double G, Vec P)? ClosedRate(Vec xi)
    {
        // S(x) = 1 + x asinh x − √(1 + x²), written so that it does not cancel near 0.
        static double S(double x) => x * (Math.Asinh(x) - x / (1 + double.Hypot(1, x)));
        var (x, y) = xi / (4 * Math.PI * jumps);
        return (2 * jumps * (S(x) + S(y)), new Vec(Math.Asinh(x), Math.Asinh(y)) / (2 * Math.PI));
    }
}
