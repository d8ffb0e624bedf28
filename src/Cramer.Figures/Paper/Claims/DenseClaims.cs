using Cramer.Asymptotics;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using MathNet.Numerics;
using static Cramer.Figures.Paper.Claims.Criterion;
using static Cramer.Figures.Paper.Claims.Measurements;

namespace Cramer.Figures.Paper.Claims;

/// <summary>What the paper says of discs that nearly touch.</summary>
internal static class DenseClaims
{
    private const double CuspNoise = CuspStages.Tolerance;

    public static IEnumerable<Claim> Network(Measurements m)
    {
        var (narrow, last, tolerance) = (m.Of.Dense[^1], m.Of.Gaps[^1], m.Of.Tolerance);
        yield return new(
            "§1", "κ tends to Keller's value as the gaps close.", $"Relative error of Keller's κ; {Gap(last)}",
            Math.Abs(Classical.Keller(1 - last.Medium.Porosity) / last.Stages.ReadGaussian(m.Context).Kappa.XX - 1), tolerance,
            Agreement);
        yield return new(
            "§4.1", "The network model improves on the Gaussian.",
            "Largest ratio of its error in g to that of Keller's Gaussian, for 0.1 ≤ |ξ| ≤ 2 in the dense media",
            m.Of.Dense.Max(subject => m.Errors(subject, Model.Network, 0.1, 2)
                .Zip(m.Errors(subject, Model.Keller, 0.1, 2), (network, keller) => Math.Abs(network / keller)).Max()),
            0, AtMost(1));
        yield return new(
            "§4.1", "The network model is accurate for small |ξ|.", $"Largest relative error of its g for |ξ| ≤ 0.1; {Gap(narrow)}",
            m.Errors(narrow, Model.Network, 0, 0.1).Max(Math.Abs), tolerance, Agreement);
        yield return new(
            "§4.1", "The network model breaks down where |ξ| is not small.",
            $"Least relative error of its g at |ξ| = 2; {Gap(narrow)}",
            m.Errors(narrow, Model.Network, 2, 2).Min(Math.Abs), tolerance, Difference);
    }

    public static IEnumerable<Claim> Coefficients(Measurements m)
    {
        double OverLimit(string column) => Math.Abs(m.Coefficient(column, 1e-4) / m.Coefficient("small_f", 1e-4) - 1);
        yield return new(
            "§4.2", "For small f, each Dᵢ tends to 1/(πAf).", "Largest relative difference at f = 0.0001",
            Math.Max(OverLimit("d1"), Math.Max(OverLimit("d2"), OverLimit("d3"))), CuspNoise, Agreement);

        var trimmed = m.Context.Table(Evidence.Trimmed, "coefficients");
        yield return new(
            "§4.2", "The Dᵢ are insensitive to cutting off the cusps at δ = 0.01.", "Relative error of D₁ so computed, at f = 10",
            Math.Abs(trimmed.Reals("d1")[0] / m.Coefficient("d1", trimmed.Reals("f")[0]) - 1), CuspNoise, Agreement);
        yield return new(
            Claim.Ours, "D₁ turns negative and tends to −√f, which gives the dense-limit equation a false root.",
            "Relative difference of D₁ from −√f at f = 30",
            Math.Abs(m.Coefficient("d1", 30) / -Math.Sqrt(30) - 1), CuspNoise, Agreement);
    }

    public static IEnumerable<Claim> Equation(Measurements m)
    {
        var (wide, narrow) = (m.Of.Dense[0], m.Of.Dense[^1]);
        double Error(Subject subject, double to) => m.Errors(subject, Model.Asymptotic, 0, to).Max(Math.Abs);
        foreach (var subject in m.Of.Dense)
        {
            yield return new(
                "§4.2", $"The dense-limit equation agrees with g over Figure 7's contours, for {Gap(subject)}.",
                "Largest relative error of its g for |ξ| ≤ 4, on an axis and the diagonal", Error(subject, 4), m.Of.Tolerance,
                Agreement);
        }
        yield return new(
            "§4.2", $"It still matches g at the end of Figure 8, for {Gap(narrow)}.", "The same error for |ξ| ≤ 8",
            Error(narrow, Evidence.Far), m.Of.Tolerance, Agreement);
        yield return new(
            "§4.2", $"There it visibly departs from g, for {Gap(wide)}.", "The same error for |ξ| ≤ 8",
            Error(wide, Evidence.Far), m.Of.Tolerance, AtLeast(Agreement.Bound));

        // The paper's expansions go in powers of √ε, and the equation is their leading term.
        var order = Fit.Line(
            [.. m.Of.Gaps.Select(subject => Math.Log(subject.HalfGap ?? double.NaN))],
            [.. m.Of.Gaps.Select(subject => Math.Log(Math.Abs(m.LimitError(subject, Model.Asymptotic, 2))))]).B;
        var last = m.Of.Gaps[^1];
        double OverTruth(Model model) => 1 + m.LimitError(last, model, Evidence.Core);
        yield return new(
            "§4.2", "The dense-limit equation's error vanishes at least as fast as √ε.",
            $"Fitted order in ε of that error at |ξ| = 2 on an axis, from {Gap(m.Of.Gaps[0])} to {Gap(last)}", order, 0.01,
            AtLeast(0.5, 0.25));
        yield return new(
            "§4.2", "For small f that equation reduces to the network model.",
            $"Relative difference between their g at |ξ| = {Evidence.Core}; {Gap(last)}",
            Math.Abs(OverTruth(Model.Asymptotic) / OverTruth(Model.Network) - 1), m.Of.Tolerance, Agreement);
    }

    /// <summary>On an axis the equation is cosh 2πp = (D₁ + c)/D₃. The paper's first guess has the wrong c.</summary>
    public static IEnumerable<Claim> OnAxis(Measurements m)
    {
        var subject = m.Of.Dense[^1];
        var rate = RateTable.Read(m.Context.Table(m.Of.TailRates(subject), "rate")).First(one => one.Xi == new Vec(2, 0));
        var d = CuspStages.Read(m.Context).At(rate.P.Dot(rate.Xi) - rate.G);
        var alpha = Math.Sqrt(2 * (subject.HalfGap ?? double.NaN) / Math.Pow(Math.PI, 3));
        double Error(double c) => Math.Abs(Math.Acosh((d.D1 + c) / d.D3) / (2 * Math.PI * rate.P.X) - 1);
        yield return new(
            "§4.2", "On an axis that equation is cosh 2πp = (D₁ + 1/α)/D₃.", $"Relative error of that p at |ξ| = 2; {Gap(subject)}",
            Error(1 / alpha), CuspNoise, Agreement);
        yield return new(
            Claim.Ours, "On an axis it is cosh 2πp = (D₁ + 1/(2πα))/D₃.", "The same error",
            Error(1 / (2 * Math.PI * alpha)), CuspNoise, Agreement);
    }
}
