using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Studies;

/// <summary>Everything that <c>cramer run</c> makes from a study.</summary>
internal static class StudyGraph
{
    /// <param name="study">The study.</param>
    /// <param name="prefix">Goes before each stage's name and published path: empty, or ending in a slash.</param>
    /// <param name="share">If it is given, a sweep has only the stages of that share's cases.</param>
    public static Fin<ImmutableArray<Stage>> Of(Study study, string prefix, Share? share = null) =>
        study.Cases.Any(one => one.Subject.IsOnGrid) && !study.IsStill
            ? Failure.BadInput($"On a grid, run cannot include a flow or absorbing walls.")
        : study.Swept.IsEmpty ? OneCase(study, ExhibitsOf(study, study.Cases[0], prefix), prefix)
        : share is not null ? Cases(study, prefix, share)
        : Sweep(study, prefix);

    /// <summary>Cases go by number, so that a changed value shows as a changed parameter of the same stages.</summary>
    public static string FolderOf(int number) => $"case-{number}/";

    private static ICaseExhibits ExhibitsOf(Study study, Case @case, string prefix) => @case.Subject.IsOnGrid
        ? new SampleExhibits(prefix, new SampleStages(prefix, study, @case))
        : new CaseExhibits(prefix, new CaseStages(prefix, study, @case));

    private static ImmutableArray<Stage> Cases(Study study, string prefix, Share share) =>
    [
        .. from number in Enumerable.Range(1, study.Cases.Length)
           where share.Holds(number)
           let folder = prefix + FolderOf(number)
           from stage in OneCase(study, ExhibitsOf(study, study.Cases[number - 1], folder), folder)
           select stage,
    ];

    /// <summary>The report comes last.</summary>
    private static ImmutableArray<Stage> OneCase(Study study, ICaseExhibits exhibits, string prefix)
    {
        var header = PageHeader.Of(study, exhibits.Numbers.Case.Label);
        Html Write(IStageContext context) => exhibits.Report(header, context);
        return [.. exhibits.Stages, Report(prefix, header, exhibits.Stages, Write)];
    }

    private static ImmutableArray<Stage> Sweep(Study study, string prefix)
    {
        string PrefixOf(int k) => prefix + FolderOf(k + 1);
        var exhibits = study.Cases.Select((one, k) => ExhibitsOf(study, one, PrefixOf(k))).ToList();
        ImmutableArray<ICaseStages> cases = [.. exhibits.Select(one => one.Numbers)];
        var sweep = SweepStage.Of(prefix, study, cases);

        var pictures = new SweepPictures(study.Swept);
        Figure Combine(Func<string, Table> read) =>
            pictures.Combined(read("sweep"), study.HasSeeds() ? read("means") : Option<Table>.None);
        var isLong = cases.Length > SweepReport.MostRows;
        var combined = Exhibit.OfSeveral(prefix, "sweep", sweep, "sweep", Combine) with { IsBulky = isLong };
        var drifts = !study.IsStill;
        var sections = SweepStage.Rates(prefix, study, cases);
        var curves = Exhibit.Of(prefix, "sweep-rate", sections, "rates", table => pictures.Rates(table, drifts));
        var rates = curves.Drifting(drifts) with { IsBulky = isLong };
        var firstAndLast = new[] { 0, cases.Length - 1 }.Distinct();
        ImmutableArray<Exhibit> media = [.. firstAndLast.Select(k => exhibits[k].Medium)];

        var header = PageHeader.Of(study, "");
        var ofCases = exhibits.Select((one, k) => OneCase(study, one, PrefixOf(k))).ToList();
        ImmutableArray<Stage> reports = [.. ofCases.Select(stages => stages[^1])];
        var report = new SweepReport(header, study, combined, rates, media, reports);
        ImmutableArray<Stage> shown = [.. combined.Stages, .. rates.Stages];
        Stage[] means = study.HasSeeds() ? [sweep with { Published = [new("means", $"{prefix}sweep-means.csv")] }] : [];
        return
        [
            .. ofCases.SelectMany(stages => stages),
            .. means,
            Report(prefix, header, [.. shown, .. media.SelectMany(medium => medium.Stages), .. reports], report.Of),
            .. shown,
        ];
    }

    private static Stage Report(
        string prefix, PageHeader header, ImmutableArray<Stage> inputs, Func<IStageContext, Html> write) => new(
        $"{prefix}report",
        StageKind.Figures,
        context => new StageResult(("report", new Document(write(context).Markup))))
        {
            Parameters = header.Facts,
            Inputs = [.. inputs.DistinctBy(input => input.Name)],
            Published = [new("report", $"{prefix}report.html")],
            ReadsLineage = true,
            ToleratesGaps = true,
            Study = header.File,
        };
}
