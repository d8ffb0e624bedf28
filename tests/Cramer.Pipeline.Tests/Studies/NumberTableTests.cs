using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Tests.Studies;

public class NumberTableTests
{
    private static Fin<NumberTable> Discs(string text) => NumberTable.Parse(new PlainText("t.csv", text), Wanted.Discs);

    [Theory]
    [InlineData("x,y,radius\n1.5,-2,0.25\n3,4,0.5")]
    [InlineData("1.5, -2, 0.25\n3, 4, 0.5\n")]
    [InlineData("1,5;-2;0,25\n3;4;0,5\n")]
    [InlineData("sep=;\nX;Y;Radius;\n1,5;-2;0,25;\n;;;\n3;4;0,5;\n")]
    [InlineData("R\tY\tX\n0,25\t-2\t1,5\n\n0,5\t4\t3")]
    [InlineData("  1,5   -2   0,25\n  3     4    0,5")]
    [InlineData("1.5\t\t-2 0.25\n3\t\t4 0.5")]
    [InlineData("\"x\",\"y\",\"r\"\n\"1,5\",\"-2\",\"0,25\"\n\"3\",\"4\",\"0,5\"")]
    [InlineData("Discs of sample 7, measured 2024\n\nx,y,r\n1.5,-2,0.25\n3,4,0.5")]
    [InlineData("2 random discs\n1.5 -2 0.25\n3 4 0.5")]
    [InlineData("Discs as x y radius\n1.5 -2 0.25\n3 4 0.5")]
    [InlineData("# radius y x\n2.5e-01,-2.0e+00,1.5e+00\n5.0e-01,4.0e+00,3.0e+00")]
    [InlineData("# columns: r, x, y\n# by hand\n0.25 1.5 -2\n0.5 3 4 # the big one")]
    [InlineData(",centre_x,centre_y,radius_mm,note\n0,1.5,-2,0.25,\"big, round\"\n1,3,4,0.5,")]
    [InlineData("id x (µm) y (µm) r (µm)\n-- ------ ------ ------\nA 1.5 −2 0.25\nB 3 4 5D-1")]
    [InlineData("x,y,r\n[mm],mm,-\n1.5,-2,0.25\n3,4,0.5")]
    [InlineData("#,x,y,r\n1,1.5,-2,0.25\n2,3,4,0.5")]
    [InlineData(";1,5;-2;0,25\n;3;4;0,5")]
    public void Tables_are_read_as_people_save_them(string text) =>
        Assert.Equal([1.5, -2, 0.25, 3, 4, 0.5], Discs(text).ThrowIfFail().Values.ToArray());

    [Theory]
    [InlineData("", "no rows")]
    [InlineData("x,y,radius\n", "no rows")]
    [InlineData("1,5,2,5,0,25", "line 1: There are 6 columns, and no header")]
    [InlineData("x,y,r\n1,5,2,5,0,25", "decimal marks")]
    [InlineData("x,y,r\n1,2,3\n1,5,2,3", "line 3: Expected 3 cells and found 4")]
    [InlineData("1,2\n3,4", "line 1: radius is missing")]
    [InlineData("1 2 3\n4 5", "line 2: Expected 3 cells and found 2")]
    [InlineData(",2,3\n1,2,3", "line 1: x is missing")]
    [InlineData("x,y,r\nmm,mm,µm\n1,2,3", "different units")]
    [InlineData("x,y,size\n1,2,3", "line 1: The header has no column radius")]
    [InlineData("x,x,y,r\n1,2,3,4", "x could be")]
    [InlineData("x (mm),y (mm),r (µm)\n1,2,3", "different units")]
    [InlineData("1,234;2.5;3", "\"1,234\" is ambiguous")]
    [InlineData("1,234\t2,500\t3", "decimals or thousands")]
    [InlineData("1.234,5;2;3\n1;2;3", "line 1: x is \"1.234,5\"")]
    [InlineData("1,2,oops\n1,2,3", "line 1: radius must be a finite number")]
    [InlineData("x,y,r\nNaN,inf,1", "line 2: y must be a finite number")]
    [InlineData("x,y,r\n1,,3", "line 2: y is missing")]
    [InlineData("1,2,3\n#N/A,2,3", "line 2: x must be")]
    public void A_faulty_or_ambiguous_table_is_refused_with_the_reason(string text, string cause) =>
        Assert.Contains(cause, StudyFolder.Refusal(Discs(text)));

    [Theory]
    [InlineData("f\n0,5\n2")]
    [InlineData("0.5\n2")]
    [InlineData("d1,f\n7,0.5\n8,2")]
    public void One_column_is_a_table_too(string text)
    {
        var table = NumberTable.Parse(new PlainText("t.csv", text), [new Wanted("f")]).ThrowIfFail();
        Assert.Equal([0.5, 2], table.Values.ToArray());
    }

    [Fact]
    public void Any_numbers_come_back_exactly_from_any_dialect()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var rows = Enumerable.Range(0, random.Next(1, 6)).Select(_ => new[] { Any(), Any(), Any() }).ToArray();
            var separator = Pick(",", ", ", ";", "\t", " ", "   ", "|");
            var mark = separator.Contains(',') ? "." : Pick(".", ",");
            var header = Pick("", "", "# ", null);
            int[] order = [0, 1, 2];
            if (header is not null) random.Shuffle(order);
            string[] lines =
            [
                Pick("", "My discs", "# 3 columns, 1 row or more"),
                header is null ? "" : header + Joined(k => new[] { "X", "y", "Radius" }[k]),
                .. rows.Select(row => Joined(k => row[k].ToString("R", null).Replace(".", mark)) + Pick("", "\n")),
            ];
            string Joined(Func<int, string> cell) => string.Join(separator, order.Select(cell));
            var text = string.Join('\n', lines);
            Assert.True(Discs(text).Exists(table => table.Values.SequenceEqual(rows.SelectMany(row => row))), text);
        }

        double Any() =>
            random.Next(4) == 0 ? random.Next(-9, 10) : (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 4));
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
    }

    [Fact]
    public void No_mangled_table_crashes_the_reader()
    {
        string[] pieces = [",", ";", "\t", " ", "\n", "\"", "#", "(", "x", "nan", "-", ".", "e9", ""];
        Assert.All(Mangling.Of("x;y;r\n1,5;2;3\n4;5;6\n", pieces, 4000), text => Discs(text).Reported().Match(
            table => Assert.True(IsWhole(table)),
            error => Assert.StartsWith("t.csv", error.Message)));

        static bool IsWhole(NumberTable table) =>
            table.Values.Length == 3 * table.Count && table.Count > 0 && table.Values.All(double.IsFinite);
    }
}
