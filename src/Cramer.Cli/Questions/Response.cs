using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Questions;

/// <summary>The rows that answer a question, and what the user should know about them.</summary>
/// <param name="Parts">Groups of columns. People see each as a table, and programs get them side by side.</param>
/// <param name="Warnings">What to say on standard error.</param>
internal sealed record Response(ImmutableArray<Table> Parts, ImmutableArray<string> Warnings)
{
    public static Response Of(Table table) => new([table], []);

    /// <summary>Adds the warnings of some results, each once. A result that has none gives null.</summary>
    public Response Warning(IEnumerable<string?> warnings) =>
        this with { Warnings = [.. Warnings, .. warnings.OfType<string>().Distinct()] };

    /// <summary>All the columns, as one table.</summary>
    public Table Whole => Rows.SideBySide(Parts[0].Description, Parts);
}
