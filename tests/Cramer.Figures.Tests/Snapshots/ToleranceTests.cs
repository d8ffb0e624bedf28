using Cramer.Figures.Tests.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Tests.Snapshots;

/// <summary>The comparison lets another CPU's rounding through, and stops a real change.</summary>
public class ToleranceTests
{
    private static IEnumerable<(string Name, Table Table, bool Published)> Tables =>
        from output in PaperBuild.Paper.Outputs
        where output.Value is Table
        select (output.Stage.Name, (Table)output.Value, !output.Stage.Published.IsEmpty);

    private static Table Changed(Table table, Func<RealColumn, int, double> value) => new(
        table.Description,
        table.Columns.Select(column => column is RealColumn reals
            ? reals with { Values = [.. reals.Values.Select((_, row) => value(reals, row))] }
            : column));

    private static IEnumerable<string> Differences(Table before, Table after, bool published) =>
        new Snapshot([("", after, published)]).Differences(new Snapshot([("", before, published)]).ToString());

    [Fact]
    public void Rounding_noise_in_every_number_passes()
    {
        var random = new Random(7);
        Assert.All(Tables, one =>
        {
            double Noise() => 1 + 1e-10 * (random.NextDouble() - 0.5);
            var noisy = Changed(one.Table, (column, row) => column.Values[row] * Noise());
            Assert.Empty(Differences(one.Table, noisy, one.Published));
        });
    }

    [Fact]
    public void A_last_digit_that_rounds_the_other_way_passes()
    {
        static Table Of(double g) => new("", Column.Real("g", "", [g], Precision.Within(1e-6)));

        Assert.NotEqual(Csv.Write(Of(1.00000049999)), Csv.Write(Of(1.00000050001)));
        Assert.Empty(Differences(Of(1.00000049999), Of(1.00000050001), published: true));
    }

    [Fact]
    public void Three_times_the_tolerance_in_any_stages_f_or_g_fails()
    {
        var solved = Tables.Where(one => one.Table.Has("g") || (one.Table.Has("f") && one.Table.Has("xi"))).ToArray();

        Assert.True(solved.Length > 30);
        Assert.All(solved, one => Assert.NotEmpty(Differences(
            one.Table,
            Changed(one.Table, (column, row) => column.Values[row] * (column.Name is "f" or "g" ? 1 + 3e-6 : 1)),
            one.Published)));
    }

    [Theory]
    [InlineData(1 + 3e-6)]
    [InlineData(double.NaN)]
    public void One_changed_cell_of_a_published_table_fails_and_is_named(double factor)
    {
        var table = PaperBuild.Paper.Table("figure-2");
        double Factor(RealColumn column, int row) => column.Name == "g" && row == 300 ? factor : 1;
        var changed = Changed(table, (column, row) => column.Values[row] * Factor(column, row));

        Assert.StartsWith("line 303, cell 5:", Assert.Single(Differences(table, changed, published: true)));
    }
}
