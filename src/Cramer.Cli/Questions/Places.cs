using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Studies;

namespace Cramer.Cli.Questions;

/// <summary>Where a question is asked: at each <c>--at</c>, then at each row of <c>--points</c>.</summary>
internal sealed class Places(string shape, string meaning, params ImmutableArray<Wanted> wanted)
{
    public Option<string[]> At { get; } = new("--at") { Description = $"{meaning} Repeats.", HelpName = shape };

    public Option<string> File { get; } = new("--points")
    {
        Description = $"A table of many, headed {shape.ToLowerInvariant()} or in that order; - is standard input.",
        HelpName = "FILE.csv",
    };

    /// <summary>The vectors, for a medium of two dimensions or three. Null is for a study that is faulty.</summary>
    public LanguageExt.Fin<ImmutableArray<Vec>> Points(Session session, int? dimensions) => Read(
        session,
        dimensions == 3 ? wanted : wanted[..2],
        text => Typed.Point(At.Name, text, dimensions),
        table =>
        {
            if (dimensions == 2 && HasThirdComponent(table))
                session.Warn($"The medium is plane, so the column {wanted[2].Name} of {table.File} is not read.");
            return table.Points;
        });

    /// <summary>The values, where a place is one number.</summary>
    public LanguageExt.Fin<ImmutableArray<double>> Numbers(Session session) =>
        Read<double>(session, wanted, text => Typed.Numbers(At.Name, text, 1).Map(one => one[0]), all => all.Values);

    /// <summary>A column elsewhere may mean something else. A z may stand if it is the same in all rows.</summary>
    private bool HasThirdComponent(NumberTable table) =>
        wanted[2] != Wanted.Z
        && wanted[2].In(table.Headings) is { } third
        && third.Cell == wanted[1].In(table.Headings)?.Cell + 1;

    private LanguageExt.Fin<ImmutableArray<T>> Read<T>(
        Session session,
        ImmutableArray<Wanted> columns,
        Func<string, LanguageExt.Fin<T>> ofText,
        Func<NumberTable, LanguageExt.Fin<ImmutableArray<T>>> ofTable)
    {
        var typed = session.Arguments.GetValue(At) ?? [];
        var file = session.Arguments.GetValue(File);
        if (typed.Length == 0 && file is null)
        {
            var own = string.Join(',', columns.Select(column => column.Name.ToUpperInvariant()));
            return Failure.BadInput($"Say where, with --at {own} or --points FILE.csv.");
        }

        var listed = file is null
            ? ImmutableArray<T>.Empty
            : NumberTable.Read(file, columns).Bind(table =>
            {
                foreach (var note in table.Notes) session.Warn(note);
                return ofTable(table);
            });
        return Checked.All(Checked.Each(typed, ofText), listed).Map((few, many) => many.InsertRange(0, few));
    }
}
