using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.Statistics;

namespace Cramer.Pipeline.Stages;

/// <summary>The cases of a sweep, side by side.</summary>
internal static class SweepStage
{
    private static readonly ImmutableArray<string> FromDiffusivity = ["porosity", "kxx", "kxy", "kyy", "k_major", "k_minor", "error"];
    private static readonly ImmutableArray<string> FromSections = ["direction", "speed", "g", "gaussian", "error"];

    /// <summary>The columns that are averaged over seeds.</summary>
    public static ImmutableArray<string> Averaged { get; } = ["porosity", "kxx", "kxy", "kyy", "k_mean", "reach_2", "reach_10"];

    /// <summary>The name of a parameter's column, in every table here.</summary>
    public static string ColumnOf(Parameter parameter) => parameter.ColumnBeside(
        [.. FromDiffusivity, .. Averaged, .. Averaged.Select(ErrorOf), .. FromSections, "case", "t", "samples"]);

    public static string ErrorOf(string column) => $"{column}_se";

    public static bool HasSeeds(this Study study) => study.Swept.Any(parameter => parameter.IsSeed);

    /// <summary>Gives "sweep", a row a case; "rates", each case's first cross-section of g; and over seeds, "means".</summary>
    public static Stage Of(string prefix, Study study, ImmutableArray<CaseStages> cases) =>
        new($"{prefix}sweep", StageKind.Compare, context =>
        {
            var sweep = Combine(study, cases, context);
            (string, Artefact)[] means = study.HasSeeds() ? [("means", Means(study, sweep))] : [];
            return new StageResult([("sweep", sweep), ("rates", Rates(study, cases, context)), .. means]);
        })
        {
            Parameters =
            [
                Fact.Of("tolerance", study.Tolerance),
                .. study.Swept.Select(parameter => Fact.Of(
                    $"{(parameter.IsSeed ? "seed" : "parameter")} {parameter.Name}",
                    study.Cases.Select(@case => @case.Values[parameter.Name]))),
                Defaults.Parameter("times", [.. study.Cases.SelectMany(@case => @case.Run.Times.Order().Take(1))], 1),
            ],
            Inputs = [.. cases.SelectMany(one => new[] { one.Chain.Diffusivity, one.Timescale, one.Tails, one.Sections })],
            Study = study.Source,
        };

    private static Table Combine(Study study, ImmutableArray<CaseStages> cases, IStageContext context)
    {
        var kappas = cases.Select(one => context.Table(one.Chain.Diffusivity, "diffusivity")).ToList();
        var reaches = cases.Select(one => one.Chain.ReadReach(context, one.Tails, one.Timescale)).ToList();

        // Distances compare only at one time, which must be late enough for the slowest medium.
        var common = Defaults.FirstTime(reaches.Max(reach => reach.EarliestTime));
        var times = study.Cases.Select(@case => @case.Run.Times.DefaultIfEmpty(common).Min()).ToList();
        Column Distances(double factor) => Column.Real(
            $"reach_{Numeral.Of(factor)}",
            $"The least distance at which the Gaussian is wrong by a factor of {Numeral.Of(factor)} at time t, if one was found",
            reaches.Zip(times, (reach, time) => reach.Nearest(time, factor).Distance),
            ReachStage.Digits);

        var means = kappas.Select(kappa => (kappa.Reals("kxx")[0] + kappa.Reals("kyy")[0]) / 2);
        return new Table(
            "Each case of the sweep",
            [
                .. Labels(study, Enumerable.Range(0, cases.Length)),
                .. FromDiffusivity.Select(name => Stacked(kappas, name)),
                Column.Real("k_mean", "The mean of κ over directions, (kxx + kyy) / 2", means, Precision.Within(study.Tolerance)),
                Column.Real("t", "The first of the study's times, or one that suits every case", times),
                .. GaussianReach.Factors.Select(Distances),
            ]);
    }

    private static Table Rates(Study study, ImmutableArray<CaseStages> cases, IStageContext context)
    {
        var sections = cases.Select(one => context.Table(one.Sections, "comparison")).ToList();
        static int FirstRay(Table table) => table.Reals("direction").Count(direction => direction == table.Reals("direction")[0]);
        return new Table(
            "The rate function of each case against the Gaussian's, in the case's first direction",
            [
                .. Labels(study, sections.SelectMany((table, k) => Enumerable.Repeat(k, FirstRay(table)))),
                .. FromSections.Select(name => Stacked(sections, name, FirstRay)),
            ]);
    }

    /// <summary>A mean is missing if any of its samples is, since leaving those out would bias it.</summary>
    public static Table Means(Study study, Table sweep)
    {
        var others = study.Swept
            .Where(parameter => !parameter.IsSeed)
            .Select(parameter => (RealColumn)sweep[ColumnOf(parameter)])
            .ToList();
        var groups = Enumerable.Range(0, sweep.Rows)
            .GroupBy(row => string.Join(' ', others.Select(column => Numeral.Of(column.Values[row]))))
            .ToList();
        Column Over(RealColumn column, Func<IEnumerable<double>, double> statistic) =>
            column with { Values = [.. groups.Select(rows => statistic(rows.Select(row => column.Values[row])))] };
        IEnumerable<Column> Summary(RealColumn column) =>
        [
            Over(column with { Description = $"The mean over seeds of {column.Name}" }, values => values.Average()),
            Over(
                new RealColumn(
                    ErrorOf(column.Name), "Its standard error: the deviation over √samples", column.Values, NoiseOf(column)),
                values => values.StandardDeviation() / Math.Sqrt(values.Count())),
        ];

        return new Table(
            "The mean over seeds, and its standard error",
            [
                .. others.Select(column => Over(column, values => values.First())),
                Column.Integer("samples", "The number of seeds", groups.Select(rows => rows.Count())),
                Over((RealColumn)sweep["t"], values => values.Max()),
                .. Averaged.SelectMany(name => Summary((RealColumn)sweep[name])),
            ]);
    }

    /// <summary>A spread is known no better than the samples are.</summary>
    private static Precision NoiseOf(RealColumn column) =>
        Precision.Within(column.Precision.Tolerance(), column.Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max())
            is var precision && precision.Floor > column.Precision.Floor ? precision : column.Precision;

    private static Column[] Labels(Study study, IEnumerable<int> cases) =>
    [
        Column.Integer("case", "The number in the name of the case's folder", cases.Select(k => k + 1)),
        .. study.Swept.Select(parameter =>
            Column.Real(ColumnOf(parameter), "A parameter of the study", cases.Select(k => study.Cases[k].Values[parameter.Name]))),
    ];

    /// <summary>The first rows of one column of several tables, end to end, with the finest of their precisions.</summary>
    private static RealColumn Stacked(List<Table> tables, string name, Func<Table, int>? rows = null) =>
        tables.Select(table => (RealColumn)table[name]).MinBy(column => column.Precision.Floor)! with
        {
            Values = [.. tables.SelectMany(table => table.Reals(name).Take(rows?.Invoke(table) ?? table.Rows))],
        };
}
