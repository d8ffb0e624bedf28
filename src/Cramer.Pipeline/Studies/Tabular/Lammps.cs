using System.Globalization;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>Finds the table of atoms in a dump or a data file of LAMMPS: a count, a header, and the rows.</summary>
internal static class Lammps
{
    private const string AtomsItem = "ITEM: ATOMS";

    /// <summary>A data file gives its count of atoms within this many lines.</summary>
    private const int Preamble = 20;

    private static readonly Dictionary<string, string> ColumnsOfStyle = new()
    {
        ["sphere"] = "id type diameter density x y z",
        ["atomic"] = "id type x y z",
    };

    /// <summary>The lines of the table in a text. Any other text is all table.</summary>
    public static Fin<IEnumerable<TableLine>> TableIn(PlainText text)
    {
        var lines = TableLine.In(text.Content);
        if (lines.FirstOrDefault() is { } top && IsItem(top)) return Dump(text.File, [.. lines]);
        var count = lines.Take(Preamble).FirstOrDefault(line => Words(line) is [_, "atoms"]);
        var section = count is null ? null : lines.FirstOrDefault(line => Words(line) is ["Atoms"]);
        return count is null || section is null ? Fin<IEnumerable<TableLine>>.Succ(lines) : Data(text, count, section);
    }

    private static Fin<IEnumerable<TableLine>> Dump(string file, TableLine[] lines)
    {
        var frames = Array.FindAll(lines, line => line.Text.StartsWith(AtomsItem, StringComparison.Ordinal));
        if (frames is not [var header])
            return new Place(file).Mistake($"The dump has {frames.Length} snapshots of atoms. Keep exactly one.");
        var names = Words(header)[2..];
        var rows = Item(AtomsItem).ToArray();
        foreach (var (axis, name) in Enumerable.Index(["x", "y", "z"]))
        {
            var scaled = Array.FindIndex(names, each => each == $"{name}s" || each == $"{name}su");
            if (scaled < 0 || names.Contains(name)) continue;
            if (Item("ITEM: BOX BOUNDS").ElementAtOrDefault(axis) is not { } bounds
                || Words(bounds) is not [var lower, var upper]
                || !CellNumber.TryRead(lower, out var low)
                || !CellNumber.TryRead(upper, out var high))
            {
                return new Place(file, header.Number)
                    .Mistake($"Scaled coordinates need a rectangular box. Dump x and y in place of xs and ys.");
            }
            names[scaled] = $"{name}_from_{names[scaled]}";
            rows = Array.ConvertAll(rows, row => Unscaled(row, scaled, low, high));
        }
        TableLine[] table = [.. Item("ITEM: NUMBER OF ATOMS"), header with { Text = string.Join(' ', names) }, .. rows];
        return table;

        IEnumerable<TableLine> Item(string title) => lines
            .SkipWhile(line => !line.Text.StartsWith(title, StringComparison.Ordinal))
            .Skip(1)
            .TakeWhile(line => !IsItem(line));
    }

    private static TableLine Unscaled(TableLine row, int column, double low, double high)
    {
        var cells = Words(row);
        if (column < cells.Length && CellNumber.TryRead(cells[column], out var share))
            cells[column] = (low + share * (high - low)).ToString("R", CultureInfo.InvariantCulture);
        return row with { Text = string.Join(' ', cells) };
    }

    private static Fin<IEnumerable<TableLine>> Data(PlainText text, TableLine count, TableLine section)
    {
        var style = text.Content.Split('\n')[section.Number - 1].Split('#')[^1].Trim();
        if (!ColumnsOfStyle.TryGetValue(style, out var names))
        {
            return new Place(text.File, section.Number)
                .Mistake($"Only \"Atoms # sphere\" and \"Atoms # atomic\" are read. Write a dump instead.");
        }

        // Three image flags may follow the columns of any style.
        var width = names.Split(' ').Length;
        var rows = TableLine.In(text.Content)
            .Where(line => line.Number > section.Number && !line.IsComment)
            .TakeWhile(line => Words(line) is [var id, ..] && CellNumber.IsNumber(id))
            .Select(line => line with { Text = string.Join(' ', Words(line).Take(width)) });
        TableLine[] table = [count with { Text = Words(count)[0] }, section with { Text = names }, .. rows];
        return table;
    }

    private static bool IsItem(TableLine line) => line.Text.StartsWith("ITEM: ", StringComparison.Ordinal);

    private static string[] Words(TableLine line) =>
        line.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
}
