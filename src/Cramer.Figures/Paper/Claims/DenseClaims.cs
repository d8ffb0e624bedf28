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
    private const double CuspNoise = CoefficientTable.Tolerance;

    /// <summary>An order fitted to a few gaps is good to about two decimals.</summary>
    private const double OrderNoise = 0.01;

    public static IEnumerable<Claim> Network(Measurements measured)
    {
        var evidence = measured.Evidence;
        var narrowest = evidence.Gaps[^1];
        var keller = Classical.Keller(1 - narrowest.Medium.Porosity);
        var kappa = narrowest.Stages.ReadDiffusivity(measured.Context).Kappa.XX;
        yield return new(
            "§1",
            "κ tends to Keller's value as the gaps close.",
            $"Relative error of Keller's κ; {Gap(narrowest)}",
            RelativeError(keller, kappa),
            Noise: evidence.Tolerance,
            Agreement);

        double LargestErrorRatio(Subject subject)
        {
            var ofNetwork = measured.Errors(subject, Model.Network, from: 0.1, to: 2);
            var ofKeller = measured.Errors(subject, Model.Keller, from: 0.1, to: 2);
            return ofNetwork.Zip(ofKeller, (network, gaussian) => Math.Abs(network / gaussian)).Max();
        }
        yield return new(
            "§4.1",
            "The network model improves on the Gaussian.",
            "Largest ratio of its error in g to that of Keller's Gaussian, for 0.1 ≤ |ξ| ≤ 2 in the dense media",
            evidence.Dense.Max(LargestErrorRatio),
            Noise: 0,
            AtMost(1));

        var narrow = evidence.Dense[^1];
        yield return new(
            "§4.1",
            "The network model is accurate for small |ξ|.",
            $"Largest relative error of its g for |ξ| ≤ 0.1; {Gap(narrow)}",
            measured.Errors(narrow, Model.Network, from: 0, to: 0.1).Max(Math.Abs),
            Noise: evidence.Tolerance,
            Agreement);
        yield return new(
            "§4.1",
            "The network model breaks down where |ξ| is not small.",
            $"Least relative error of its g at |ξ| = 2; {Gap(narrow)}",
            measured.Errors(narrow, Model.Network, from: 2, to: 2).Min(Math.Abs),
            Noise: evidence.Tolerance,
            Difference);
    }

    public static IEnumerable<Claim> Coefficients(Measurements measured)
    {
        const double SmallF = 1e-4;
        string[] coefficients = ["d1", "d2", "d3"];
        var limit = measured.Coefficient("small_f", SmallF);
        yield return new(
            "§4.2",
            "For small f, each Dᵢ tends to 1/(πAf).",
            "Largest relative difference at f = 0.0001",
            coefficients.Select(column => RelativeError(measured.Coefficient(column, SmallF), limit))
                .Aggregate(Math.Max),
            CuspNoise,
            Agreement);

        var trimmed = measured.Context.Table(Evidence.Trimmed, "coefficients");
        var untrimmed = measured.Coefficient("d1", trimmed.Reals("f")[0]);
        yield return new(
            "§4.2",
            "The Dᵢ are insensitive to cutting off the cusps at δ = 0.01.",
            "Relative error of D₁ so computed, at f = 10",
            RelativeError(trimmed.Reals("d1")[0], untrimmed),
            CuspNoise,
            Agreement);

        const double LargeF = 30;
        yield return new(
            Claim.Ours,
            "D₁ turns negative and tends to −√f, which gives the dense-limit equation a false root.",
            "Relative difference of D₁ from −√f at f = 30",
            RelativeError(measured.Coefficient("d1", LargeF), -Math.Sqrt(LargeF)),
            CuspNoise,
            Agreement);
    }

    public static IEnumerable<Claim> Equation(Measurements measured)
    {
        var evidence = measured.Evidence;
        double LargestError(Subject subject, double upTo) =>
            measured.Errors(subject, Model.Asymptotic, from: 0, to: upTo).Max(Math.Abs);
        foreach (var subject in evidence.Dense)
        {
            yield return new(
                "§4.2",
                $"The dense-limit equation agrees with g over Figure 7's contours, for {Gap(subject)}.",
                "Largest relative error of its g for |ξ| ≤ 4, on an axis and the diagonal",
                LargestError(subject, upTo: 4),
                Noise: evidence.Tolerance,
                Agreement);
        }

        var narrow = evidence.Dense[^1];
        yield return new(
            "§4.2",
            $"It still matches g at the end of Figure 8, for {Gap(narrow)}.",
            "The same error for |ξ| ≤ 8",
            LargestError(narrow, Evidence.Far),
            Noise: evidence.Tolerance,
            Agreement);

        var wide = evidence.Dense[0];
        yield return new(
            "§4.2",
            $"There it visibly departs from g, for {Gap(wide)}.",
            "The same error for |ξ| ≤ 8",
            LargestError(wide, Evidence.Far),
            Noise: evidence.Tolerance,
            AtLeast(Agreement.Bound));
    }

    /// <summary>The paper's expansions go in powers of √ε, and the equation is their leading term.</summary>
    public static IEnumerable<Claim> Limits(Measurements measured)
    {
        var gaps = measured.Evidence.Gaps;
        var logGaps = gaps.Select(subject => Math.Log(HalfGap(subject)));
        var logErrors = gaps.Select(subject => Math.Log(Math.Abs(measured.LimitError(subject, Model.Asymptotic, 2))));
        var (_, order) = Fit.Line([.. logGaps], [.. logErrors]);
        yield return new(
            "§4.2",
            "The dense-limit equation's error vanishes at least as fast as √ε.",
            $"Fitted order in ε of that error at |ξ| = 2 on an axis, from {Gap(gaps[0])} to {Gap(gaps[^1])}",
            order,
            OrderNoise,
            AtLeast(0.5, loose: 0.25));

        double OverTruth(Model model) => 1 + measured.LimitError(gaps[^1], model, Evidence.Core);
        yield return new(
            "§4.2",
            "For small f that equation reduces to the network model.",
            $"Relative difference between their g at |ξ| = {Evidence.Core}; {Gap(gaps[^1])}",
            RelativeError(OverTruth(Model.Asymptotic), OverTruth(Model.Network)),
            Noise: measured.Evidence.Tolerance,
            Agreement);
    }

    /// <summary>On an axis the equation is cosh 2πp = (D₁ + c)/D₃. The paper's first guess has the wrong c.</summary>
    public static IEnumerable<Claim> OnAxis(Measurements measured)
    {
        var subject = measured.Evidence.Dense[^1];
        var rates = RateTable.Read(measured.Context.Table(measured.Evidence.TailRates(subject), "rate"));
        var rate = rates.First(one => one.Xi == new Vec(2, 0));
        var f = rate.P.Dot(rate.Xi) - rate.G;
        var cusp = CuspStages.Read(measured.Context).At(f);
        var alpha = Math.Sqrt(2 * HalfGap(subject) / Math.Pow(Math.PI, 3));
        double ErrorWith(double c) => RelativeError(Math.Acosh((cusp.D1 + c) / cusp.D3), 2 * Math.PI * rate.P.X);
        yield return new(
            "§4.2",
            "On an axis that equation is cosh 2πp = (D₁ + 1/α)/D₃.",
            $"Relative error of that p at |ξ| = 2; {Gap(subject)}",
            ErrorWith(1 / alpha),
            CuspNoise,
            Agreement);
        yield return new(
            Claim.Ours,
            "On an axis it is cosh 2πp = (D₁ + 1/(2πα))/D₃.",
            "The same error",
            ErrorWith(1 / (2 * Math.PI * alpha)),
            CuspNoise,
            Agreement);
    }
}
