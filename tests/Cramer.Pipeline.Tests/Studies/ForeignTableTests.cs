using System.IO.Compression;
using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Tests.Studies;

/// <summary>Tables as other programs write them. Each holds discs of radius 1 at (3, 4) and 2 at (8, 6).</summary>
public class ForeignTableTests : StudyFolder
{
    private const string Dump = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n"
        + "0 10\n2 12\n-1 1\nITEM: ATOMS id type ";

    private static readonly double[] Right = [3, 4, 1, 8, 6, 2];

    private static Fin<NumberTable> Discs(string text) => NumberTable.Parse(new PlainText("t.csv", text), Wanted.Discs);

    private Fin<Study> Listed(string table, string keys = "")
    {
        Write("t.csv", table);
        return Load($"[lattice]\nspacing = 10\n[[obstacle]]\nshape = 'discs'\nfile = 't.csv'\n{keys}");
    }

    [Theory]
    [InlineData("# x y diameter\n3 4 2\n8 6 4", "\"diameter\" as the diameter")]
    [InlineData("Discs as x y diameter\n3 4 2\n8 6 4", "as the diameter")]
    [InlineData(" ,Area,Mean,X,Y,%Area\n1,3.14159265,255,3,4,100\n2,12.5663706,255,8,6,100", "\"Area\" as the area")]
    [InlineData(" \tLabel\tArea\tXM\tYM\n1\ta b\t3.14159265\t3\t4\n2\ta b\t12.5663706\t8\t6", "\"XM\" as x")]
    [InlineData("x (mm),y (mm),area (mm²)\n3,4,3.14159265\n8,6,12.5663706", "as the area")]
    [InlineData(",centroid-0,centroid-1,equivalent_diameter_area\n0,4,3,2\n1,6,8,4", "\"centroid-1\" as x")]
    [InlineData("Centroid_1,Centroid_2,EquivDiameter\n3,4,2\n8,6,4", "\"Centroid_1\" as x")]
    [InlineData("centers_1,centers_2,radii\n3,4,1\n8,6,2", "\"centers_2\" as y")]
    [InlineData("\"x\" \"y\" \"r\"\n\"7\" 3 4 1\n\"9\" 8 6 2", "row labels")]
    [InlineData("x y r\n0 3 4 1\n1 8 6 2", "row labels")]
    [InlineData("2\n3 4 1\n8 6 2", "count of rows")]
    [InlineData(Dump + "x y z radius\n1 1 3 4 0 1\n2 1 8 6 0 2", "count of rows")]
    [InlineData(Dump + "xs ys diameter\n1 1 0.3 0.2 2\n2 1 0.8 0.4 4", "from_xs")]
    [InlineData("LAMMPS\n2 atoms\nAtoms # sphere\n1 1 2 1 3 4 0\n2 1 4 1 8 6 0\nVelocities\n1 0 0 0", "diameter")]
    public void Other_programs_tables_are_read_with_a_note(string text, string note)
    {
        var table = Discs(text).ThrowIfFail();
        Assert.Equal(Right, table.Values.Select(value => Math.Round(value, 7)));
        Assert.Contains(note, Assert.Single(table.Notes));
    }

    [Theory]
    [InlineData("0,1,2\n3,4,1", "pandas")]
    [InlineData(",0,1,2\n0,3,4,1", "pandas")]
    [InlineData("Var1,Var2,Var3\n3,4,1", "may be a header")]
    [InlineData("# a b c\n3,4,1", "may be a header")]
    [InlineData("# x y size\n3 4 1", "no column radius")]
    [InlineData("# diameters in mm\n3 4 1", "no column x")]
    [InlineData("# x y r\na,b,c\n3,4,1", "may be a header")]
    [InlineData("x,y,area_bbox,radius_error\n3,4,1,1", "no column radius")]
    [InlineData("pi,pi,pi/4\n7,7,2", "line 1: x must be")]
    [InlineData("3,oops\n7,7,2", "line 1")]
    [InlineData("3\n3 4 1\n8 6 2", "says 3, of 2")]
    [InlineData("x,y,z,r\n3,4,0,1\n8,6,1,2", "one plane")]
    [InlineData("x_px,y_px,radius_mm\n3,4,1", "different units")]
    [InlineData("x,y,area\n3,4,-1", "area must be positive")]
    [InlineData("Label,X,Y,Area\na,3,4,1\nMean,3,4,1", "sums up")]
    [InlineData("n,x,y,r\na,3,4,1\nn,x,y,r\nb,8,6,2", "line 3")]
    [InlineData(Dump + "x y radius\n1 1 3 4 1\n" + Dump + "x y radius\n1 1 3 4 1", "2 snapshots")]
    public void No_line_is_guessed_at(string text, string cause) => Assert.Contains(cause, Refusal(Discs(text)));

