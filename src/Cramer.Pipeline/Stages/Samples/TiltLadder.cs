using Cramer.Pipeline.Graph;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// f at a few tilts along each axis, in geometric progression. One tilt can take minutes, so each is a stage, which
/// an interrupted run keeps.
/// </summary>
internal sealed class TiltLadder
{
    private const int Rungs = 7;

    /// <summary>The work of one tilt, in solves of κ.</summary>
    private const double Work = 4;

    /// <summary>The least ratio of two tilts.</summary>
    private const double LeastStep = 2;

    private readonly SampleChain chain;
    private readonly double step;
    private readonly ImmutableArray<ImmutableArray<Stage>> byAxis;

    public TiltLadder(SampleChain chain)
    {
        this.chain = chain;

        // The Gaussian starts to fail at about one e-fold across the sample, so the first tilt must be no larger.
        var longest = chain.Sample.Counts.Zip(chain.Sample.Sides, (count, side) => count * side).Max();
        step = Math.Max(LeastStep, RoundNumber.Above(double.RootN(chain.PMax * longest, Rungs - 1)));
        byAxis = [.. chain.Sample.Axes.Select(axis => Enumerable.Range(1, Rungs).Select(rung => Rung(axis, rung))
            .ToImmutableArray())];
    }

    /// <summary>The lowest rungs of all axes come first.</summary>
    public IEnumerable<Stage> Stages => Enumerable.Range(0, Rungs).SelectMany(k => byAxis.Select(rungs => rungs[k]));

    /// <summary>The tilts of one axis that gave a result, from the least. A blocked axis has none.</summary>
    public ImmutableArray<Eigenvalue> Read(IStageContext context, int axis) =>
        [.. byAxis[axis].Where(context.Has).SelectMany(rung => EigenvalueTable.Read(context.Table(rung, "tilt")))];

    private Stage Rung(int axis, int rung)
    {
        var size = RoundNumber.Times(chain.PMax, Math.Pow(step, rung - Rungs));
        return chain.Solving(
            $"tilt-{Sample.NameOf(axis)}{rung}",
            [Fact.Of("p_max", chain.PMax)],
            [chain.Diffusivity],
            Work,
            context => Solve(axis, size, context).Map(found => chain.Result(
                "tilt",
                EigenvalueTable.Of(found, chain.Tolerance, chain.Sample.Dimensions),
                found.FirstOrDefault()?.Warning)));
    }

    private Fin<ImmutableArray<Eigenvalue>> Solve(int axis, double size, IStageContext context) =>
        chain.ReadDiffusivity(context).Kappa.Along(GridShape.Unit(axis)) > 0
            ? chain.SolverIn(context).Eigenvalues([size * GridShape.Unit(axis)])
            : ImmutableArray<Eigenvalue>.Empty;
}
