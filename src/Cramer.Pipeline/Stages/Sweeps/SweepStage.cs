using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Pipeline.Stages;

/// <summary>The cases of a sweep, side by side.</summary>
internal static class SweepStage
{
    private static readonly ImmutableArray<string> FromDiffusivity =
        ["porosity", .. DiffusivityTable.Kappa.Names, "k_major", "k_minor", ErrorColumn.Name];

    private static readonly ImmutableArray<string> FromSections =
        ["direction", "speed", "g", "gaussian", ErrorColumn.Name];

    private static readonly ImmutableArray<string> Averaged =
        ["porosity", .. DiffusivityTable.Kappa.Names, "k_mean", "reach_2", "reach_10"];

    /// <summary>The name of a parameter's column, in every table here.</summary>
    public static string ColumnOf(Parameter parameter) => parameter.ColumnBeside(
    [
        .. FromDiffusivity, .. FromSections, .. Averaged, .. Averaged.Select(SeedMean.ErrorOf),
        "case", "t", "samples",
    ]);

    /// <summary>Gives "sweep", a row a case; "rates", each case's first section; and over seeds, "means".</summary>
    public static Stage Of(string prefix, Study study, ImmutableArray<CaseStages> cases) =>
        new($"{prefix}sweep", StageKind.Compare, context => Compute(study, cases, context))
        {
            Parameters =
            [
                Fact.Of("tolerance", study.Tolerance),
                .. study.Swept.Select(parameter => Fact.Of(
                    $"{(parameter.IsSeed ? "seed" : "parameter")} {parameter.Name}",
                    study.Cases.Select(@case => @case.Values[parameter.Name]))),
                Defaults.Parameter("times", [.. study.Cases.SelectMany(@case => @case.Run.Times.Order().Take(1))], 1),
            ],
            Inputs = [.. cases.SelectMany(InputsOf)],
            Study = study.Source,
        };

    private static Stage[] InputsOf(CaseStages one) => [one.Chain.Diffusivity, one.Timescale, one.Tails, one.Sections];

    private static StageResult Compute(Study study, ImmutableArray<CaseStages> cases, IStageContext context)
    {
        var summaries = Summaries(cases, context);
        var sweep = Numbered(study, summaries).Described("Each case of the sweep");
        var rates = Numbered(study, cases.Select(one => FirstSection(one, context)))
            .Described("The rate function of each case against the Gaussian's, in the case's first direction");
        (string, Artefact)[] means = study.HasSeeds() ? [("means", Means(study, summaries))] : [];
        return new StageResult([("sweep", sweep), ("rates", rates), .. means]);
    }

    /// <summary>One row for each case.</summary>
    private static List<CaseTable> Summaries(ImmutableArray<CaseStages> cases, IStageContext context)
    {
        var reaches = cases.Select(one => one.Chain.ReadReach(context, one.Tails, one.Timescale)).ToList();

        // Distances compare only at one time, which must be late enough for the slowest medium.
        var commonTime = Defaults.FirstTime(reaches.Max(reach => reach.EarliestTime));
        return [.. cases.Zip(reaches, (one, reach) => Summary(one.Chain, reach, commonTime, context))];
    }

    private static CaseTable Summary(MediumStages chain, GaussianReach reach, double commonTime, IStageContext context)
    {
        var diffusivity = context.Table(chain.Diffusivity, "diffusivity");
        var meanKappa = DiffusivityTable.Kappa.Read(diffusivity).Trace / 2;
        var time = chain.Case.Run.Times.DefaultIfEmpty(commonTime).Min();
        Column Distance(double factor) => Column.Real(
            $"reach_{Numeral.Of(factor)}",
            $"The least distance at which the Gaussian is wrong by a factor of {Numeral.Of(factor)} at time t, "
                + "if one was found",
            [reach.Nearest(time, factor).Distance],
            ReachStage.Digits);

        var relative = Precision.Within(chain.Tolerance);
        return new CaseTable(chain.Case, diffusivity.Only(FromDiffusivity).With(
        [
            Column.Real("k_mean", "The mean of κ over directions, (kxx + kyy) / 2", [meanKappa], relative),
            Column.Real("t", "The first of the study's times, or one that suits every case", [time]),
            .. GaussianReach.Factors.Select(Distance),
        ]));
    }

    private static CaseTable FirstSection(CaseStages one, IStageContext context)
    {
        var sections = context.Table(one.Sections, ComparisonStage.Comparison).Only(FromSections);
        var first = sections.Reals("direction")[0];
        return new CaseTable(one.Chain.Case, sections.Where("direction", direction => direction == first));
    }

    /// <summary>The cases' rows, each with its case's number and parameters in front.</summary>
    private static Table Numbered(Study study, IEnumerable<CaseTable> cases) => Rows.Stack(
    [
        .. cases.Select((one, k) => one.Under(study.Swept, ColumnOf)
            .Labelled(Column.Integer("case", "The number in the name of the case's folder", [k + 1]))),
    ]);

    /// <summary>The file counts the seeds as "samples", and under the commands' name too if that is free.</summary>
    private static Table Means(Study study, List<CaseTable> summaries)
    {
        var averaged = summaries.ConvertAll(one => one with { Table = one.Table.Only(["t", .. Averaged]) });
        var means = SeedMean.Of(study, averaged, ColumnOf, count: "samples");
        return means.Has(SeedMean.Count) ? means : means.With(means["samples"] with { Name = SeedMean.Count });
    }
}
