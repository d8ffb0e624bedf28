using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.Statistics;

namespace Cramer.Cli.Questions;

/// <summary>The mean of an answer over the seeds of a sweep, and its standard error.</summary>
internal static class SeedMean
{
    public static Table Of(Study study, IReadOnlyList<(Case Case, Table Part)> answers)
    {
        Parameter[] kept = [.. study.Swept.Where(parameter => !parameter.IsSeed)];
        var first = answers[0].Part;
        var rows = (
            from samples in answers.GroupBy(each => string.Join(' ', kept.Select(parameter => each.Case.Values[parameter.Name])))
            from row in Enumerable.Range(0, first.Rows)
            select (Samples: samples.ToArray(), Row: row)).ToArray();

        return new Table(
            "Mean over the seeds; se is its standard error",
            [
                .. kept.Select(parameter => Column.Real(
                    parameter.ColumnBeside([.. first.Columns.Select(column => column.Name), "seeds"]),
                    "",
                    rows.Select(each => each.Samples[0].Case.Values[parameter.Name]))),
                Column.Integer("seeds", "", rows.Select(each => each.Samples.Length)),
                .. first.Columns.Cast<RealColumn>().Where(column => !column.Precision.IsEstimate).SelectMany(Summary),
            ]);

        IEnumerable<Column> Summary(RealColumn column)
        {
            double[][] values =
                [.. rows.Select(each => each.Samples.Select(sample => sample.Part.Reals(column.Name)[each.Row]).ToArray())];
            yield return column with { Values = [.. values.Select(ArrayStatistics.Mean)] };
            if (column.Precision == Precision.Given) yield break;
            var errors = values.Select(sample => ArrayStatistics.StandardDeviation(sample) / Math.Sqrt(sample.Length));
            yield return Column.Real($"{column.Name}_se", "", errors, new Precision(2, column.Precision.Floor));
        }
    }
}
