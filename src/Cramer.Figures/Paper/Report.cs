using System.Text.RegularExpressions;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper;

/// <summary>README.md: every declared figure with its caption, its numbers and the stages behind it.</summary>
internal static partial class Report
{
    /// <summary>More cases of one sweep than this share their boxes in a graph.</summary>
    private const int MostChains = 3;

    public static Stage Of(ImmutableArray<(Declaration Item, Stage Stage)> figures) => new("README", StageKind.Figures, context =>
        new StageResult(("page", new Document(string.Join("\n\n", Page(figures, context)) + "\n"))))
    {
        Parameters = [.. figures.Select(figure => new Fact($"caption of {figure.Item.Name}", figure.Item.Caption))],
        Inputs = [.. figures.Select(figure => figure.Stage)],
        Published = [new("page", "README.md")],
        ReadsLineage = true,
    };

    /// <summary>Words as Markdown that shows exactly them.</summary>
    public static string Escape(string words) => Markup().Replace(words.ReplaceLineEndings(" "), @"\$0");

    private static IEnumerable<string> Page(ImmutableArray<(Declaration Item, Stage Stage)> figures, IStageContext context) =>
    [
        "# Results",
        "`dotnet build` writes this page and everything beside it. Each figure is drawn from the table linked under it, which "
            + "has only the digits that the tolerance supports. `cramer why FILE` prints the full lineage of any of these files.",
        string.Join('\n', figures.Select((figure, n) => $"- [{Escape(figure.Item.Title)}](#item-{n + 1})")),
        .. figures.SelectMany((figure, n) => Section(n + 1, figure.Item, figure.Stage, context)),
    ];

    private static IEnumerable<string> Section(int number, Declaration item, Stage stage, IStageContext context)
    {
        var table = context.Table(stage, FigureGraph.TableOutput);
        var picture = stage.Published.Select(file => file.Path)
            .FirstOrDefault(path => path.EndsWith(".svg", StringComparison.Ordinal));
        var data = stage.Published.Single(file => file.Output == FigureGraph.TableOutput).Path;
        yield return $"<a name=\"item-{number}\"></a>";
        yield return $"## {Escape(item.Title)}";
        if (picture is not null) yield return $"![{Escape(item.Title)}]({Link(picture)})";
        if (item.Caption.Length > 0) yield return Escape(item.Caption);
        if (picture is null) yield return Grid([.. table.Columns.Select(column => column.Name)], Cells(table));
        yield return $"Data: [{Escape(data)}]({Link(data)})";
        yield return "<details><summary>Columns, stages and parameters</summary>";
        yield return Grid(["column", "meaning"], table.Columns.Select(column => new[] { column.Name, column.Description }));
        yield return Mermaid.Of(Folded(context.Lineage(stage))).TrimEnd();
        yield return "</details>";
    }

    private static IEnumerable<IEnumerable<string>> Cells(Table table) =>
        Enumerable.Range(0, table.Rows).Select(row => table.Columns.Select(column => column.Format(row)));

    private static string Grid(string[] headings, IEnumerable<IEnumerable<string>> rows) => string.Join('\n',
        rows.Prepend(headings.Select(_ => "---")).Prepend(headings)
            .Select((row, n) => $"| {string.Join(" | ", n == 1 ? row : row.Select(Escape))} |"));

    private static string Link(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    /// <summary>A long sweep as one chain of boxes, in which a parameter that varies lists its first and last values.</summary>
    private static ImmutableArray<Step> Folded(ImmutableArray<Step> lineage)
    {
        var names = lineage.GroupBy(step => CaseLabel().Replace(step.Stage, "/each case/"))
            .SelectMany(same => same.Select(step => (step.Stage, Shown: same.Count() > MostChains ? same.Key : step.Stage)))
            .ToDictionary(step => step.Stage, step => step.Shown);
        return [.. lineage.GroupBy(step => names[step.Stage]).Select(same => same.First() with
        {
            Stage = same.Key,
            Inputs = [.. same.SelectMany(step => step.Inputs).Select(input => names[input]).Distinct()],
            Parameters = [.. same.SelectMany(step => step.Parameters).GroupBy(fact => fact.Name).Select(Spanning)],
        })];
    }

    private static Fact Spanning(IGrouping<string, Fact> cases) => cases.Distinct().Count() == 1
        ? cases.First()
        : new(cases.Key, $"{cases.First().Value} … {cases.Last().Value} ({cases.Count()} cases)");

    [GeneratedRegex("/[^/]+ = [^/]+/")]
    private static partial Regex CaseLabel();

    /// <summary>Inline markup anywhere, and what would start a list at the head of a line.</summary>
    [GeneratedRegex(@"[\\`*_\[\]<>|&~$#@]|:(?=\S)|^[-+=]|(?<=^\d+)[.)](?=\s)")]
    private static partial Regex Markup();
}
