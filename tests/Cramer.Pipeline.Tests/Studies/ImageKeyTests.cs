using System.Runtime.InteropServices;
using Cramer.Pipeline.Studies;

namespace Cramer.Tests.Studies;

public sealed class ImageKeyTests : ImageFolder
{
    private const string Series = "[image]\nfile = 'slices'\npore = 0\nsize = [37, 21]";

    [Fact]
    public void The_identity_is_the_content_and_not_the_encoding()
    {
        var plain = Identity(Valid(Of("deflate.tif", "pore = 0")));

        Assert.Equal(plain, Identity(Valid(Of("bool.npy", "pore = false\nvoxel = [1, 1, 1]\nedges = 'Mirror'"))));
        Assert.Equal(plain, Identity(Valid(Of("big.tif", "pore = 'dark'\nthreshold = 1001"))));
        string[] others =
            ["pore = 128", "pore = 0\nvoxel = 2", "pore = 0\nedges = 'periodic'", "pore = 0\nsubdivide = 2"];
        Assert.All(others, keys => Assert.NotEqual(plain, Identity(Valid(Of("deflate.tif", keys)))));
        Assert.NotEqual(plain, Identity(Valid(Of("grey.raw", "pore = 0\nsize = [21, 37, 5]"))));
    }

    [Fact]
    public void The_keys_reach_the_image()
    {
        const string keys = "pore = [0, 255]\nvoxel = [1, 2, 4]\nedges = 'periodic'\nsubdivide = 2";
        var image = ImageOf(Valid(Of("lzw.tif", keys)));

        Assert.Equal((74, 42, 10), (image.Width, image.Height, image.Depth));
        Assert.Equal((new Vec(0.5, 1, 2), Edges.Periodic), (image.Voxel, image.Edges));
        Assert.Equal(
            8 * Voxels(.., .., .., label => label).Count(label => label != 1),
            image.Phases.Count(phase => phase == 1));
    }

    [Fact]
    public void Cases_that_divide_an_image_alike_share_its_voxels()
    {
        const string sweep = "[parameters]\nlevel = [100, 200]\nside = [1, 2, 3]\n";
        var study = Valid(sweep + Of("lzw.tif", "pore = 'dark'\nthreshold = 'level'\nvoxel = 'side'\nsubdivide = 2"));

        var copies = study.Cases.Select(one => ImmutableCollectionsMarshal.AsArray(ImageOf(one).Phases));
        Assert.Equal((6, 2), (study.Cases.Length, copies.Distinct().Count()));
    }

    [Fact]
    public void Without_pore_the_values_are_listed_with_their_shares()
    {
        Write("four.raw", [7, 7, 7, 200]);

        Assert.Contains(
            "needs pore. Its values are 7 (75.0 %), 200 (25.0 %).",
            Assert.Single(Mistakes("[image]\nfile = 'four.raw'\nsize = [2, 2]")));
    }

    [Fact]
    public void Grey_levels_need_a_threshold()
    {
        Write("ramp.raw", [.. Enumerable.Range(0, 100).Select(level => (byte)level)]);

        var mistake = Assert.Single(Mistakes("[image]\nfile = 'ramp.raw'\nsize = [10, 10]\npore = 0"));
        Assert.Contains("100 values, from 0 to 99", mistake);
        Assert.Contains("threshold", mistake);
    }

    [Theory]
    [InlineData("pore = 1", "line 3: No voxel of the image has the value 1. Its values are 0 (")]
    [InlineData("pore = [0, 1]", "has the value 1")]
    [InlineData("pore = 'dark'", "needs a threshold")]
    [InlineData("pore = 0\nthreshold = 9", "must be \"dark\" or \"light\"")]
    [InlineData("pore = 'dark'\nthreshold = 0", "No voxel of the image is dark")]
    [InlineData("pore = 0\ncrop = [[0, 38], [0, 21], [0, 5]]", "[0, 38] along x ends outside")]
    [InlineData("pore = 0\ncrop = [[0, 37], [4, 4], [0, 5]]", "along y is empty")]
    [InlineData("pore = 0\ncrop = [[0, 37], [0, 21]]", "range for z")]
    [InlineData("pore = 0\nvoxel = [1, 2]", "[dx, dy, dz]")]
    [InlineData("pore = 0\nsize = [37, 21, 5]", "has a header")]
    [InlineData("pore = 0\nsubdivide = 1000", "are too many")]
    [InlineData("pore = 0\n[lattice]\nspacing = 1", "its own cell")]
    [InlineData("pore = 0\n[[phase]]\nlabel = 0\ndiffusivity = 1", "cannot be both")]
    [InlineData("pore = 0\n[[phase]]\nlabel = 3\ndiffusivity = 1", "line 5: No voxel")]
    [InlineData("pore = 0\n[run]\nsource = [1, 1]", "three numbers")]
    public void A_mistake_names_its_cause(string keys, string cause) =>
        Assert.Contains(cause, Assert.Single(Mistakes(Of("deflate.tif", keys))));

