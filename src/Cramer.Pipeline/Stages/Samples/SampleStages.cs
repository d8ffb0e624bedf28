using Cramer.Pipeline.Export;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>Every numerical stage that a study runs for a medium on a grid.</summary>
internal sealed class SampleStages : ICaseStages
{
    public SampleStages(string prefix, Study study, Case @case)
    {
        Chain = new SampleChain(prefix, study, @case);
        Flux = Chain.Flux();
        Growth = Chain.Sample is ImageSample image ? Chain.Growth(image) : Option<Stage>.None;
        Sections = Chain.Tails(new TiltLadder(Chain));
        Reach = AxisReach.StageOf(Chain, Sections);
        Fields = study.Formats.Contains("vtu") ? Exported() : Option<Stage>.None;
    }

    public SampleChain Chain { get; }

    public Case Case => Chain.Case;

    public Stage Diffusivity => Chain.Diffusivity;

    /// <summary>Gives "flux".</summary>
    public Stage Flux { get; }

    /// <summary>Gives "growth", for an image.</summary>
    public Option<Stage> Growth { get; }

    /// <summary>Gives "eigenvalues", "tails" and "fronts".</summary>
    public Stage Sections { get; }

    /// <summary>Gives "reach".</summary>
    public Stage Reach { get; }

    /// <summary>Gives the document "fields", if the study asks for files for ParaView.</summary>
    public Option<Stage> Fields { get; }

    public IEnumerable<Stage> ForSummary => [Chain.Cells, Sections];

    /// <summary>Names the keys of <c>[run]</c> that a study gives and these stages have no use for, if any.</summary>
    public static Option<string> Unused(Study study)
    {
        var run = study.Cases[0].Run;
        (string Key, bool IsGiven)[] keys =
        [
            ("xi_max", run.XiMax.IsSome), ("grid", run.Grid.IsSome), ("source", run.Source.IsSome),
            ("directions", !run.Directions.IsEmpty), ("reactions", !run.Reactions.IsEmpty),
        ];
        var given = string.Join(", ", keys.Where(key => key.IsGiven).Select(key => key.Key));
        return given == "" || !Sample.IsOnGrid(study.Cases[0].Medium)
            ? Option<string>.None
            : $"On a grid, run follows the axes out to p_max, and ignores {given}. "
                + "The commands rate, concentration and front answer for any point.";
    }

    public Table FirstSection(IStageContext context)
    {
        var tails = context.Table(Sections, "tails");
        return tails.Split(Sample.AxisColumn).FirstOrDefault(tails)
            .Only(Sample.AxisColumn, "speed", "g", "gaussian", ErrorColumn.Name);
    }

    public IReach? ReadReach(IStageContext context) =>
        ForSummary.All(context.Has) ? AxisReach.Read(Chain, Sections, context) : null;

    public IEnumerable<Column> OfFlow(IStageContext context) => [];

    private Stage Exported() => Chain.Solving("vti", [], [], work: 2, context =>
        SampleVti.OfPotentials(Chain.Sample, Chain.SettingsIn(context))
            .Map(file => new StageResult(("fields", file.ToDocument()))));
}
