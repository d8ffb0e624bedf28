using Cramer.Pipeline.Graph;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// f at a few tilts along each axis, in geometric progression. One tilt can take minutes, so each is a stage, which
/// an interrupted run keeps. Axes that a symmetry makes equal share their stages.
/// </summary>
internal sealed class TiltLadder
{
    private const int Rungs = 7;

    /// <summary>The work of a mild tilt, in solves of κ.</summary>
    private const double MildWork = 4;

    /// <summary>A steep tilt takes more of Newton's steps, and adds this much work for each e-fold to a cell.</summary>
    private const double WorkPerFold = 40;

    /// <summary>The least ratio of two tilts.</summary>
    private const double LeastStep = 2;

    private readonly SampleChain chain;
    private readonly double step;
    private readonly ImmutableDictionary<int, ImmutableArray<Stage>> byAxis;

    public TiltLadder(SampleChain chain)
    {
        this.chain = chain;

        // The Gaussian starts to fail at about one e-fold across the sample, so the first tilt must be no larger.
        var longest = chain.Sample.Counts.Zip(chain.Sample.Sides, (count, side) => count * side).Max();
        step = Math.Max(LeastStep, RoundNumber.Above(double.RootN(chain.PMax * longest, Rungs - 1)));
        byAxis = chain.Sample.Axes.Where(axis => FirstLike(axis).Axis == axis).ToImmutableDictionary(
            axis => axis, axis => Enumerable.Range(1, Rungs).Select(rung => Rung(axis, rung)).ToImmutableArray());
    }

    /// <summary>The lowest rungs of all axes come first.</summary>
    public IEnumerable<Stage> Stages =>
        Enumerable.Range(0, Rungs).SelectMany(k => byAxis.Keys.Order().Select(axis => byAxis[axis][k]));

    /// <summary>The tilts of one axis that gave a result, from the least. A blocked axis has none.</summary>
    public ImmutableArray<Eigenvalue> Read(IStageContext context, int axis)
    {
        var (solved, map) = FirstLike(axis);
        Vec Carried(Vec vector) => solved == axis ? vector : (map * vector).WithoutNegativeZeros;
        return
        [
            .. from rung in byAxis[solved]
               where context.Has(rung)
               from tilt in EigenvalueTable.Read(context.Table(rung, "tilt"))
               select tilt with { P = Carried(tilt.P), Xi = Carried(tilt.Xi) },
        ];
    }

    /// <summary>The first axis that a symmetry of the medium carries to this one, and that symmetry.</summary>
    private (int Axis, Isometry Map) FirstLike(int axis) => (
        from other in chain.Sample.Axes
        from map in chain.Case.Subject.Symmetry.Maps
        where map * GridShape.Unit(other) == GridShape.Unit(axis)
        select (other, map)).First();

    private Stage Rung(int axis, int rung)
    {
        var size = RoundNumber.Times(chain.PMax, Math.Pow(step, rung - Rungs));
        return chain.Solving(
            $"tilt-{Sample.NameOf(axis)}{rung}",
            [Fact.Of("p_max", chain.PMax)],
            [chain.Diffusivity],
            MildWork + WorkPerFold * size * chain.Sample.Sides.Max(),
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
