using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>
/// The paper's dense-limit equation, in its units. With u = cosh 2πp − 1, v = cosh 2πq − 1 and W = D₁ − D₃ + 1/(2πα) it
/// reads (W − D₃u)(W − D₃v) = D₂²uv. The branch that starts at f = 0 is the one on which W is the larger root Λ of that
/// quadratic.
/// </summary>
internal sealed class DenseLimit(CuspTable table, double conductance) : Theory
{
    public override double Error => CuspTable.Error;

    public override string Range => Math.Pow(2 * Math.PI * conductance, -2) is var turn and < CuspTable.Largest
        ? FormattableString.Invariant($"the dense-limit equation's range: its branch turns back before f = π/(8ε) = {turn:G3}")
        : $"the dense-limit equation's range: D₁, D₂ and D₃ are computed up to f = {CuspTable.Largest}";

    public override Mode At(Vec p)
    {
        // At the origin both u and v vanish, and f is quadratic.
        const double Least = 1e-7;
        if (p.Length < Least)
            return new Gaussian(Solve(new Vec(Least, 0), null).F / (Least * Least) * Tensor.Identity, Error).At(p);

        var (f, xi, error) = Solve(p, null);
        if (double.IsNaN(f)) return Mode.None(p);
        var step = Math.Min(1e-3, 0.1 * p.Length);
        Vec Slope(Vec along) => (Solve(p + step * along, f).Xi - Solve(p - step * along, f).Xi) / (2 * step);
        var (x, y) = (Slope(new Vec(1, 0)), Slope(new Vec(0, 1)));
        return x.IsFinite && y.IsFinite
            ? new Mode(p, f, xi, error) { Hessian = new Tensor(x.X, (x.Y + y.X) / 2, y.Y) }
            : Mode.None(p);
    }

    /// <summary>
    /// Newton's method on Φ = ln(Λ/W) against s = √f. Φ is convex and falls from infinity, so from the left the steps
    /// never pass its first root; if it stops falling, there is none.
    /// </summary>
    private (double F, Vec Xi, double Error) Solve(Vec p, double? near)
    {
        var (u, v) = (2 * Math.Pow(Math.Sinh(Math.PI * p.X), 2), 2 * Math.Pow(Math.Sinh(Math.PI * p.Y), 2));
        var s = near is { } f ? 0.99 * Math.Sqrt(f) : 0.5 * Math.Sqrt(conductance) * Math.Min(p.Length, 0.5);
        for (var iteration = 0; iteration < 100 && s * s <= CuspTable.Largest; iteration++)
        {
            var (phi, byU, byV, w) = Mismatch(s, u, v);
            var slope = (Mismatch(1.00001 * s, u, v).Phi - Mismatch(0.99999 * s, u, v).Phi) / (2e-5 * s);
            if (!(slope < 0)) break;
            var step = -phi / slope;
            if (Math.Abs(step) < 1e-12 * s)
            {
                // The table's error in Φ grows into one in f as the branch nears its turn.
                var gradient = new Vec(byU * Math.Sinh(2 * Math.PI * p.X), byV * Math.Sinh(2 * Math.PI * p.Y));
                var error = Math.Max(Error, Error * (1 + 6 / w) / (-slope * s));
                return (Math.Pow(s + step, 2), -4 * Math.PI * s / slope * gradient, error);
            }

            s = Math.Max(s / 2, s + step);
        }

        return (double.NaN, new Vec(double.NaN, double.NaN), double.NaN);
    }

    /// <summary>Φ, its derivatives by u and v, and W.</summary>
    private (double Phi, double ByU, double ByV, double W) Mismatch(double s, double u, double v)
    {
        var (d2, d3, difference) = table.Interpolate(s * s);
        var root = double.Hypot(d3 * (u - v), 2 * d2 * Math.Sqrt(u) * Math.Sqrt(v));
        var lambda = (d3 * (u + v) + root) / 2;
        double By(double other) => (d3 * (lambda - d3 * other) + d2 * d2 * other) / (root * lambda);
        var w = difference + 1 / (2 * Math.PI * conductance);
        return (Math.Log(lambda / w), By(v), By(u), w);
    }
}
