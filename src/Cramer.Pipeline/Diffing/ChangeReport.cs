using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Diffing;

/// <summary>A list of changes for a terminal, for a pull request, and for programs.</summary>
internal static class ChangeReport
{
    public static string Text(ImmutableArray<Change> changes) => Lines(
    [
        .. changes.Where(change => change.IsNumerical).GroupBy(change => change.File).SelectMany(file => (string[])
        [
            file.Key,
            .. file.SelectMany(change => change.Parts().Select((part, k) => (k == 0 ? "  " : "    ") + part)),
            $"  because of {file.First().Cause}",
            "",
        ]),
        .. Redrawn(changes, path => path),
        Headline(changes),
    ]);

    public static string Markdown(ImmutableArray<Change> changes)
    {
        var rows = changes.Where(change => change.IsNumerical).Select(change => Row(
            change.File,
            change.Parts().First(),
            change.Absolute?.ToString() ?? "",
            change.Relative?.ToString() ?? "",
            change.Cause?.Stage ?? "",
            change.Cause?.Reason ?? "")).ToList();
        var header = Row("File", "Change", "Largest absolute", "Largest relative", "First stage", "Cause");
        string[] table = rows.Count == 0 ? [] : [header, "|---|---|---|---|---|---|", .. rows, ""];
        return Lines([$"**{Headline(changes)}**", "", .. table, .. Redrawn(changes, Escape)]);
    }

    public static Table Rows(ImmutableArray<Change> changes) => new(
        "A row for each change",
        Column.Text("file", "its path in the folder", changes.Select(change => change.File)),
        Column.Text("change", "its kind", changes.Select(change => change.KindName)),
        Column.Text("column", "the column that changed", changes.Select(change => change.Column)),
        Column.Text("detail", "how much of it", changes.Select(change => change.Detail)),
        Column.Real("absolute", "the largest absolute change", changes.Select(change => SizeOf(change.Absolute))),
        Column.Text("absolute_at", "where that is", changes.Select(change => change.Absolute?.Where ?? "")),
        Column.Real("relative", "the largest relative change", changes.Select(change => SizeOf(change.Relative))),
        Column.Text("relative_at", "where that is", changes.Select(change => change.Relative?.Where ?? "")),
        Column.Text("stage", "the first stage behind it", changes.Select(change => change.Cause?.Stage ?? "")),
        Column.Text("cause", "what changed there", changes.Select(change => change.Cause?.Reason ?? "")));

    private static double SizeOf(Extreme? extreme) => extreme?.Size ?? double.NaN;

    private static string Headline(ImmutableArray<Change> changes) =>
        changes.Where(change => change.IsNumerical).DistinctBy(change => change.File).Count() switch
        {
            0 => "No table differs beyond the tolerance.",
            1 => "1 file differs.",
            var count => $"{count} files differ.",
        };

    private static IEnumerable<string> Redrawn(ImmutableArray<Change> changes, Func<string, string> shown) =>
        changes.Where(change => !change.IsNumerical).Select(change => shown(change.File)).ToList() is [_, ..] files
            ? [$"Redrawn: {string.Join(", ", files)}"]
            : [];

    private static string Row(params string[] cells) => $"| {string.Join(" | ", cells.Select(Escape))} |";

    private static string Escape(string text) => string.Concat(text.Select(c =>
        char.IsControl(c) ? " " : "\\`*_[]<>|&~$@#!".Contains(c) ? $"&#{(int)c};" : c.ToString()));

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
}
