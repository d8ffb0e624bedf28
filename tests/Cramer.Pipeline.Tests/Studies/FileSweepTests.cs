using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Tests.Studies;

public sealed class FileSweepTests : ImageFolder
{
    private const string Raw = "[image]\nsize = [2, 2]\npore = 0\n";

    public FileSweepTests()
    {
        Write("a.raw", [0, 0, 0, 1]);
        Write("=b, $c$.raw", [0, 0, 1, 1]);
        Write("007", [0, 1, 1, 1]);
    }

    [Theory]
    [InlineData("file", "file = ['a.raw', '=b, $c$.raw', '007']")]
    [InlineData("scan", "file = 'Scan'\n[parameters]\nscan = ['a.raw', '=b, $c$.raw', '007']")]
    public void Each_file_is_a_case_that_bears_its_name(string parameter, string keys)
    {
        var study = Valid(Raw + keys);

        Assert.Equal([0.75, 0.5, 0.25], study.Cases.Select(one => one.Medium.Geometry.TotalPorosity));
        Assert.Equal($"{parameter} = 007", study.Cases[2].Label);
        Assert.Equal(3, study.Attached.Length);
        var row = new CaseTable(study.Cases[1], new Table("One row", Column.Real("k", "κ", [1])));
        Assert.Equal($"{parameter},k\n\"'=b, $c$.raw\",1\n", Csv.Write(row.Under(study.Swept, each => each.Name)));
    }

    [Fact]
    public void Files_combine_with_numbers_and_can_be_set()
    {
        var study = Valid(Raw + "file = ['a.raw']\nvoxel = 'h'\n[parameters]\nh = [1, 2]", "file=a.raw,007");

        Assert.Equal(
            ["file = a.raw, h = 1", "file = a.raw, h = 2", "file = 007, h = 1", "file = 007, h = 2"],
            study.Cases.Select(one => one.Label));
    }

    [Fact]
    public void Seeds_are_averaged_for_each_file()
    {
        Write("wide.csv", "x,y\n0,0\n2,0\n0,1");
        Write("tall.csv", "x,y\n0,0\n1,0\n0,3");
        var study = Valid("overlap = true\n[parameters]\ns = [1, 2]\n"
            + "[[obstacle]]\nshape = 'polygon'\nfile = ['wide.csv', 'tall.csv']\n"
            + "[[obstacle]]\nshape = 'discs'\ncount = 1\narea_fraction = 0.01\nseed = 's'");
        CaseTable Row(Case one, int k) => new(one, new("One row", Column.Real("k", "κ", [k], new Precision(6))));

        var means = SeedMean.Of(study, [.. study.Cases.Select(Row)], parameter => parameter.Name);

        Assert.Equal(["wide.csv", "tall.csv"], means.Texts("file").ToArray());
        Assert.Equal([0.5, 2.5], means.Reals("k").ToArray());
    }

    [Theory]
    [InlineData("file = ['a.raw', 'gone.raw']", "With file = gone.raw")]
    [InlineData("file = []", "has no values")]
    [InlineData("file = ['a.raw', 3]", "must be text in quotes")]
    [InlineData("file = ['a.raw']\nvoxel = 'file'", "names a file, so it cannot be a number")]
    public void A_mistake_is_named(string keys, string expected) =>
        Assert.Contains(expected, Assert.Single(Mistakes(Raw + keys)));

    [Fact]
    public void Images_too_many_to_hold_are_read_again_and_must_not_have_changed()
    {
        var study = Valid(Raw + "file = ['a.raw', '007', '=b, $c$.raw']");
        var large = Valid("[image]\nsize = [4, 4]\npore = 0\nsubdivide = 1024\nfile = [" + Files(3) + "]");
        Write("2.raw", [0, .. Enumerable.Repeat((byte)1, 15)]);
        Write("007", [0, 0, 0, 1]);
        GC.Collect();

        Assert.Equal(0.25, study.Cases[1].Medium.Geometry.TotalPorosity);
        Assert.Equal(14.0 / 16, large.Cases[1].Medium.Geometry.TotalPorosity);
        Assert.Contains("file = 2.raw has changed", Refusal(large.Cases[2].Subject.Get()));
    }

    [Fact]
    public void A_sweep_may_have_ten_thousand_cases()
    {
        var hundred = $"[{string.Join(", ", Enumerable.Range(1, 100))}]";
        var toml = $"{Raw}file = 'a.raw'\n[parameters]\na = {hundred}\nb = {hundred}\nc = 1";

        Assert.Equal(10_000, Valid(toml).Cases.Length);
        Assert.Contains("the limit is 10000", Assert.Single(Mistakes(toml, "c=1,2")));
    }

    /// <summary>Writes images of 16 voxels, of which the kth has k + 1 solid, and lists their names.</summary>
    private string Files(int count) => string.Join(", ", Enumerable.Range(0, count).Select(k =>
    {
        Write($"{k}.raw", [.. Enumerable.Range(0, 16).Select(voxel => (byte)(voxel <= k ? 1 : 0))]);
        return $"'{k}.raw'";
    }));
}
