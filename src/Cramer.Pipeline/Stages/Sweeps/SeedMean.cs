using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.Statistics;

namespace Cramer.Pipeline.Stages;

/// <summary>The mean of any table over the seeds of a sweep, and its standard error, for commands and stages.</summary>
internal static class SeedMean
{
    /// <summary>The column that counts the seeds.</summary>
    public const string Count = "seeds";

    public static bool HasSeeds(this Study study) => study.Swept.Any(parameter => parameter.IsSeed);

    /// <summary>The name of the column that holds another's standard error.</summary>
    public static string ErrorOf(string column) => $"{column}_se";

    /// <summary>A mean is missing if any of its samples is, since leaving those out would bias it.</summary>
    /// <param name="study">The sweep.</param>
    /// <param name="cases">Tables of one shape. Reals in the same position are averaged, and text is not.</param>
    /// <param name="columnOf">Names the column of a parameter.</param>
    /// <param name="count">Names the column that counts the seeds.</param>
    public static Table Of(
        Study study, IReadOnlyList<CaseTable> cases, Func<Parameter, string> columnOf, string count = Count)
    {
        var others = study.Swept.RemoveAll(parameter => parameter.IsSeed);
        var samples = Rows.Stack([.. cases.Select(one => one.Under(others, columnOf))]);
        var parameters = samples.Columns[..others.Length];
        var results = samples.Columns[others.Length..].OfType<RealColumn>().Where(one => !one.Precision.IsEstimate);

        string Setting(int row) => string.Join('\n', parameters.Select(column =>
            column is RealColumn reals ? Numeral.Of(reals.Values[row]) : column.Format(row)));
        var groups = Enumerable.Range(0, samples.Rows)
            .GroupBy(row => (Setting(row), Question: row % cases[0].Table.Rows))
            .Select(rows => rows.ToArray())
            .ToArray();
        return new Table(
            "Mean over the seeds; se is its standard error",
            [
                .. parameters.Select(column => column.Take([.. groups.Select(rows => rows[0])])),
                Column.Integer(count, "The number of seeds", groups.Select(rows => rows.Length)),
                .. results.SelectMany(column => Summary(column, groups)),
            ]);
    }

    /// <summary>What was asked is not averaged. Should it differ between seeds, the largest value is shown.</summary>
    private static Column[] Summary(RealColumn column, int[][] groups)
    {
        var samples = groups.Select(rows => rows.Select(row => column.Values[row]).ToArray()).ToList();
        if (column.Precision == Precision.Given)
            return [column with { Values = [.. samples.Select(values => values.Max())] }];
        var means = samples.Select(values => values.Average());
        var errors = samples.Select(values => values.StandardDeviation() / Math.Sqrt(values.Length));
        return
        [
            Column.Real(column.Name, $"The mean over seeds of {column.Name}", means, column.Precision),
            Column.Real(ErrorOf(column.Name), "Its standard error: the deviation over √seeds", errors, NoiseOf(column)),
        ];
    }

    /// <summary>A spread is known no better than the samples are.</summary>
    private static Precision NoiseOf(RealColumn column)
    {
        var largest = column.Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        var ofLargest = Precision.Within(column.Precision.Tolerance(), largest);
        return ofLargest.Floor > column.Precision.Floor ? ofLargest : column.Precision;
    }
}
