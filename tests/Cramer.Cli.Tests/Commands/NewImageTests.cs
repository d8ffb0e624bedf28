namespace Cramer.Tests.Commands;

public class NewImageTests : CommandLine
{
    [Fact]
    public void The_study_of_an_image_lists_its_values_and_leaves_the_pores_to_the_user()
    {
        var image = Folder.PathOf("a 'scan' #1.tif");
        File.Copy(Repository.PathOf("tests", "images", "lzw.tif"), image);
        var study = Folder.PathOf("studies/scan.toml");

        Assert.Equal(0, Spawn("new", study, "--image", image).Status);
        var text = File.ReadAllText(study);
        Assert.Contains("0 (34.8 %), 128 (32.9 %), 255 (32.3 %)", text);
        Assert.Contains("needs pore", Run("diffusivity", study).Refusal);

        File.WriteAllText(study, text.Replace("# pore =", "pore = [0, 128, 255]").Replace("# crop", "crop"));
        Assert.Equal(1, Assert.Single(Rows("diffusivity", study))["kzz"], tolerance: 1e-6);
    }

    // A process of its own, so that .ci/native reaches every decoder in the native build.
    [Theory]
    [InlineData("16-bit.png", "1001 (30.5 %)")]
    [InlineData("runs.bmp", "1 (30.5 %, shown grey 128)")]
    [InlineData("grey.jpg", "Set pore and threshold")]
    [InlineData("jpeg.tif", "Set pore and threshold")]
    [InlineData("group4.tif", "0 (34.8 %)")]
    [InlineData("grey.raw", "Set size, type and pore")]
    public void Each_kind_of_image_gets_a_study(string file, string said)
    {
        var reply = Spawn("new", "--image", Repository.PathOf("tests", "images", file));

        Assert.Equal(0, reply.Status);
        Assert.Contains(said, reply.Messages);
    }

    [Fact]
    public void Nothing_is_written_for_an_image_that_is_not_there()
    {
        var study = Folder.PathOf("scan.toml");

        Assert.Contains("no such file", Run("new", study, "--image", Folder.PathOf("absent.tif")).Refusal);
        Assert.False(File.Exists(study));
    }

    [Fact]
    public void The_scan_among_the_examples_is_the_sample()
    {
        Assert.Equal(0, Spawn("sample").Status);

        Assert.Equal(
            File.ReadAllBytes(Repository.PathOf("pipeline", "examples", "sample.tif")),
            File.ReadAllBytes(Folder.PathOf("sample.tif")));
    }
}
