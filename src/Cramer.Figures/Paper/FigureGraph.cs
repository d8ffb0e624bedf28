using Cramer.Figures.Drawing;
using Cramer.Figures.Paper.Claims;
using Cramer.Figures.Paper.Kinds;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Figures.Paper;

/// <summary>The stages that a project's Figure items call for: one for each item, and the report that shows them all.</summary>
internal static class FigureGraph
{
    public const string TableOutput = "table";
    private const string PictureOutput = "picture";

    public static ImmutableArray<Kind> Kinds { get; } =
    [
        GeometrySketch.Kind, RateMap.Kind, RateSections.Kind, ModelError.Kind, Profiles.Kind, Profiles.CheckKind,
        FrontSpeed.Kind, DiffusivityCurve.Kind, ConvergenceRates.Kind, EigenfunctionMap.Kind,
        CuspFigures.CoefficientsKind, CuspFigures.SolutionKind, ClaimTable.Kind,
    ];

    public static Fin<ImmutableArray<Stage>> Of(IReadOnlyDictionary<string, Study> studies, ImmutableArray<FigureItem> items) =>
        Planned(studies, items).Map(ImmutableArray<Stage> (planned) =>
        {
            ImmutableArray<(Declaration Item, Stage Stage)> figures =
                [.. planned.Select(one => (one.Item, StageOf(one.Item, one.Recipe)))];
            return [.. figures.Select(figure => figure.Stage), Report.Of(figures)];
        });

    /// <summary>A recipe for each item, or every mistake in any of them.</summary>
    public static Fin<ImmutableArray<(Declaration Item, Recipe Recipe)>> Planned(
        IReadOnlyDictionary<string, Study> studies, ImmutableArray<FigureItem> items) =>
        Checked.Each(items, item => Declaration.Read(item, Kinds, studies)
                .Bind(read => read.Kind.Plan(read).Map(recipe => (read, recipe)))
                .BiBind(Fin<(Declaration, Recipe)>.Succ, error =>
                    Error.Many(Mistake.Within(error).Select(PlaceOf(item).Blame).ToSeq())))
            .Unless(items.GroupBy(item => item.Name, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1)
                .Select(same => PlaceOf(same.First()).Mistake($"Two figures have this name.")))
            .Reported();

    private static Place PlaceOf(FigureItem item) => new($"Figure {Mistake.Quote(item.Name)}");

    private static Stage StageOf(Declaration item, Recipe recipe) => new($"figures/{item.Name}", StageKind.Figures, context =>
    {
        var table = recipe.Tabulate(context);
        return recipe.Draw is null
            ? new StageResult((TableOutput, table))
            : new StageResult(
                (TableOutput, table),
                (PictureOutput, new Document((recipe.Draw(table.Rounded()) with { Name = item.Title }).ToSvg())));
    })
    {
        Parameters = [.. item.Facts, .. recipe.Parameters],
        Inputs = recipe.Inputs,
        Study = recipe.Inputs.IsEmpty ? item.Subjects[0].Study.Source : null,
        Published = recipe.Draw is null
            ? [new(TableOutput, $"{item.Name}.csv")]
            : [new(TableOutput, $"figures/{item.Name}.csv"), new(PictureOutput, $"figures/{item.Name}.svg")],
    };
}
