using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>What the stages of one medium share, whichever engine solves it.</summary>
/// <param name="prefix">Goes before every stage's name: empty, or ending in a slash.</param>
/// <param name="study">Gives the tolerance and the order.</param>
/// <param name="case">Gives the medium and the range of p.</param>
internal abstract class StageChain(string prefix, Study study, Case @case)
{
    public Study Study => study;

    public Case Case => @case;

    public Medium Medium => Case.Medium;

    public double Tolerance => Study.Tolerance;

    /// <summary>Gives "diffusivity".</summary>
    public abstract Stage Diffusivity { get; }

    public Stage Define(
        string name, StageKind kind, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<IStageContext, Fin<StageResult>> compute) =>
        new(prefix + name, kind, compute)
        {
            Parameters = parameters,
            Inputs = [.. inputs.DistinctBy(input => input.Name)],
            Study = Study.Source,
        };

    public Diffusivity ReadDiffusivity(IStageContext context) =>
        DiffusivityTable.Read(context.Table(Diffusivity, "diffusivity"));

    /// <summary>One table, with the largest of its error estimates for provenance.</summary>
    public StageResult Result(string name, Table table, string? warning = null)
    {
        var worst = table.Reals(ErrorColumn.Name).DefaultIfEmpty().Max();
        var error = Fact.Of("error", worst, Precision.Estimate(Tolerance));
        Fact[] caveat = warning is null ? [] : [new(Fact.Warning, warning)];
        return new StageResult((name, table)) { Facts = [error, .. caveat] };
    }

    protected StageResult Result(Diffusivity kappa, string? warning = null) =>
        Result("diffusivity", DiffusivityTable.Of(kappa, Tolerance, Case.Subject.HasGrains), warning);
}
