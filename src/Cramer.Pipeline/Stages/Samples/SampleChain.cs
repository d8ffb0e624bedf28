using Cramer.Grids;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// What every stage of a medium on a grid starts from. No field is stored: each stage takes the medium from the study,
/// whose facts hold its hash, and keeps only tables of slices and results.
/// </summary>
internal sealed class SampleChain : StageChain
{
    /// <summary>The memory of a tilt, which is the largest solve: a mirrored axis doubles the cells.</summary>
    private readonly double bytes;

    public SampleChain(string prefix, Study study, Case @case)
        : base(prefix, study, @case)
    {
        Sample = Sample.Of(@case.Subject);
        bytes = Unfolding.Bytes(Sample.Shape.CellsUnfolded(axes: 1), Sample.OpenShare);
        PMax = @case.Run.PMax.IfNone(() => RoundNumber.Below(Sample.LargestTilt));
        Cells = Define("cells", StageKind.Mesh, @case.Facts, [], context =>
            @case.Subject.Using<StageResult>(_ => CellTables.Of(Sample, SettingsIn(context))));
        Diffusivity = Solving("diffusivity", [], [], work: 1, context =>
            Sample.Diffusivity(SettingsIn(context)).Map(kappa => Result(kappa, kappa.Warning)));
    }

    public Sample Sample { get; }

    public double PMax { get; }

    /// <summary>Gives the tables of <see cref="CellTables"/>.</summary>
    public Stage Cells { get; }

    public override Stage Diffusivity { get; }

    /// <summary>A stage that solves on the grid. Its work is counted in solves of κ.</summary>
    public Stage Solving(
        string name, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs, double work,
        Func<IStageContext, Fin<StageResult>> solve)
    {
        ImmutableArray<Fact> all = [.. Case.Facts, Fact.Of("tolerance", Tolerance), .. parameters];
        var cost = new StageCost(work * Sample.Shape.Cells, bytes);
        Fin<StageResult> Solve(IStageContext context) => Case.Subject.Using(_ => solve(context));
        return Define(name, StageKind.Eigensolve, all, inputs, Solve) with { Cost = cost };
    }

    public Settings SettingsIn(IStageContext context) => context.Settings(Study.Settings);

    public Solver SolverIn(IStageContext context) => new(Medium, Model.Numerical, SettingsIn(context));
}
