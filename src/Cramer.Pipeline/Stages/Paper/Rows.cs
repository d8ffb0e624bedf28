using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>Tables cut and joined by rows.</summary>
internal static class Rows
{
    /// <summary>One table under another. Where a table lacks a column of reals, its cells are missing.</summary>
    public static Table Stack(IReadOnlyList<Table> tables) => new(
        tables[0].Description,
        tables.SelectMany(table => table.Columns).GroupBy(column => column.Name).Select(Column (same) => same.First() switch
        {
            RealColumn reals => reals with
            {
                Values = [.. tables.SelectMany(
                    table => table.Has(same.Key) ? table.Reals(same.Key) : Enumerable.Repeat(double.NaN, table.Rows))],
                Precision = reals.Precision with
                {
                    Digits = same.Cast<RealColumn>().Min(column => column.Precision.Digits),
                    Floor = same.Cast<RealColumn>().Min(column => column.Precision.Floor),
                },
            },
            IntegerColumn integers => integers with { Values = [.. tables.SelectMany(table => table.Integers(same.Key))] },
            var texts => (TextColumn)texts with { Values = [.. tables.SelectMany(table => table.Texts(same.Key))] },
        }));

    /// <summary>The table with columns in front, each of which repeats its one value.</summary>
    public static Table Labelled(this Table table, params IEnumerable<Column> labels) =>
        new(table.Description, [.. labels.Select(label => Take(label, new int[table.Rows])), .. table.Columns]);

    public static Table Only(this Table table, params IEnumerable<string> names) =>
        new(table.Description, names.Select(name => table[name]));

    public static Table Where(this Table table, string name, Func<double, bool> keep) =>
        table.Take([.. Enumerable.Range(0, table.Rows).Where(row => keep(table.Reals(name)[row]))]);

    /// <summary>The rows that share a value of one column, in order of first appearance.</summary>
    public static ImmutableArray<Table> Split(this Table table, string name) =>
        [.. Enumerable.Range(0, table.Rows).GroupBy(table[name].Format).Select(rows => table.Take([.. rows]))];

    /// <summary>The numbers as they are published.</summary>
    public static Table Rounded(this Table table) => new(table.Description, table.Columns.Select(column =>
        column is RealColumn reals ? reals with { Values = [.. reals.Values.Select(reals.Precision.Round)] } : column));

    private static Table Take(this Table table, int[] rows) =>
        new(table.Description, table.Columns.Select(column => Take(column, rows)));

    private static Column Take(Column column, int[] rows) => column switch
    {
        RealColumn reals => reals with { Values = [.. rows.Select(row => reals.Values[row])] },
        IntegerColumn integers => integers with { Values = [.. rows.Select(row => integers.Values[row])] },
        _ => (TextColumn)column with { Values = [.. rows.Select(column.Format)] },
    };
}
