using Cramer.Asymptotics;
using Cramer.Elements;
using LanguageExt;

namespace Cramer;

/// <summary>
/// How the canonical solution ψ* ends in the cusps: as −1/x − D₁ at its source, −D₂ on either side, and −D₃ opposite.
/// </summary>
/// <param name="F">The eigenvalue f.</param>
/// <param name="D1">D₁, which is negative from about f = 0.08.</param>
/// <param name="D2">D₂.</param>
/// <param name="D3">D₃.</param>
public sealed record CuspCoefficients(double F, double D1, double D2, double D3);

/// <summary>
/// The paper's canonical problem: ∇²ψ* = f ψ* in the pore between four touching discs, with a source in one cusp.
/// </summary>
public static class Cusp
{
    private const double Smallest = 1e-6;
    private const double Accuracy = 1e-4;
    private const int Order = 8;

    /// <summary>The paper's δ.</summary>
    private const double PaperTrim = 0.01;

    /// <summary>Each half the last. Five bring the extrapolation within the accuracy at the largest f.</summary>
    private static readonly ImmutableArray<double> Trims = [0.04, 0.02, 0.01, 0.005, 0.0025];

    /// <summary>
    /// The coefficients for each f from 1e-6 to 100, to better than 1e-4. By default they are extrapolated to cusps of
    /// full length; a trim δ, 0.01 in the paper, cuts the cusps there and leaves an error of about fδ in D₁.
    /// </summary>
    public static Fin<ImmutableArray<CuspCoefficients>> Coefficients(
        IEnumerable<double> f, double? trim = null, Settings? settings = null)
    {
        double[] values = [.. f];
        foreach (var value in values.Where(value => value is not (>= Smallest and <= CuspTable.Largest)))
            return Failure.BadInput(
                $"The cusp problem is solved for f from 1e-6 to {CuspTable.Largest}, not {value:G6}.");
        if (trim is not (null or >= 1e-3 and <= 0.5))
            return Failure.BadInput($"The trim δ must be from 0.001 to 0.5, not {trim:G6}.");
        return (settings ?? new Settings()).Checked()
            .Bind(valid => Compute(values, trim is { } only ? [only] : Trims, Order, valid));
    }

    /// <summary>ψ*, with the cusps cut at the paper's δ.</summary>
    internal static Fin<Field> Solution(double f)
    {
        if (f is not (>= Smallest and <= CuspTable.Largest))
            return Failure.BadInput($"The cusp problem has no solution here for f = {f:G6}.");
        var problem = new TrimmedCusp(PaperTrim, [f], Order, new Settings { Threads = 1 });
        return new Field(problem.Cell.Mesh, Order, problem.Cell.InLanes(problem, 1).First);
    }

    internal static Fin<ImmutableArray<CuspCoefficients>> Compute(
        double[] f, ImmutableArray<double> trims, int order, Settings settings)
    {
        var trimmed = new CuspCoefficients[trims.Length][];
        var done = 0;
        settings.InParallel(f.Length == 0 ? 0 : trims.Length, k =>
        {
            var problem = new TrimmedCusp(trims[k], f, order, settings with { Threads = 1 });
            trimmed[k] = problem.Cell.InLanes(problem, f.Length).All;
            settings.Progress?.Invoke(new Progress("cusp problems", Interlocked.Increment(ref done), trims.Length));
        });
        return f.Select((_, k) => Extrapolated([.. trimmed.Select(all => all[k])], trims)).All();
    }

    private static Fin<CuspCoefficients> Extrapolated(CuspCoefficients[] trimmed, ImmutableArray<double> trims)
    {
        if (trims.Length == 1) return trimmed[0];
        var f = trimmed[0].F;
        var d1 = Limit([.. trimmed.Select(one => one.D1)], trims);
        var d2 = Limit([.. trimmed.Select(one => one.D2)], trims);
        var d3 = Limit([.. trimmed.Select(one => one.D3)], trims);
        var hasSettled = d1.Change <= Accuracy * Math.Max(1, Math.Abs(d1.Value))
            && d2.Change <= Accuracy * d2.Value
            && d3.Change <= Accuracy * d3.Value;
        return hasSettled
            ? new CuspCoefficients(f, d1.Value, d2.Value, d3.Value)
            : Failure.NotConverged($"The cusp coefficients at f = {f:G6} did not settle as the trim went to zero.");
    }

    /// <summary>Neville's scheme, to δ = 0, in place. Leaving out the widest trim gives a check.</summary>
    private static (double Value, double Change) Limit(double[] values, ImmutableArray<double> trims)
    {
        for (var span = 1; span < values.Length; span++)
            for (var k = 0; k + span < values.Length; k++)
            {
                var lever = trims[k + span] / (trims[k] - trims[k + span]);
                values[k] = values[k + 1] + (values[k + 1] - values[k]) * lever;
            }

        return (values[0], Math.Abs(values[0] - values[1]));
    }
}
