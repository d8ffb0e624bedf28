using Cramer.Pipeline.Tables;
using Cramer.Tests;
using CsCheck;

namespace Cramer.Pipeline.Tests.Tables;

public sealed class TableTests
{
    [Theory]
    [InlineData(Math.PI, 1e-6, 0, "3.141593")]
    [InlineData(Math.PI, 1e-3, 0, "3.142")]
    [InlineData(-Math.PI * 1e-50, 1e-4, 0, "-3.1416e-50")]
    [InlineData(0.99999999999, 1e-6, 0, "1")]
    [InlineData(-3e-17, 1e-6, 1, "0")]
    [InlineData(0.00123456789, 1e-6, 2.5, "0.001235")]
    [InlineData(7e-7, 1e-6, 1, "1e-6")]
    [InlineData(double.NaN, 1e-6, 0, "")]
    [InlineData(double.NegativeInfinity, 1e-6, 0, "-inf")]
    public void A_result_is_printed_to_its_tolerance(double value, double tolerance, double scale, string text) =>
        Assert.Equal(text, Precision.Within(tolerance, scale).Format(value));

    [Theory]
    [InlineData(2.1e-7, "3e-7")]
    [InlineData(3e-7, "3e-7")]
    [InlineData(9.5e-7, "1e-6")]
    [InlineData(4e-14, "1e-8")]
    [InlineData(0, "1e-8")]
    public void An_error_estimate_is_never_rounded_down(double value, string text) =>
        Assert.Equal(text, Precision.Estimate(1e-6).Format(value));

    [Fact]
    public void Rounding_spends_at_most_half_the_tolerance()
    {
        foreach (var (exponent, logTolerance) in Gen.Select(Gen.Double[-300, 300], Gen.Double[-12, -2]).Seeded(2000))
        {
            var (value, tolerance) = (Math.Pow(10, exponent), Math.Pow(10, logTolerance));
            var printed = Numeral.Read(Precision.Within(tolerance).Format(value)).Value;
            Assert.InRange(Math.Abs(printed - value), 0, 0.501 * tolerance * value);
        }
    }

    [Fact]
    public void Text_stays_text_in_a_spreadsheet()
    {
        var texts = Column.Text("=name", "", ["=1+1", "a,\"b\"", "@x"]);
        var table = new Table("t", texts, Column.Real("y", "", [-1, 2, 3]));
        Assert.Equal("'=name,y\n'=1+1,-1\n\"a,\"\"b\"\"\",2\n'@x,3\n", Csv.Write(table));
    }

    [Fact]
    public void Any_text_reads_back_from_csv()
    {
        foreach (var texts in Gen.String[Gen.Char["a ,;\"\r\n=ξ"], 0, 6].Array[1, 5].Seeded(500))
        {
            var lines = Csv.Read(Csv.Write(new Table("t", Column.Text("a", "", texts), Column.Text("b", "", texts))));
            Assert.Equal(texts.Select(text => new List<string> { Csv.Inert(text), Csv.Inert(text) }), lines.Skip(1));
        }
    }

    [Fact]
    public void The_hash_tells_apart_any_two_contents()
    {
        Table[] tables =
        [
            new("t", Column.Real("x", "d", [1, 2])),
            new("t", Column.Real("x", "d", [1, Math.BitIncrement(2)])),
            new("t", Column.Real("y", "d", [1, 2])),
            new("t", Column.Real("x", "e", [1, 2])),
            new("t", Column.Real("x", "d", [1, 2], Precision.Within(1e-6))),
            new("t", Column.Integer("x", "d", [1, 2])),
            new("t", Column.Text("x", "d", ["1", "2"])),
            new("t", Column.Text("x", "d", ["12", ""])),
        ];
        Assert.Distinct(tables.Select(table => table.Hash()));
    }
}
