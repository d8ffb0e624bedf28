using System.Text.RegularExpressions;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper;

/// <summary>An item, the stage that makes it, and what its caption reads from its table.</summary>
internal sealed record Illustration(Declaration Item, Stage Stage, Func<Table, string>? Findings);

/// <summary>README.md: every declared figure with its caption, its numbers and the stages behind it.</summary>
internal static partial class Report
{
    /// <summary>More cases of one sweep than this share their boxes in a graph.</summary>
    private const int MostChains = 3;

    private const string Introduction =
        "`dotnet build` writes this page and everything beside it. Each figure is drawn from the table linked under "
        + "it, which has only the digits that the tolerance supports. `cramer why FILE` prints the full lineage of "
        + "any of these files.";

    public static Stage Of(ImmutableArray<Illustration> figures) =>
        new("README", StageKind.Figures, context => new StageResult(("page", Page(figures, context))))
        {
            Parameters = [.. figures.SelectMany(figure => Wording(figure.Item))],
            Inputs = [.. figures.Select(figure => figure.Stage)],
            Published = [new("page", "README.md")],
            ReadsLineage = true,
        };

    /// <summary>Words as Markdown that shows exactly them.</summary>
    public static string Escape(string words) => Markup().Replace(words.ReplaceLineEndings(" "), @"\$0");

    private static IEnumerable<Fact> Wording(Declaration item)
    {
        yield return new($"caption of {item.Name}", item.Caption);
        if (item.Heading.Length > 0) yield return new($"heading of {item.Name}", item.Heading);
    }

    /// <summary>The items without a heading come first, since they would seem to stand under any before them.</summary>
    private static Document Page(ImmutableArray<Illustration> figures, IStageContext context)
    {
        var groups = figures.Select((figure, n) => (Number: n + 1, figure.Item, Shown: figure))
            .GroupBy(figure => Escape(figure.Item.Heading))
            .OrderBy(group => group.Key.Length > 0);
        var contents = groups.SelectMany(group =>
        {
            var links = group.Select(figure => $"- [{Escape(figure.Item.Title)}](#item-{figure.Number})");
            return group.Key.Length == 0 ? links : links.Select(link => $"  {link}").Prepend($"- {group.Key}");
        });
        var sections = groups.SelectMany(group =>
        {
            var parts = group.SelectMany(figure => Section(figure.Number, figure.Shown, context));
            return group.Key.Length == 0 ? parts : parts.Prepend($"## {group.Key}");
        });
        string[] paragraphs = ["# Results", Introduction, string.Join('\n', contents), .. sections];
        return new Document(string.Join("\n\n", paragraphs) + "\n");
    }

    private static IEnumerable<string> Section(int number, Illustration shown, IStageContext context)
    {
        var (item, stage, findings) = shown;
        var table = context.Table(stage, FigureGraph.TableOutput);
        var picture = stage.Published.Select(file => file.Path)
            .FirstOrDefault(path => path.EndsWith(".svg", StringComparison.Ordinal));
        var data = stage.Published.Single(file => file.Output == FigureGraph.TableOutput).Path;
        yield return $"<a name=\"item-{number}\"></a>";
        yield return $"{(item.Heading.Length == 0 ? "##" : "###")} {Escape(item.Title)}";
        if (picture is not null) yield return $"![{Escape(item.Title)}]({Link(picture)})";
        if (item.Caption.Length > 0) yield return Escape(item.Caption);
        if (findings is not null) yield return Escape(findings(table.Rounded()));
        if (picture is null) yield return Grid([.. table.Columns.Select(column => column.Name)], Cells(table));
        yield return $"Data: [{Escape(data)}]({Link(data)})";
        yield return "<details><summary>Columns, stages and parameters</summary>";
        var meanings = table.Columns.Select(column => new[] { column.Name, column.Description });
        yield return Grid(["column", "meaning"], meanings);
        yield return Mermaid.Of(Folded(context.Lineage(stage))).TrimEnd();
        yield return "</details>";
    }

    private static IEnumerable<IEnumerable<string>> Cells(Table table) =>
        Enumerable.Range(0, table.Rows).Select(row => table.Columns.Select(column => column.Format(row)));

    private static string Grid(string[] headings, IEnumerable<IEnumerable<string>> rows)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        var head = Row(headings.Select(Escape));
        var rule = Row(headings.Select(_ => "---"));
        var body = rows.Select(cells => Row(cells.Select(Escape)));
        return string.Join('\n', [head, rule, .. body]);
    }

    private static string Link(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    /// <summary>A long sweep as one chain of boxes. A parameter that varies lists its first and last values.</summary>
    private static ImmutableArray<Step> Folded(ImmutableArray<Step> lineage)
    {
        static string AnyCase(string stage) => CaseLabel().Replace(stage, "/each case/");
        var cases = lineage.CountBy(step => AnyCase(step.Stage)).ToDictionary();
        string Shown(string stage) => cases[AnyCase(stage)] > MostChains ? AnyCase(stage) : stage;
        return [.. lineage.GroupBy(step => Shown(step.Stage)).Select(same => same.First() with
        {
            Stage = same.Key,
            Inputs = [.. same.SelectMany(step => step.Inputs).Select(Shown).Distinct()],
            Parameters = [.. same.SelectMany(step => step.Parameters).GroupBy(fact => fact.Name).Select(Spanning)],
        })];
    }

    private static Fact Spanning(IGrouping<string, Fact> cases) => cases.Distinct().Count() == 1
        ? cases.First()
        : new(cases.Key, $"{cases.First().Value} … {cases.Last().Value} ({cases.Count()} cases)");

    /// <summary>The part of a stage's name that tells the case of a sweep, such as /radius = 2/.</summary>
    [GeneratedRegex("/[^/]+ = [^/]+/")]
    private static partial Regex CaseLabel();

    /// <summary>Inline markup anywhere, and what would start a list at the head of a line.</summary>
    [GeneratedRegex(@"[\\`*_\[\]<>|&~$#@]|:(?=\S)|^[-+=]|(?<=^\d+)[.)](?=\s)")]
    private static partial Regex Markup();
}
