using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The cases of a sweep, side by side.</summary>
internal static class SweepStage
{
    private static readonly ImmutableArray<string> OfMedium =
        ["porosity", DiffusivityTable.TotalPorosity, .. DiffusivityTable.Kappa.In(3).Names];

    private static readonly ImmutableArray<string> FromDiffusivity =
        [.. OfMedium, "k_major", "k_minor", ErrorColumn.Name];

    private static readonly ImmutableArray<string> FromSections = ["direction", "speed", "g", "gaussian"];

    private static readonly ImmutableArray<string> Averaged = [.. OfMedium, "k_mean", "reach_2", "reach_10"];

    private static readonly ImmutableArray<string> FromFlow =
        [.. SweptFlow.AllNames, .. SweptFlow.AllNames.Select(SeedMean.ErrorOf)];

    private static readonly ImmutableArray<string> OfAnyStudy =
    [
        .. FromDiffusivity, .. FromSections, .. Averaged, .. Averaged.Select(SeedMean.ErrorOf),
        Sample.AxisColumn, "case", "t", "samples",
    ];

    /// <summary>The names that only a medium on a grid takes. In other studies a parameter may have them.</summary>
    private static readonly ImmutableArray<string> OfGrids =
    [
        Sample.AxisColumn,
        .. OfMedium.Except(["porosity", .. DiffusivityTable.Kappa.Names])
            .SelectMany(name => new[] { name, SeedMean.ErrorOf(name) }),
    ];

    /// <summary>The name of a parameter's column, in every table here.</summary>
    public static string ColumnOf(Parameter parameter) => parameter.ColumnBeside(
    [
        .. OfAnyStudy.Except(parameter.IsOnGrid ? [] : OfGrids),
        .. parameter.IsBesideFlow ? FromFlow : [],
    ]);

    /// <summary>Gives "sweep", a row for each case that has a κ; and over seeds, "means".</summary>
    public static Stage Of(string prefix, Study study, ImmutableArray<ICaseStages> cases)
    {
        ImmutableArray<double> firstTimes = [.. study.Cases.SelectMany(@case => @case.Run.Times.Order().Take(1))];
        return new($"{prefix}sweep", StageKind.Compare, context => Summarise(study, cases, context))
        {
            Parameters =
                [Fact.Of("tolerance", study.Tolerance), .. Swept(study), Defaults.Parameter("times", firstTimes, 1)],
            Inputs = [.. cases.SelectMany(one => one.ForSummary.Prepend(one.Diffusivity))],
            Study = study.Source,
            ToleratesGaps = true,
        };
    }

    /// <summary>Gives "rates": the first section of each case that has sections.</summary>
    public static Stage Rates(string prefix, Study study, ImmutableArray<ICaseStages> cases) =>
        new($"{prefix}sweep-rate", StageKind.Compare, context => FirstSections(study, cases, context))
        {
            Parameters = [.. Swept(study)],
            Inputs = [.. cases.Select(one => one.Sections)],
            Study = study.Source,
            ToleratesGaps = true,
        };

    private static IEnumerable<Fact> Swept(Study study) => study.Swept.Select(parameter => parameter.IsFile
        ? Fact.OfNames($"parameter {parameter.Name}", [.. study.Cases.Select(@case => @case.Files[parameter.Name])])
        : Fact.Of(
            $"{(parameter.IsSeed ? "seed" : "parameter")} {parameter.Name}",
            study.Cases.Select(@case => @case.Values[parameter.Name])));

    private static Fin<StageResult> Summarise(Study study, ImmutableArray<ICaseStages> cases, IStageContext context)
    {
        var solved = cases.RemoveAll(one => !context.Has(one.Diffusivity));
        if (solved.IsEmpty) return Failure.BadInput($"No case gave an effective diffusivity.");
        var summaries = Summaries(study, solved, context);
        var sweep = Numbered(study, summaries).Described("Each case of the sweep");
        (string, Artefact)[] means = study.HasSeeds() ? [("means", Means(study, summaries))] : [];
        return new StageResult([("sweep", sweep), .. means]);
    }

    private static StageResult FirstSections(Study study, ImmutableArray<ICaseStages> cases, IStageContext context)
    {
        var sections = cases.Where(one => context.Has(one.Sections))
            .Select(one => new CaseTable(one.Case, one.FirstSection(context)));
        var description = "The rate function of each case against the Gaussian's, in the case's first direction";
        return new StageResult(("rates", Numbered(study, sections).Described(description)));
    }

    /// <summary>One row for each case.</summary>
    private static List<CaseTable> Summaries(Study study, ImmutableArray<ICaseStages> cases, IStageContext context)
    {
        var reaches = cases.Select(one => one.ReadReach(context)).ToList();

        // Distances compare only at one time, which must be late enough for the slowest medium.
        var latest = reaches.Max(reach => reach?.EarliestTime);
        var commonTime = latest is { } time ? Defaults.FirstTime(time) : double.NaN;
        return [.. cases.Zip(reaches, (one, reach) => Summary(study, one, reach, commonTime, context))];
    }

    private static CaseTable Summary(
        Study study, ICaseStages one, IReach? reach, double commonTime, IStageContext context)
    {
        var diffusivity = context.Table(one.Diffusivity, "diffusivity");
        var dimensions = one.Case.Subject.Dimensions;
        var formula = dimensions == 2 ? "(kxx + kyy) / 2" : "(kxx + kyy + kzz) / 3";
        var meanKappa = DiffusivityTable.Kappa.Read(diffusivity).Trace / dimensions;
        var time = one.Case.Run.Times.DefaultIfEmpty(commonTime).Min();
        Column Distance(double factor) => Column.Real(
            $"reach_{Numeral.Of(factor)}",
            $"The least distance at which the Gaussian is wrong by a factor of {Numeral.Of(factor)} at time t, "
                + "if one was found",
            [reach?.Nearest(time, factor).Distance ?? double.NaN],
            ReachStage.Digits);

        var relative = Precision.Within(study.Tolerance);
        return new CaseTable(one.Case, diffusivity.Only(FromDiffusivity.Where(diffusivity.Has)).With(
        [
            Column.Real("k_mean", $"The mean of κ over directions, {formula}", [meanKappa], relative),
            Column.Real("t", "The first of the study's times, or one that suits every case", [time]),
            .. GaussianReach.Factors.Select(Distance),
            .. one.OfFlow(context),
        ]));
    }

    /// <summary>The cases' rows, each with its case's number and parameters in front.</summary>
    private static Table Numbered(Study study, IEnumerable<CaseTable> cases)
    {
        var numbers = new Dictionary<Case, int>(ReferenceEqualityComparer.Instance);
        foreach (var @case in study.Cases) numbers[@case] = numbers.Count + 1;
        Column Number(Case @case) =>
            Column.Integer("case", "The number in the name of the case's folder", [numbers[@case]]);
        return Rows.Stack([.. cases.Select(one => one.Under(study.Swept, ColumnOf).Labelled(Number(one.Case)))]);
    }

    /// <summary>The file counts the seeds as "samples", and under the commands' name too if that is free.</summary>
    private static Table Means(Study study, List<CaseTable> summaries)
    {
        string[] columns = ["t", .. Averaged, .. new SweptFlow(study).Names];
        var averaged = summaries.ConvertAll(one => one with { Table = one.Table.Only(columns.Where(one.Table.Has)) });
        var means = SeedMean.Of(study, averaged, ColumnOf, count: "samples");
        return means.Has(SeedMean.Count) ? means : means.With(means["samples"] with { Name = SeedMean.Count });
    }
}
