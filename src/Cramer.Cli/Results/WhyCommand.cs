using Cramer.Cli.Shell;
using Cramer.Figures;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using LanguageExt;
using static Cramer.Cli.Results.ResultsOptions;

namespace Cramer.Cli.Results;

/// <summary><c>cramer why</c>.</summary>
internal static class WhyCommand
{
    private const int LineWidth = 100;
    private const int LabelWidth = 14;

    public static Verb Verb() => new(
        "why",
        "Print the whole lineage of a figure or table, found by its content.",
        "cramer why manuscript/figure.svg --results results",
        [Traced, Searched, Common.Format],
        Run);

    private static Fin<int> Run(Session session)
    {
        var path = session.Arguments.GetRequiredValue(Traced);
        var given = session.Arguments.GetValue(Searched);
        var origins =
            from results in given is null ? Tracer.FindResults(path) : Fin<string>.Succ(given)
            from folder in ResultsFolder.OpenExisting(results)
            from found in Tracer.Trace(path, folder, declarations => DeclaredGraph.Of(declarations))
            select found;
        return origins.Map(found =>
        {
            if (session.Format == Format.Json)
                session.Output.WriteLine(StoredJson.Write(found));
            else if (session.Format == Format.Csv)
                session.Print(Rows(found));
            else
                session.Output.WriteLine(string.Join(session.Output.NewLine, found.SelectMany(Describe)));
            return ExitStatus.Fine;
        });

        IEnumerable<string> Describe(Origin origin) =>
        [
            $"{path} is {origin.File}, and is {origin.Status}: {WithFullStop(origin.Reason)}",
            .. origin.Stages.SelectMany(Paragraph),
            "",
            .. Wrapped("packages", Pairs(origin.Packages)),
        ];
    }

    private static string WithFullStop(string text) => text.EndsWith('?') ? text : $"{text.TrimEnd('.')}.";

    private static IEnumerable<string> Paragraph(TracedStage stage) =>
    [
        "",
        stage.Stage,
        .. Fields(stage, Digest.Short).Append(Job(stage)).SelectMany(field => Wrapped($"  {field.Name}", field.Items)),
    ];

    private static IEnumerable<string> Wrapped(string label, IEnumerable<string> items)
    {
        var lines = new List<string>();
        foreach (var item in items)
        {
            if (lines is [.., var last] && last.Length + item.Length < LineWidth - LabelWidth)
                lines[^1] = $"{last}, {item}";
            else
                lines.Add(item);
        }
        return lines.Select((line, k) => (k == 0 ? label : "").PadRight(LabelWidth) + line.ReplaceLineEndings(" "));
    }

    private static Table Rows(ImmutableArray<Origin> origins)
    {
        var rows = origins.SelectMany(origin => origin.Stages.Select(stage => (NamedList[])
        [
            new("file", [origin.File]),
            new("status", [origin.Status]),
            new("stage", [stage.Stage]),
            .. Fields(stage, hash => hash),
            new("packages", Pairs(origin.Packages)),
            Job(stage),
        ])).ToList();
        return new("A row for each stage", rows[0].Select((field, k) => Column.Text(field.Name, "", Cells(k))));

        IEnumerable<string> Cells(int column) => rows.Select(row => string.Join(", ", row[column].Items));
    }

    private static NamedList[] Fields(TracedStage stage, Func<string, string> hash) =>
    [
        new("study", stage.Study is null ? [] : [stage.Study]),
        new("parameters", stage.Parameters.Select(fact => fact.ToString())),
        new("inputs", Pairs(stage.Inputs, hash)),
        new("outputs", Pairs(stage.Outputs, hash)),
        new("code", Pairs(stage.Code)),
        new("facts", stage.Facts.Select(fact => fact.ToString())),
    ];

    private static NamedList Job(TracedStage stage) => new("job", stage.Job is null ? [] : [stage.Job]);

    private static IEnumerable<string> Pairs(ImmutableArray<Fact> facts, Func<string, string>? shown = null) =>
        facts.Select(fact => $"{fact.Name} {shown?.Invoke(fact.Value) ?? fact.Value}".TrimEnd());

    private sealed record NamedList(string Name, IEnumerable<string> Items);
}
