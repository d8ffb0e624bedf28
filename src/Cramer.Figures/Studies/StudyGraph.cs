using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>Everything that <c>cramer run</c> makes from a study.</summary>
internal static class StudyGraph
{
    /// <param name="study">The study.</param>
    /// <param name="prefix">Goes before every stage's name and every published path: empty, or ending in a slash.</param>
    public static Fin<ImmutableArray<Stage>> Of(Study study, string prefix) =>
        study.Swept.IsEmpty ? OneCase(study, new CaseStages(prefix, study, study.Cases[0]), prefix) : Sweep(study, prefix);

    /// <summary>Cases go by number, so that a changed value shows as a changed parameter of the same stages.</summary>
    public static string FolderOf(int number) => $"case-{number}/";

    private static ImmutableArray<Stage> OneCase(Study study, CaseStages numbers, string prefix)
    {
        var exhibits = new CaseExhibits(prefix, numbers);
        var heading = Heading.Of(study, numbers.Chain.Case.Label);
        var report = Report(prefix, heading, exhibits.Reported, context => new CaseReport(exhibits, context).Under(heading));
        return [.. exhibits.Stages, report];
    }

    private static ImmutableArray<Stage> Sweep(Study study, string prefix)
    {
        ImmutableArray<CaseStages> cases =
            [.. study.Cases.Select((@case, k) => new CaseStages(prefix + FolderOf(k + 1), study, @case))];
        var (sweep, pictures, heading) = (SweepStage.Of(prefix, study, cases), new SweepPictures(study.Swept), Heading.Of(study, ""));
        var combined = Exhibit.Of(prefix, "sweep", sweep, "sweep", (Func<string, Table> read) =>
            pictures.Combined(read("sweep"), study.HasSeeds() ? read("means") : Option<Table>.None));
        var rates = Exhibit.Of(prefix, "sweep-rate", sweep, "rates", pictures.Rates);
        ImmutableArray<Exhibit> media =
            [.. new[] { 1, cases.Length }.Distinct().Select(n => new CaseExhibits(prefix + FolderOf(n), cases[n - 1]).Medium)];
        var report = new SweepReport(heading, study, combined, rates, media);
        return
        [
            .. cases.SelectMany((numbers, k) => OneCase(study, numbers, prefix + FolderOf(k + 1))),
            .. study.HasSeeds()
                ? [sweep with { Published = [new("means", $"{prefix}sweep-means.csv")] }]
                : ImmutableArray<Stage>.Empty,
            Report(prefix, heading, [.. combined.Stages, .. rates.Stages, .. media.SelectMany(medium => medium.Stages)], report.Of),
            .. combined.Stages,
            .. rates.Stages,
        ];
    }

    private static Stage Report(string prefix, Heading heading, ImmutableArray<Stage> inputs, Func<IStageContext, Html> page) =>
        new($"{prefix}report", StageKind.Figures, context => new StageResult(("report", new Document(page(context).Markup))))
        {
            Parameters = heading.Facts,
            Inputs = [.. inputs.DistinctBy(input => input.Name)],
            Published = [new("report", $"{prefix}report.html")],
            ReadsLineage = true,
            Study = heading.File,
        };
}
