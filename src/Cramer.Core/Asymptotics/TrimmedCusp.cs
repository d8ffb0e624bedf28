using Cramer.Elements;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Operators;
using Cramer.Plane;

namespace Cramer.Asymptotics;

/// <summary>
/// The canonical problem with its cusps cut at δ: (K + f M) ψ = −∫ v/δ² over the western cut, with a different f in
/// each lane. It gives the coefficients for every f, and ψ for the first.
/// </summary>
internal sealed unsafe class TrimmedCusp(double trim, double[] f, int order, Settings settings)
    : ILaneJob<(CuspCoefficients[] All, ImmutableArray<double> First)>
{
    /// <summary>The longest element that follows the walls well.</summary>
    private const double LongestElement = 1.3;

    /// <summary>
    /// ψ falls by e in a length 1/√f, and D₃ is all that is left of it. No element spans more of those than this.
    /// </summary>
    private const double DecayLengthsPerElement = 6;

    public Discretisation Cell { get; } = Discretisation.Of(
        Astroid.Mesh(trim, Math.Min(LongestElement, DecayLengthsPerElement / Math.Sqrt(f.Max()))),
        order,
        Operator.Diffusion(),
        settings);

    public (CuspCoefficients[] All, ImmutableArray<double> First) Run<T>()
        where T : unmanaged, IRealLanes<T>
    {
        using var arena = new Arena();
        var factors = new Factors<T>(Cell.Symbolic, Cell.Matrices.Blocks, arena);
        var psi = arena.Take<T>(Cell.Unknowns);
        Probe[] cuts = [.. Enumerable.Range(0, 3).Select(cut => Astroid.Mean(Cell, cut))];
        double Mean(int cut, int lane) => cuts[cut].Read(unknown => psi[unknown].Lane(lane));
        CuspCoefficients Read(double value, int lane) =>
            new(value, -1 / trim - Mean(0, lane), -Mean(1, lane), -Mean(2, lane));

        var all = new List<CuspCoefficients>();
        var first = ImmutableArray<double>.Empty;
        foreach (var batch in f.Chunk(Lanes.Count<T>()))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            new Span<T>(psi, Cell.Unknowns).Clear();
            foreach (var (unknown, weight) in cuts[0].Terms)
                psi[unknown] = T.All(-weight * Cell.Mesh.Chord(0).Length / (trim * trim));
            var shift = Lanes.From<T>(lane => batch[Math.Min(lane, batch.Length - 1)]);
            factors.Factorise(Cell.Pencil.Shifted(default, default, shift));
            factors.Solve(psi);
            all.AddRange(batch.Select(Read));
            if (first.IsEmpty) first = [.. Enumerable.Range(0, Cell.Unknowns).Select(unknown => psi[unknown].Lane(0))];
        }

        return ([.. all], first);
    }
}