    [Fact]
    public void A_workbook_is_read()
    {
        const string main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string[][] cells = [["x", "y", "d"], ["3", "4", "2"], ["8", "6", "4"]];
        var rows = cells.Select((row, r) => $"<row r='{r + 1}'>" + string.Concat(row.Select((cell, c) =>
            $"<c r='{"ABC"[c]}{r + 1}' t='{(r == 0 ? "str" : "n")}'><v>{cell}</v></c>")) + "</row>");
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] = $"<workbook {main} xmlns:r='{links}'>"
                + "<sheets><sheet name='A' sheetId='1' r:id='rId1'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='rId1' Type='{links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
            ["xl/worksheets/sheet1.xml"] =
                $"<worksheet {main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>",
        };
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }
        Assert.Equal(Right, NumberTable.Read(Write("t.xlsx", bytes.ToArray()), Wanted.Discs).ThrowIfFail().Values);
        Assert.Contains("Excel", Refusal(NumberTable.Read(Write("cut.xlsx", bytes.ToArray()[..99]), Wanted.Discs)));
    }

    [Theory]
    [InlineData("x,y,r\n30,40,10\n80,60,20", "scale = 0.1", 5)]
    [InlineData("x,y,r\n3,4,1\n8,6,2", "shrink = 0.5", 1.25)]
    [InlineData("30,40\n80,60", "scale = 0.1\ndiameter = 4", 8)]
    [InlineData("x,y,r\n0,0,2\n10,0,2\n0,10,2\n9.99999,10,2\n0,0,2", "", 4)]
    public void Sizes_and_copies_give_the_right_porosity(string table, string keys, double squaredRadii) =>
        Assert.Equal(1 - Math.PI * squaredRadii / 100, Listed(table, keys).ThrowIfFail().Cases[0].Medium.Porosity, 12);

    [Fact]
    public void A_copy_is_noted_and_a_near_copy_overlaps()
    {
        Assert.Contains("line 3 is a periodic copy", Listed("x,y,r\n0,5,2\n10,5,2").ThrowIfFail().Warnings[0]);
        Assert.Contains("overlap", Refusal(Listed("x,y,r\n0,5,2\n10.01,5,2")));
        Assert.Contains("not both", Refusal(Listed("x,y,r\n0,5,2", "radius = 1")));
    }

    [Theory]
    [InlineData(4, 3)]
    [InlineData(15, 10)]
    public void Overlaps_are_named_up_to_ten(int discs, int named)
    {
        var chain = string.Concat(Enumerable.Range(0, discs).Select(k => $"\n{5 * k}e-1,1,0.3"));
        Assert.Equal(named, Refusal(Listed($"x,y,r{chain}")).Split("Obstacles overlap").Length - 1);
    }

    [Theory]
    [InlineData("R = 3\nr = 'R/3'", "R - r", "R r")]
    [InlineData("center = 2", "center", "center")]
    [InlineData("center = 2", "centre", "centre")]
    [InlineData("Big-Gap = 2", "BIG_GAP", "big_gap")]
    [InlineData("exp = 2", "exp*exp(0)", "exp")]
    public void Parameters_keep_their_own_names(string definitions, string diameter, string names)
    {
        var study = Load($"[parameters]\n{definitions}\n[[obstacle]]\nshape = 'disc'\ndiameter = '{diameter}'")
            .ThrowIfFail();
        Assert.Equal(names.Split(' '), study.Parameters.Select(parameter => parameter.Name));
        Assert.Equal(1 - 1 / (4 * Math.PI), study.Cases[0].Medium.Porosity, 12);
    }
}
