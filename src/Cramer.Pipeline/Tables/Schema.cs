namespace Cramer.Pipeline.Tables;

internal enum ColumnType
{
    Real,
    Integer,
    Text,
}

/// <summary>All about a column but its values. Only a column of reals has a precision.</summary>
internal sealed record Heading(string Name, ColumnType Type, string Description, Precision? Precision = null);

/// <summary>All about a table but its values, as the manifest and each Parquet file document it.</summary>
internal sealed record Schema(string Description, ImmutableArray<Heading> Columns)
{
    public static Schema Of(Table table) => new(table.Description, [.. table.Columns.Select(HeadingOf)]);

    private static Heading HeadingOf(Column column) => column switch
    {
        RealColumn reals => new(column.Name, ColumnType.Real, column.Description, reals.Precision),
        IntegerColumn => new(column.Name, ColumnType.Integer, column.Description),
        _ => new(column.Name, ColumnType.Text, column.Description),
    };
}
