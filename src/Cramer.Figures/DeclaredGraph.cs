using Cramer.Figures.Drawing;
using Cramer.Figures.Paper;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Figures;

/// <summary>The one way from declarations to a graph, for MSBuild and the command line alike.</summary>
internal static class DeclaredGraph
{
    private const string Svg = ".svg";
    private static readonly ImmutableArray<string> PrintFormats = ["pdf", "png"];

    private sealed record Loaded(StudyItem Item, Study Study);

    public static Fin<StageGraph> Of(Declarations declarations, Action<string>? warn = null) =>
        from valid in Check(declarations)
        from studies in Checked.Each(declarations.Studies, item => Load(item, declarations, warn)).Reported()
        from reports in Checked.Each(studies.Where(study => study.Item.Report), study => Report(study, declarations)).Reported()
        from figures in WithPrints(Figures(studies, declarations.Figures), declarations.Formats)
        from graph in StageGraph.Of([.. reports.SelectMany(stages => stages), .. figures])
        select graph;

    private static Fin<Unit> Check(Declarations declarations) =>
        declarations.Formats.Except(PrintFormats).FirstOrDefault() is { } format
            ? Failure.BadInput($"--figures must be png or pdf, not {Mistake.Quote(format)}.")
        : declarations.Studies.CountBy(item => item.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1)
            is { Key: { } twice }
            ? Failure.BadInput($"Two Study items are called {Mistake.Quote(twice)}. Give one of them another Name.")
        : Unit.Default;

    private static Fin<Loaded> Load(StudyItem item, Declarations declarations, Action<string>? warn) =>
        StudyFile.Load(item.Path, new Overrides(declarations.Set, declarations.Tolerance)).Map(study =>
        {
            foreach (var warning in study.Warnings)
                warn?.Invoke(warning);
            return new Loaded(item, study);
        });

    private static Fin<ImmutableArray<Stage>> Report(Loaded loaded, Declarations declarations) => WithPrints(
        StudyGraph.Of(loaded.Study, loaded.Item.Name == "" ? "" : $"{loaded.Item.Name}/"),
        [.. loaded.Study.Formats, .. declarations.Formats]);

    private static Fin<ImmutableArray<Stage>> Figures(ImmutableArray<Loaded> studies, ImmutableArray<FigureItem> figures) =>
        figures.IsEmpty
            ? ImmutableArray<Stage>.Empty
            : FigureGraph.Of(
                studies.ToDictionary(study => study.Item.Name, study => study.Study, StringComparer.OrdinalIgnoreCase), figures);

    private static Fin<ImmutableArray<Stage>> WithPrints(Fin<ImmutableArray<Stage>> final, ImmutableArray<string> formats) =>
        final.Map(stages => stages.AddRange(
            from stage in Ordering.InputsFirst(stages, stage => stage.Inputs)
            from picture in stage.Published
            where picture.Path.EndsWith(Svg, StringComparison.Ordinal)
            from format in PrintFormats.Intersect(formats)
            select Printed(stage, picture, format)));

    private static Stage Printed(Stage figure, Publication picture, string format)
    {
        var path = $"{picture.Path[..^Svg.Length]}.{format}";
        return new(path, StageKind.Figures, context =>
            Print.Of(context.Document(figure, picture.Output), format).Map(printed => new StageResult((format, printed))))
        {
            Parameters = [new("picture", picture.Output), new("format", format)],
            Inputs = [figure],
            Published = [new(format, path)],
        };
    }
}
