using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Cramer.Pipeline.Tables;
using Parquet;
using Parquet.Schema;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// A table as plain Parquet, with its format, its documentation and a place for its seal in the file's metadata.
/// </summary>
internal static class ParquetTable
{
    private const string SchemaKey = "cramer.schema";

    // Bounds the writer's buffers, however large the matrices.
    private const int RowsInGroup = 1 << 18;

    public static void Write(Table table, Stream file) => WriteAsync(table, file).GetAwaiter().GetResult();

    public static Table Read(Stream file) => ReadAsync(file).GetAwaiter().GetResult();

    private static async Task WriteAsync(Table table, Stream file)
    {
        var schema = Schema.Of(table);
        var fields = schema.Columns.Select(FieldOf).ToArray();
        // The bits of computed numbers hardly compress.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None };
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options);
        writer.CustomMetadata = new Dictionary<string, string>
        {
            ["cramer.format"] = Stamp.Current.Format.ToString(CultureInfo.InvariantCulture),
            [SchemaKey] = StoredJson.Write(schema),
            ["cramer.seal"] = Seal.Blank,
        };
        for (var start = 0; start < table.Rows; start += RowsInGroup)
        {
            var rows = start..Math.Min(table.Rows, start + RowsInGroup);
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in table.Columns.Zip(fields))
            {
                await (column switch
                {
                    RealColumn reals => group.WriteAsync(field, reals.Values.AsMemory()[rows]),
                    IntegerColumn integers => group.WriteAsync(field, integers.Values.AsMemory()[rows]),
                    _ => group.WriteAsync(field, ((TextColumn)column).Values[rows]),
                });
            }
        }
    }

    private static DataField FieldOf(Heading heading) => heading.Type switch
    {
        ColumnType.Real => new DataField<double>(heading.Name),
        ColumnType.Integer => new DataField<int>(heading.Name),
        _ => new DataField<string>(heading.Name),
    };

    private static async Task<Table> ReadAsync(Stream file)
    {
        await using var reader = await ParquetReader.CreateAsync(file);
        var json = reader.CustomMetadata.GetValueOrDefault(SchemaKey, "");
        var schema = StoredJson.Read<Schema>(Encoding.UTF8.GetBytes(json))
            ?? throw new IOException("Cramer did not write this Parquet file.");
        var columns = new List<Column>();
        foreach (var (heading, field) in schema.Columns.Zip(reader.Schema.DataFields))
            columns.Add(await ReadColumn(reader, heading, field));
        return new Table(schema.Description, columns);
    }

    private static async Task<Column> ReadColumn(ParquetReader reader, Heading heading, DataField field)
    {
        switch (heading.Type)
        {
            case ColumnType.Real:
                var reals = await Values<double>(reader, (group, into) => group.ReadAsync(field, into));
                return new RealColumn(heading.Name, heading.Description, reals, heading.Precision!.Value);
            case ColumnType.Integer:
                var integers = await Values<int>(reader, (group, into) => group.ReadAsync(field, into));
                return new IntegerColumn(heading.Name, heading.Description, integers);
            default:
                var texts = await Values<string>(reader, (group, into) => group.ReadAsync(field, into!));
                return new TextColumn(heading.Name, heading.Description, texts);
        }
    }

    private static async Task<ImmutableArray<T>> Values<T>(
        ParquetReader reader, Func<ParquetRowGroupReader, Memory<T>, ValueTask> read)
    {
        var values = new T[reader.Metadata!.NumRows];
        var start = 0;
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            await read(group, values.AsMemory(start, (int)group.RowCount));
            start += (int)group.RowCount;
        }
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }
}
