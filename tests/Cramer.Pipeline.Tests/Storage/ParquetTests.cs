using System.Text.Json;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using Cramer.Pipeline.Tests.Running;
using Cramer.Tests;
using CsCheck;
using ParquetSharp;
using Column = Cramer.Pipeline.Tables.Column;

namespace Cramer.Pipeline.Tests.Storage;

public sealed class ParquetTests : IDisposable
{
    private readonly Bench bench = new();

    private Store Store => new(bench.Results);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Any_table_comes_back_bit_for_bit()
    {
        var anyRow = Gen.Select(Gen.Double, Gen.Int, Gen.String[Gen.Char["a,\"\nξ"], 0, 5]);
        foreach (var rows in anyRow.Array[0, 20].Seeded(40))
        {
            var table = new Table(
                "cramer-seal: \"quoted\"",
                Column.Real("ε = 0.1", "a real", rows.Select(row => row.Item1), Precision.Within(1e-8, 3)),
                Column.Integer("n.m", "an integer", rows.Select(row => row.Item2)),
                Column.Text("s", "a text", rows.Select(row => row.Item3)));
            Assert.Equal(table.Hash(), Store.Get(Store.Put("t", table)).Hash());
        }
    }

    [Fact]
    public void A_table_of_several_row_groups_comes_back()
    {
        var roots = Enumerable.Range(0, 600_000).Select(i => Math.Sqrt(i));
        var table = new Table("Long", Column.Real("x", "roots", roots));
        Assert.Equal(table.Hash(), Store.Get(Store.Put("t", table)).Hash());
    }

    [Fact]
    public void Apache_Arrows_reader_gets_the_values_and_their_documentation()
    {
        var table = new Table(
            "Rates",
            Column.Real("g", "the rate function", [Math.PI, double.NaN]),
            Column.Integer("n", "a count", [1, -2]),
            Column.Text("model", "a name", ["Gaussian", "ξ"]));

        using var file = new ParquetFileReader(Store.PathOf(Store.Put("t", table).File()));
        using var group = file.RowGroup(0);
        var metadata = file.FileMetaData.KeyValueMetadata;
        var documented = JsonDocument.Parse(metadata["cramer.schema"]).RootElement.GetProperty("columns")[0];

        Assert.Equal("g", file.FileMetaData.Schema.Column(0).Name);
        Assert.Equal([Math.PI, double.NaN], group.Column(0).LogicalReader<double>().ReadAll(2));
        Assert.Equal([1, -2], group.Column(1).LogicalReader<int>().ReadAll(2));
        Assert.Equal(["Gaussian", "ξ"], group.Column(2).LogicalReader<string>().ReadAll(2));
        Assert.Equal("1", metadata["cramer.format"]);
        Assert.Equal("the rate function", documented.GetProperty("description").GetString());
    }
}
