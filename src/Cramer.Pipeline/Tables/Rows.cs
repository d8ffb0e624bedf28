namespace Cramer.Pipeline.Tables;

/// <summary>Tables cut and joined.</summary>
internal static class Rows
{
    /// <summary>One table under another. Where a table lacks a column of reals, its cells are missing.</summary>
    public static Table Stack(IReadOnlyList<Table> tables)
    {
        var columns = tables.SelectMany(table => table.Columns).DistinctBy(column => column.Name);
        return new Table(tables[0].Description, columns.Select(column => Stack(tables, column)));
    }

    /// <summary>The columns of tables with the same rows, as one table.</summary>
    public static Table SideBySide(string description, IEnumerable<Table> tables) =>
        new(description, tables.SelectMany(table => table.Columns));

    /// <summary>The table with columns in front, each of which repeats its one value.</summary>
    public static Table Labelled(this Table table, params IEnumerable<Column> labels)
    {
        var firstRowThroughout = new int[table.Rows];
        var repeated = labels.Select(label => label.Take(firstRowThroughout));
        return new Table(table.Description, [.. repeated, .. table.Columns]);
    }

    /// <summary>The table with more columns at its end.</summary>
    public static Table With(this Table table, params IEnumerable<Column> columns) =>
        new(table.Description, [.. table.Columns, .. columns]);

    /// <summary>The table with more columns just before one that it has.</summary>
    public static Table WithBefore(this Table table, string name, params IEnumerable<Column> columns) =>
        new(table.Description, table.Columns.InsertRange(table.Columns.IndexOf(table[name]), columns));

    public static Table Described(this Table table, string description) => new(description, table.Columns);

    /// <summary>Some columns, in the order named.</summary>
    public static Table Only(this Table table, params IEnumerable<string> names) =>
        new(table.Description, names.Select(name => table[name]));

    public static Table Where(this Table table, string name, Func<double, bool> keep) =>
        table.Take([.. Enumerable.Range(0, table.Rows).Where(row => keep(table.Reals(name)[row]))]);

    /// <summary>The rows that share a value of one column, in order of first appearance.</summary>
    public static ImmutableArray<Table> Split(this Table table, string name) =>
        [.. Enumerable.Range(0, table.Rows).GroupBy(table[name].Format).Select(rows => table.Take([.. rows]))];

    /// <summary>The numbers as they are published.</summary>
    public static Table Rounded(this Table table) =>
        table.MapReals(column => column with { Values = [.. column.Values.Select(column.Precision.Round)] });

    /// <summary>Changes each column of reals, and keeps the others.</summary>
    public static Table MapReals(this Table table, Func<RealColumn, RealColumn> change) =>
        new(table.Description, table.Columns.Select(column => column is RealColumn reals ? change(reals) : column));

    /// <summary>Two columns as the coordinates of points in a plane.</summary>
    public static ImmutableArray<Vec> Vectors(this Table table, string x, string y) =>
        [.. table.Reals(x).Zip(table.Reals(y), (a, b) => new Vec(a, b))];

    private static Column Stack(IReadOnlyList<Table> tables, Column first) => first switch
    {
        RealColumn reals => StackReals(tables, reals),
        IntegerColumn integers => integers with { Values = [.. tables.SelectMany(one => one.Integers(first.Name))] },
        _ => (TextColumn)first with { Values = [.. tables.SelectMany(table => table.Texts(first.Name))] },
    };

    /// <summary>It claims no more digits than any part does, and hides nothing that is signal in any part.</summary>
    private static RealColumn StackReals(IReadOnlyList<Table> tables, RealColumn first)
    {
        var name = first.Name;
        IEnumerable<double> Cells(Table table) =>
            table.Has(name) ? table.Reals(name) : Enumerable.Repeat(double.NaN, table.Rows);
        var parts = tables.Where(table => table.Has(name)).Select(table => (RealColumn)table[name]).ToList();
        return first with
        {
            Values = [.. tables.SelectMany(Cells)],
            Precision = first.Precision with
            {
                Digits = parts.Min(part => part.Precision.Digits),
                Floor = parts.Min(part => part.Precision.Floor),
            },
        };
    }

    private static Table Take(this Table table, int[] rows) =>
        new(table.Description, table.Columns.Select(column => column.Take(rows)));

    public static Column Take(this Column column, int[] rows) => column switch
    {
        RealColumn reals => reals with { Values = [.. rows.Select(row => reals.Values[row])] },
        IntegerColumn integers => integers with { Values = [.. rows.Select(row => integers.Values[row])] },
        _ => (TextColumn)column with { Values = [.. rows.Select(column.Format)] },
    };
}
