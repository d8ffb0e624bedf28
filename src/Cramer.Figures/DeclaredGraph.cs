using Cramer.Figures.Drawing;
using Cramer.Figures.Paper;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Figures;

/// <summary>The one way from declarations to a graph, for MSBuild and the command line alike.</summary>
internal static class DeclaredGraph
{
    private const string Svg = ".svg";
    private static readonly ImmutableArray<string> PrintFormats = ["pdf", "png"];

    private sealed record LoadedStudy(StudyItem Item, Study Study);

    public static Fin<StageGraph> Of(Declarations declarations, Action<string>? warn = null) =>
        Of(declarations, warn, share: null);

    /// <summary>The stages of one share. Those of the other shares' cases are never made.</summary>
    public static Fin<StageGraph> OfShare(Declarations declarations, Share share, Action<string>? warn = null) =>
        Of(declarations, warn, share).Bind(share.Of);

    private static Fin<StageGraph> Of(Declarations declarations, Action<string>? warn, Share? share) =>
        from valid in Check(declarations)
        from studies in Checked.Each(declarations.Studies, item => Load(item, declarations, warn)).Reported()
        let reported = studies.Where(study => study.Item.Report)
        from reports in Checked.Each(reported, study => Report(study, declarations, share)).Reported()
        from figures in WithPrints(Figures(studies, declarations.Figures), declarations.Formats)
        let sources = studies.SelectMany(loaded => loaded.Study.Attached.Prepend(loaded.Item.Path))
        from graph in StageGraph.Of([.. reports.SelectMany(stages => stages), .. figures], sources)
        select graph;

    private static Fin<Unit> Check(Declarations declarations)
    {
        if (declarations.Formats.Except(PrintFormats).FirstOrDefault() is { } format)
            return Failure.BadInput($"--figures must be png or pdf, not {Mistake.Quote(format)}.");
        var uses = declarations.Studies.CountBy(item => item.Name, StringComparer.OrdinalIgnoreCase);
        if (uses.FirstOrDefault(name => name.Value > 1).Key is not { } repeated) return Unit.Default;
        return Failure.BadInput(
            $"Two Study items are called {Mistake.Quote(repeated)}. Give one of them another Name.");
    }

    private static Fin<LoadedStudy> Load(StudyItem item, Declarations declarations, Action<string>? warn) =>
        StudyFile.Load(item.Path, new Overrides(declarations.Set, declarations.Tolerance)).Map(read =>
        {
            var study = item.Report ? read with { Warnings = [.. read.Warnings, .. SampleStages.Unused(read)] } : read;
            foreach (var warning in study.Warnings)
                warn?.Invoke(warning);
            return new LoadedStudy(item, study);
        });

    private static Fin<ImmutableArray<Stage>> Report(LoadedStudy loaded, Declarations declarations, Share? share)
    {
        var folder = loaded.Item.Name == "" ? "" : $"{loaded.Item.Name}/";
        var stages = StudyGraph.Of(loaded.Study, folder, share);
        return WithPrints(stages, [.. loaded.Study.Formats, .. declarations.Formats]);
    }

    private static Fin<ImmutableArray<Stage>> Figures(
        ImmutableArray<LoadedStudy> studies, ImmutableArray<FigureItem> figures)
    {
        if (figures.IsEmpty) return ImmutableArray<Stage>.Empty;
        var byName = studies.ToDictionary(one => one.Item.Name, one => one.Study, StringComparer.OrdinalIgnoreCase);
        return FigureGraph.Of(byName, figures);
    }

    /// <summary>Adds a stage for each format of each picture that the stages, or their inputs, publish.</summary>
    private static Fin<ImmutableArray<Stage>> WithPrints(
        Fin<ImmutableArray<Stage>> final, ImmutableArray<string> formats) =>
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
            from printed in Print.Of(context.Document(figure, picture.Output), format)
            select new StageResult((format, printed)))
        {
            Parameters = [new("picture", picture.Output), new("format", format)],
            Inputs = [figure],
            Published = [new(format, path)],
        };
    }
}
