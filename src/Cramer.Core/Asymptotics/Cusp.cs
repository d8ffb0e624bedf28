using Cramer.Asymptotics;
using Cramer.Elements;
using Cramer.LinearAlgebra;
using Cramer.Spectrum;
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
            return Failure.BadInput($"The cusp problem is solved for f from 1e-6 to {CuspTable.Largest}, not {value:G6}.");
        if (trim is not (null or >= 1e-3 and <= 0.5))
            return Failure.BadInput($"The trim δ must be from 0.001 to 0.5, not {trim:G6}.");
        return (settings ?? new Settings()).Checked()
            .Bind(valid => Compute(values, trim is { } only ? [only] : Trims, Order, valid));
    }

    /// <summary>ψ*, with the cusps cut at the paper's δ.</summary>
    internal static Fin<Field> Solution(double f, double trim = 0.01)
    {
        if (f is not (>= Smallest and <= CuspTable.Largest))
            return Failure.BadInput($"The cusp problem has no solution here for f = {f:G6}.");
        var job = new Trimmed(trim, [f], Order, new Settings { Threads = 1 });
        return new Field(job.Cell.Mesh, Order, job.Cell.InLanes(job, 1).First);
    }

    internal static Fin<ImmutableArray<CuspCoefficients>> Compute(
        double[] f, ImmutableArray<double> trims, int order, Settings settings)
    {
        var (trimmed, done) = (new CuspCoefficients[trims.Length][], 0);
        settings.InParallel(f.Length == 0 ? 0 : trims.Length, k =>
        {
            var job = new Trimmed(trims[k], f, order, settings with { Threads = 1 });
            trimmed[k] = job.Cell.InLanes(job, f.Length).All;
            settings.Progress?.Invoke(new Progress("cusp problems", Interlocked.Increment(ref done), trims.Length));
        });
        return f.Select((_, k) => Extrapolated([.. trimmed.Select(all => all[k])], trims)).All();
    }

    /// <summary>Neville's scheme, to δ = 0. Leaving out the widest trim gives a check.</summary>
    private static Fin<CuspCoefficients> Extrapolated(CuspCoefficients[] trimmed, ImmutableArray<double> trims)
    {
        if (trims.Length == 1) return trimmed[0];
        (double Value, double Change) Limit(Func<CuspCoefficients, double> part)
        {
            double[] values = [.. trimmed.Select(part)];
            for (var span = 1; span < values.Length; span++)
                for (var k = 0; k + span < values.Length; k++)
                    values[k] = values[k + 1] + (values[k + 1] - values[k]) * trims[k + span] / (trims[k] - trims[k + span]);
            return (values[0], Math.Abs(values[0] - values[1]));
        }

        var (d1, d2, d3) = (Limit(c => c.D1), Limit(c => c.D2), Limit(c => c.D3));
        return d1.Change <= Accuracy * Math.Max(1, Math.Abs(d1.Value)) && d2.Change <= Accuracy * d2.Value
            && d3.Change <= Accuracy * d3.Value
            ? new CuspCoefficients(trimmed[0].F, d1.Value, d2.Value, d3.Value)
            : Failure.NotConverged($"The cusp coefficients at f = {trimmed[0].F:G6} did not settle as the trim went to zero.");
    }

    /// <summary>(K + f M) ψ = −∫ v/δ² over the western cut, with a different f in each lane.</summary>
    private sealed unsafe class Trimmed(double trim, double[] f, int order, Settings settings)
        : ILaneJob<(CuspCoefficients[] All, ImmutableArray<double> First)>
    {
        // ψ* falls by e in a length 1/√f, and D₃ is all that is left of it, so every element must resolve that.
        public Discretisation Cell { get; } =
            Discretisation.Of(Astroid.Mesh(trim, Math.Min(1.3, 6 / Math.Sqrt(f.Max()))), order, settings);

        public (CuspCoefficients[] All, ImmutableArray<double> First) Run<T>()
            where T : unmanaged, IRealLanes<T>
        {
            using var arena = new Arena();
            var factors = new Factors<T>(Cell.Symbolic, Cell.Matrices, arena);
            var psi = arena.Take<T>(Cell.Unknowns);
            var (all, first) = (new List<CuspCoefficients>(), ImmutableArray<double>.Empty);
            Probe[] cuts = [.. Enumerable.Range(0, 3).Select(cut => Astroid.Mean(Cell, cut))];
            foreach (var batch in f.Chunk(Lanes.Count<T>()))
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                new Span<T>(psi, Cell.Unknowns).Clear();
                foreach (var (unknown, weight) in cuts[0].Terms)
                    psi[unknown] = T.All(-weight * Cell.Mesh.Chord(0).Length / (trim * trim));
                factors.Factorise(default, default, Lanes.From<T>(lane => batch[Math.Min(lane, batch.Length - 1)]));
                factors.Solve(psi);
                double Mean(int cut, int lane) => cuts[cut].Read(unknown => psi[unknown].Lane(lane));
                all.AddRange(batch.Select(
                    (value, lane) => new CuspCoefficients(value, -1 / trim - Mean(0, lane), -Mean(1, lane), -Mean(2, lane))));
                if (first.IsEmpty) first = [.. Enumerable.Range(0, Cell.Unknowns).Select(unknown => psi[unknown].Lane(0))];
            }

            return ([.. all], first);
        }
    }
}
