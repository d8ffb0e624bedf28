namespace Cramer.Tests.Studies;

public sealed class ImageFormatTests : ImageFolder
{
    private const string Raw = "\nsize = [37, 21, 5]";

    [Theory]
    [InlineData("grey.png", 1, "0", "128")]
    [InlineData("interlaced.png", 1, "0", "128")]
    [InlineData("la.png", 1, "0", "128")]
    [InlineData("rgb.png", 1, "0", "128")]
    [InlineData("rgba.png", 1, "0", "128")]
    [InlineData("rgb-16.png", 1, "0", "32896")]
    [InlineData("4-bit.png", 1, "0", "7")]
    [InlineData("4-bit.png", 1, "0", "119")]
    [InlineData("16-bit.png", 1, "1000", "1001")]
    [InlineData("palette.png", 1, "0", "1")]
    [InlineData("reversed.png", 1, "2", "1")]
    [InlineData("colours.png", 1, "\"#0000FF\"", "\"#ff0000\"")]
    [InlineData("grey.bmp", 1, "0", "128")]
    [InlineData("rgb.bmp", 1, "0", "128")]
    [InlineData("oldest.bmp", 1, "0", "128")]
    [InlineData("palette.bmp", 1, "0", "1")]
    [InlineData("runs.bmp", 1, "0", "1")]
    [InlineData("rgba.tif", 1, "0", "128")]
    [InlineData("planes.tif", 1, "0", "128")]
    [InlineData("palette.tif", 1, "0", "1")]
    [InlineData("4-bit.tif", 1, "0", "7")]
    [InlineData("12-bit.tif", 1, "0", "2055")]
    [InlineData("deflate.tif", 5, "0", "128")]
    [InlineData("lzw.tif", 5, "0", "128")]
    [InlineData("packbits.tif", 5, "0", "128")]
    [InlineData("tiles.tif", 5, "0", "128")]
    [InlineData("imagej.tif", 5, "0", "128")]
    [InlineData("thumbnail.tif", 5, "0", "128")]
    [InlineData("three-slices.tif", 3, "0", "128")]
    [InlineData("min-is-white.tif", 5, "255", "127")]
    [InlineData("big-little.tif", 5, "0", "128")]
    [InlineData("big.tif", 5, "1000", "1001")]
    [InlineData("one-directory.tif", 5, "1000", "1001")]
    [InlineData("signed.tif", 5, "-1000", "-999")]
    [InlineData("32-bit.tif", 5, "4000000000", "4000000001")]
    [InlineData("float.tif", 5, "0", "0.1")]
    [InlineData("predicted.tif", 5, "0", "0.1")]
    [InlineData("double.tif", 5, "0", "0.1")]
    [InlineData("flat.npy", 1, "-1000", "-999")]
    [InlineData("flat-fortran.npy", 1, "0", "0.1")]
    [InlineData("fortran.npy", 5, "0", "128")]
    [InlineData("long.npy.gz", 5, "-1", "0")]
    [InlineData("grey.raw", 5, "0" + Raw, "128")]
    [InlineData("16-bit.raw.gz", 5, "1000" + Raw + "\ntype = 'uint16-big'", "1001")]
    [InlineData("float.raw.gz", 5, "0" + Raw + "\ntype = 'float32'", "0.1")]
    public void Every_voxel_has_the_value_that_was_saved(string file, int depth, string pore, string grain)
    {
        var phase = $"\n[[phase]]\nlabel = {grain}\ndiffusivity = 2";
        var whole = ImageOf(Valid(Of(file, $"pore = {pore}{phase}")));
        var slices = depth > 1 ? 1..3 : 0..1;
        var crop = $"crop = [[3, 36], [2, 19], [{slices.Start}, {slices.End}]]";
        var part = ImageOf(Valid(Of(file, $"{crop}\npore = {pore}{phase}")));

        Assert.Equal((Width, Height, depth), (whole.Width, whole.Height, whole.Depth));
        Assert.Equal(Voxels(.., .., ..depth, label => (label + 1) % 3), whole.Phases.ToArray());
        Assert.Equal(Voxels(3..36, 2..19, slices, label => (label + 1) % 3), part.Phases.ToArray());
    }

    [Theory]
    [InlineData("1-bit.png", 1)]
    [InlineData("1-bit.bmp", 1)]
    [InlineData("1-bit.tif", 5)]
    [InlineData("1-bit-tiles.tif", 5)]
    [InlineData("group3.tif", 5)]
    [InlineData("group4.tif", 5)]
    public void The_white_of_one_bit_is_both_1_and_255(string file, int depth) => Assert.All(
        ["pore = 1", "pore = 255", "pore = true", "pore = 'light'\nthreshold = 128"],
        keys => Assert.Equal(Voxels(.., .., ..depth, Math.Sign), ImageOf(Valid(Of(file, keys))).Phases.ToArray()));

    [Theory]
    [InlineData("grey.jpg", 1, 64)]
    [InlineData("progressive.jpg", 1, 64)]
    [InlineData("jpeg.tif", 5, 64)]
    [InlineData("grey.png", 1, 128)]
    [InlineData("reversed.png", 1, 64)]
    [InlineData("min-is-white.tif", 5, 64)]
    [InlineData("colours.png", 1, 50)]
    [InlineData("palette.tif", 1, 1)]
    [InlineData("float.tif", 5, 0.1)]
    [InlineData("bool.npy", 5, 0.5)]
    public void Light_is_all_that_is_not_below_the_threshold(string file, int depth, double threshold) => Assert.Equal(
        Voxels(.., .., ..depth, Math.Sign),
        ImageOf(Valid(Of(file, $"pore = 'light'\nthreshold = {threshold}"))).Phases.ToArray());

    [Theory]
    [InlineData("grey.jpg", "JPEG")]
    [InlineData("jpeg.tif", "threshold")]
    [InlineData("transparent.png", "transparent")]
    [InlineData("hyperstack.tif", "2 channels × 5 slices")]
    [InlineData("four-axes.tif", "hyperstack")]
    [InlineData("zstd.tif", "compression")]
    [InlineData("grey.raw", "3,885 bytes")]
    public void What_cannot_be_read_in_one_way_is_refused(string file, string cause) =>
        Assert.Contains(cause, Assert.Single(Mistakes(Of(file, "pore = 0"))));

    [Fact]
    public void A_file_that_is_cut_short_is_refused_or_gives_the_same_image()
    {
        var names = Directory.GetFiles(Repository.PathOf("tests", "images")).Select(Path.GetFileName);
        foreach (var name in names)
        {
            var study = Of(name, "pore = 'dark'\nthreshold = 1");
            if (Load(study).IsFail) continue;
            var whole = Identity(Valid(study));
            var bytes = Fixture(name);
            for (var length = 0; length < bytes.Length; length += bytes.Length / 7)
            {
                Write(name, bytes[..length]);
                Load(study).IfSucc(read => Assert.True(whole == Identity(read), $"{name} at {length} bytes"));
            }
        }
    }

    [Theory]
    [InlineData("grey.png", 100)]
    [InlineData("float.raw.gz", 100)]
    [InlineData("deflate.tif", 300)]
    public void A_changed_byte_is_found_where_the_format_has_a_checksum(string file, int at)
    {
        var study = Of(file, "pore = 0" + (file.Contains("raw") ? Raw + "\ntype = 'float32'" : ""));
        var bytes = Fixture(file);
        bytes[at] ^= 0x10;
        Write(file, bytes);

        Assert.Contains("damaged", Assert.Single(Mistakes(study)));
    }
}