    [Theory]
    [InlineData("size = [37, 21, 4]", "type = \"uint16\" with size = [37, 21, 5]")]
    [InlineData("size = [37, 20, 5]\ntype = 'uint16'", "[37, 21, 5]")]
    [InlineData("size = [37, 21, 5]", "type = \"uint8\" with size = [37, 21, 10]")]
    public void A_raw_file_of_the_wrong_length_gets_the_sizes_that_fit(string keys, string fit) =>
        Assert.Contains(fit, Assert.Single(Mistakes(Of("16-bit.raw.gz", $"pore = 1000\n{keys}"))));

    [Fact]
    public void A_palette_that_disguises_the_values_is_reported() =>
        Assert.Contains(Valid(Of("reversed.png", "pore = 0")).Warnings, warning => warning.Contains("shown white"));

    [Fact]
    public void The_limit_follows_the_memory()
    {
        var large = new VoxelCounts(1024, 1024, 1024);

        Assert.Null(ImageLimits.Excess(large, 1, memory: 128L << 30));
        Assert.Contains("crop = [[0, ", ImageLimits.Excess(large, 1, memory: 8L << 30));
        Assert.Null(ImageLimits.Excess(large, 1, memory: 40L << 30, open: 0.1));
        Assert.NotNull(ImageLimits.Excess(large, 1, memory: 40L << 30, open: 0.5));
    }

    [Fact]
    public void Slices_are_stacked_in_natural_order_and_a_gap_is_reported()
    {
        WriteSlices(8, 9, 10, 11, 100);
        Write("slices/notes.txt", "Scanned on Monday.");
        Write("slices/._s8.raw", "What macOS leaves behind.");

        var study = Valid(Series);
        Assert.Equal(Identity(Valid(Of("deflate.tif", "pore = 0"))), Identity(study));
        Assert.Equal(Identity(study), Identity(Valid(Series.Replace("slices", @"slices\S*.RAW"))));
        Assert.Contains(study.Warnings, warning => warning.Contains("a gap between s11.raw and s100.raw"));
        Assert.Equal(5, study.Attached.Length);
    }

    [Theory]
    [InlineData("s6.raw", 700, "s6.raw: The file holds 700 bytes")]
    [InlineData("s05.raw", 777, "the same number")]
    [InlineData("mask.raw", 777, "mask.raw is not named like s1.raw")]
    public void A_file_that_is_no_slice_is_named(string name, int length, string cause)
    {
        WriteSlices(1, 2, 3, 4, 5);
        Write($"slices/{name}", new byte[length]);

        Assert.Contains(cause, Assert.Single(Mistakes(Series)));
    }

    [Theory]
    [InlineData("palette.png", "reversed.png", "in this slice's palette")]
    [InlineData("grey.png", "16-bit.png", "another bit depth")]
    [InlineData("grey.png", "deflate.tif", "is a stack")]
    public void Slices_must_be_alike(string first, string second, string cause)
    {
        Write("slices/1.png", Fixture(first));
        Write("slices/2.png", Fixture(second));

        Assert.Contains(cause, Assert.Single(Mistakes("[image]\nfile = 'slices/*.png'\npore = 0")));
    }

    private void WriteSlices(params int[] numbers)
    {
        for (var z = 0; z < numbers.Length; z++)
            Write($"slices/s{numbers[z]}.raw", Voxels(.., .., z..(z + 1), label => label));
    }
}
