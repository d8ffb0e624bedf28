using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Questions;

/// <summary>The rows that answer a question, and what the user should know about them.</summary>
/// <param name="Parts">Groups of columns with the same rows. People see each as a table; programs get them side by side.</param>
/// <param name="Warnings">What to say on standard error.</param>
internal sealed record Answer(ImmutableArray<Table> Parts, ImmutableArray<string> Warnings)
{
    public static Answer Of(params Column[] columns) => new([new Table("", columns)], []);

    /// <summary>A column of what was asked.</summary>
    public static Column Given<T>(string name, ImmutableArray<T> rows, Func<T, double> value) =>
        Computed(name, rows, value, Precision.Given);

    public static Column Computed<T>(string name, ImmutableArray<T> rows, Func<T, double> value, Precision precision) =>
        new RealColumn(name, "", ImmutableArray.CreateRange(rows, value), precision);

    public static Column Error<T>(ImmutableArray<T> rows, Func<T, double> value) =>
        Computed("error", rows, value, new Precision(1, IsEstimate: true));

    /// <summary>One part of every case's answer, stacked. In a sweep, each row starts with its parameters.</summary>
    public static Table Stack(Study study, IReadOnlyList<(Case Case, Table Part)> answers)
    {
        var first = answers[0].Part;
        if (study.Swept.IsEmpty) return first;
        var names = first.Columns.Select(column => column.Name);
        return new Table(
            first.Description,
            [
                .. study.Parameters.Select(parameter => Column.Real(
                    parameter.ColumnBeside(names),
                    "",
                    answers.SelectMany(each => Enumerable.Repeat(each.Case.Values[parameter.Name], each.Part.Rows)))),
                .. names.Select(name => Column.Real(
                    name,
                    "",
                    answers.SelectMany(each => each.Part.Reals(name)),
                    answers.Select(each => ((RealColumn)each.Part[name]).Precision).MinBy(precision => precision.Floor))),
            ]);
    }
}
