using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Tests.Snapshots;

/// <summary>Tables as lines of cells, each of which knows how far an earlier snapshot of it may lie.</summary>
internal sealed class Snapshot(IEnumerable<(string Name, Table Table, bool Published)> tables)
{
    private const int SampledRows = 8;
    private const int LongestWhole = 6000;

    /// <summary>For numbers that are evaluated and not solved for, such as vertices or a matrix's entries.</summary>
    private static readonly Precision Evaluated = new(8);

    private readonly Cell[][] lines = [.. tables.SelectMany(one => Lines(one.Name, one.Table, one.Published))];

    public override string ToString() =>
        string.Join('\n', lines.Select(line => string.Join('\t', line.Select(cell => cell.Text))));

    /// <summary>Where an earlier snapshot's text disagrees with these tables by more than their tolerances.</summary>
    public IEnumerable<string> Differences(string earlier)
    {
        var text = earlier.ReplaceLineEndings("\n").TrimEnd('\n');
        var theirs = text.Split('\n').Select(line => line.Split('\t')).ToArray();
        if (theirs.Length != lines.Length) return [$"{theirs.Length} lines became {lines.Length}"];
        return lines.SelectMany((line, n) => line.Length != theirs[n].Length
            ? [$"line {n + 1}: {theirs[n].Length} cells became {line.Length}"]
            : from k in Enumerable.Range(0, line.Length)
              where !line[k].Admits(theirs[n][k])
              select $"line {n + 1}, cell {k + 1}: {theirs[n][k]} became {line[k].Text}");
    }

    /// <summary>A published table whole. Of the others, and of fields, some rows and each column's mean size.</summary>
    private static IEnumerable<Cell[]> Lines(string name, Table table, bool published)
    {
        // An error estimate is good to a factor, and below the tolerance it is the CPU's rounding.
        Column[] columns =
            [.. table.Columns.Where(one => one is not RealColumn { Precision.IsEstimate: true }).Select(Loosened)];
        var whole = table.Rows <= (published ? LongestWhole : SampledRows);
        yield return [new($"# {name}: {table.Rows} rows")];
        yield return [new("row"), .. columns.Select(column => new Cell(column.Name))];
        foreach (var n in Enumerable.Range(0, whole ? table.Rows : SampledRows))
        {
            var row = whole ? n : (int)((table.Rows - 1L) * (n + 1) / SampledRows);
            yield return [new($"{row + 1}"), .. columns.Select(column => CellOf(column, row))];
        }
        if (!whole) yield return [new("mean size"), .. columns.Select(MeanSize)];
    }

    private static Column Loosened(Column column)
    {
        if (column is not RealColumn { Precision.Digits: > 10 } reals) return column;
        var largest = reals.Values.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
        return reals with { Precision = Evaluated with { Floor = 1e-10 * largest } };
    }

    private static Cell CellOf(Column column, int row) =>
        column is RealColumn reals ? Number(reals.Values[row], reals.Precision) : new(column.Format(row));

    private static Cell MeanSize(Column column) => column switch
    {
        RealColumn reals =>
            Number(reals.Values.Where(double.IsFinite).DefaultIfEmpty().Average(Math.Abs), reals.Precision),
        IntegerColumn integers => Number(integers.Values.Average(value => Math.Abs((double)value)), Evaluated),
        _ => new("-"),
    };

    /// <summary>A third of the allowance is for the earlier text's rounding, and the rest is the tolerance.</summary>
    private static Cell Number(double value, Precision precision) => double.IsFinite(value)
        ? new(precision.Format(value), value, 1.5 * Math.Max(precision.Tolerance() * Math.Abs(value), precision.Floor))
        : new(double.IsNaN(value) ? "-" : precision.Format(value));

    private sealed record Cell(string Text, double Value = double.NaN, double Allowance = 0)
    {
        public bool Admits(string earlier) =>
            earlier == Text || Math.Abs((Numeral.Read(earlier) ?? double.NaN) - Value) <= Allowance;
    }
}
