using Cramer.Figures.Drawing;
using Cramer.Figures.Paper.Claims;
using Cramer.Figures.Paper.Kinds;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Figures.Paper;

/// <summary>The stages of a project's Figure items: one for each item, and the report that shows them all.</summary>
internal static class FigureGraph
{
    public const string TableOutput = "table";
    private const string PictureOutput = "picture";

    public static ImmutableArray<Kind> Kinds { get; } =
    [
        GeometrySketch.Kind, RateMap.Kind, RateSections.Kind, ModelError.Kind, Profiles.Kind, Profiles.CheckKind,
        FrontSpeed.Kind, DiffusivityCurve.Kind, ConvergenceRates.Kind, EigenfunctionMap.Kind,
        CuspFigures.CoefficientsKind, CuspFigures.SolutionKind, ClaimTable.Kind, DragCurve.Kind, DispersionCurves.Kind,
        PackedTails.Kind,
    ];

    public static Fin<ImmutableArray<Stage>> Of(
        IReadOnlyDictionary<string, Study> studies, ImmutableArray<FigureItem> items) =>
        Planned(studies, items).Map(StagesOf);

    /// <summary>A recipe for each item, or every mistake in any of them.</summary>
    public static Fin<ImmutableArray<(Declaration Item, Recipe Recipe)>> Planned(
        IReadOnlyDictionary<string, Study> studies, ImmutableArray<FigureItem> items)
    {
        var repeatedNames = items.GroupBy(item => item.Name, StringComparer.OrdinalIgnoreCase)
            .Where(same => same.Count() > 1)
            .Select(same => PlaceOf(same.First()).Mistake($"Two figures have this name."));
        return Checked.Each(items, item => Plan(item, studies)).Unless(repeatedNames).Reported();
    }

    private static Fin<(Declaration, Recipe)> Plan(FigureItem item, IReadOnlyDictionary<string, Study> studies)
    {
        var planned =
            from declaration in Declaration.Read(item, Kinds, studies)
            from recipe in declaration.Kind.Plan(declaration)
            select (declaration, recipe);
        Error NamingTheItem(Error error) => Error.Many(Mistake.Within(error).Select(PlaceOf(item).Blame).ToSeq());
        return planned.BiBind(Fin<(Declaration, Recipe)>.Succ, error => NamingTheItem(error));
    }

    private static Place PlaceOf(FigureItem item) => new($"Figure {Mistake.Quote(item.Name)}");

    private static ImmutableArray<Stage> StagesOf(ImmutableArray<(Declaration Item, Recipe Recipe)> planned)
    {
        ImmutableArray<Illustration> figures =
            [.. planned.Select(one => new Illustration(one.Item, StageOf(one.Item, one.Recipe), one.Recipe.Findings))];
        return [.. figures.Select(figure => figure.Stage), Report.Of(figures)];
    }

    private static Stage StageOf(Declaration item, Recipe recipe) =>
        new($"figures/{item.Name}", StageKind.Figures, context => Make(item, recipe, context))
        {
            Parameters = [.. item.Facts, .. recipe.Parameters],
            Inputs = recipe.Inputs,
            Study = recipe.Inputs.IsEmpty ? item.Subjects[0].Study.Source : null,
            Published = recipe.Draw is null
                ? [new(TableOutput, $"{item.Name}.csv")]
                : [new(TableOutput, $"figures/{item.Name}.csv"), new(PictureOutput, $"figures/{item.Name}.svg")],
        };

    private static StageResult Make(Declaration item, Recipe recipe, IStageContext context)
    {
        var table = recipe.Tabulate(context);
        if (recipe.Draw is null) return new StageResult((TableOutput, table));
        var figure = recipe.Draw(table.Rounded()) with { Name = item.Title };
        return new StageResult((TableOutput, table), (PictureOutput, new Document(figure.ToSvg())));
    }
}
