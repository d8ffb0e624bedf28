using Cramer.Spectrum;

namespace Cramer.Asymptotics;

/// <summary>
/// The paper's dense-limit equation, in its units. With u = cosh 2πp − 1, v = cosh 2πq − 1 and W = D₁ − D₃ + 1/(2πα)
/// it reads (W − D₃u)(W − D₃v) = D₂²uv. The branch that starts at f = 0 is the one on which W is the larger root Λ of
/// that quadratic.
/// </summary>
internal sealed class DenseLimit(CuspTable table, double conductance) : Theory
{
    /// <summary>Below this |p| both u and v are lost in rounding, and f is quadratic.</summary>
    private const double LeastTilt = 1e-7;

    /// <summary>The step in p of the differences that give the Hessian, unless p is under ten such steps.</summary>
    private const double HessianStep = 1e-3;

    /// <summary>The relative step in s of the difference that gives Newton's slope.</summary>
    private const double SlopeStep = 1e-5;

    /// <summary>Newton's method ends at this relative step.</summary>
    private const double Converged = 1e-12;

    /// <summary>
    /// From a nearby root, the start is this fraction of it, so as to lie to the left of the new one.
    /// </summary>
    private const double JustLeft = 0.99;

    /// <summary>The error of the table in D₁ − D₃ is absolute, and up to so many times its relative error.</summary>
    private const double DifferenceError = 6;

    private const int MostIterations = 100;

    public override double Error => CuspTable.Error;

    public override string Range => Math.Pow(2 * Math.PI * conductance, -2) is var turn and < CuspTable.Largest
        ? FormattableString.Invariant(
            $"the dense-limit equation's range: its branch turns back before f = π/(8ε) = {turn:G3}")
        : $"the dense-limit equation's range: D₁, D₂ and D₃ are computed up to f = {CuspTable.Largest}";

    public override Mode At(Vec p)
    {
        if (p.Length < LeastTilt)
        {
            var kappa = Solve(new Vec(LeastTilt, 0), null).F / (LeastTilt * LeastTilt);
            return new Mode(p, kappa * p.LengthSquared, 2 * kappa * p, Error) { Hessian = 2 * kappa * Tensor.Identity };
        }

        var mode = Solve(p, null);
        if (!mode.Exists) return mode;
        var step = Math.Min(HessianStep, p.Length / 10);
        Vec Slope(Vec along)
        {
            var ahead = Solve(p + step * along, mode.F);
            var behind = Solve(p - step * along, mode.F);
            return (ahead.Exists && behind.Exists ? 1 : double.NaN) * (ahead.Xi - behind.Xi) / (2 * step);
        }

        var x = Slope(new Vec(1, 0));
        var y = Slope(new Vec(0, 1));
        return x.IsFinite && y.IsFinite ? mode with { Hessian = new Tensor(x.X, (x.Y + y.X) / 2, y.Y) } : Mode.None(p);
    }

    /// <summary>
    /// Newton's method on Φ = ln(Λ/W) against s = √f. Φ is convex and falls from infinity, so from the left the steps
    /// never pass its first root; if it stops falling, there is none.
    /// </summary>
    private Mode Solve(Vec p, double? near)
    {
        var u = 2 * Math.Pow(Math.Sinh(Math.PI * p.X), 2);
        var v = 2 * Math.Pow(Math.Sinh(Math.PI * p.Y), 2);
        var s = near is { } f ? JustLeft * Math.Sqrt(f) : Math.Sqrt(conductance) * Math.Min(p.Length, 0.5) / 2;
        for (var iteration = 0; iteration < MostIterations && s * s <= CuspTable.Largest; iteration++)
        {
            var (phi, byU, byV, w) = Mismatch(s, u, v);
            var rise = Mismatch((1 + SlopeStep) * s, u, v).Phi - Mismatch((1 - SlopeStep) * s, u, v).Phi;
            var slope = rise / (2 * SlopeStep * s);
            if (!(slope < 0)) break;
            var step = -phi / slope;
            if (Math.Abs(step) < Converged * s)
            {
                // The table's error in Φ grows into one in f as the branch nears its turn.
                var gradient = new Vec(byU * Math.Sinh(2 * Math.PI * p.X), byV * Math.Sinh(2 * Math.PI * p.Y));
                var error = Math.Max(Error, Error * (1 + DifferenceError / w) / (-slope * s));
                return new Mode(p, Math.Pow(s + step, 2), -4 * Math.PI * s / slope * gradient, error);
            }

            s = Math.Max(s / 2, s + step);
        }

        return Mode.None(p);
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
