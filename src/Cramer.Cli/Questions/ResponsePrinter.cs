using Cramer.Cli.Shell;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Questions;

/// <summary>Prints the responses of a study's cases as one.</summary>
internal sealed class ResponsePrinter(Session session, Study study, List<(Case Case, Response Response)> responses)
{
    public void Print()
    {
        if (session.Format == Format.Table) PrintParts();
        else session.Print(Stacked(response => response.Whole));
        if (responses.Count > 1 && study.HasSeeds()) PrintMean();
    }

    /// <summary>The first part is what was asked for, and needs no caption.</summary>
    private void PrintParts()
    {
        session.Print(Stacked(response => response.Parts[0]).MapReals(Unfloored));
        foreach (var k in Enumerable.Range(1, responses[0].Response.Parts.Length - 1))
            PrintCaptioned(Stacked(response => response.Parts[k]), session.Output);
    }

    /// <summary>The mean would break the shape of csv and json, so beside those it goes with the messages.</summary>
    private void PrintMean()
    {
        var cases = ByCase(response => response.Parts[0]);
        string[] taken = [.. cases[0].Table.Columns.Select(column => column.Name), SeedMean.Count];
        using var text = new StringWriter();
        PrintCaptioned(SeedMean.Of(study, cases, parameter => parameter.ColumnBeside(taken)), text);
        if (session.Format == Format.Table) session.Output.Write(text);
        else session.Say(text.ToString().Trim('\r', '\n'));
    }

    private void PrintCaptioned(Table table, TextWriter output)
    {
        output.WriteLine($"{output.NewLine}{table.Description}");
        TablePrinter.Print(table, Format.Table, output, session.Threads);
    }

    /// <summary>One part of every response, stacked. In a sweep, each row starts with its parameters.</summary>
    private Table Stacked(Func<Response, Table> part)
    {
        var cases = ByCase(part);
        if (study.Swept.IsEmpty) return cases[0].Table;
        var taken = cases[0].Table.Columns.Select(column => column.Name);
        return Rows.Stack(cases.ConvertAll(one => one.Under(study.Parameters, each => each.ColumnBeside(taken))));
    }

    private List<CaseTable> ByCase(Func<Response, Table> part) =>
        responses.ConvertAll(each => new CaseTable(each.Case, part(each.Response)));

    /// <summary>An error estimate has a floor so that files are the same on every CPU. A screen needs none.</summary>
    private static RealColumn Unfloored(RealColumn column) =>
        column.Precision.IsEstimate ? column with { Precision = column.Precision with { Floor = 0 } } : column;
}
