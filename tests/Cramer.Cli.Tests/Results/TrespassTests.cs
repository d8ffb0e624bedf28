using Cramer.Tests.Commands;

namespace Cramer.Tests.Results;

public sealed class TrespassTests : CommandLine
{
    private const string Discs = "x,y,radius\n0,0,0.2\n";

    [Theory]
    [InlineData("medium.csv", "The study reads medium.csv")]
    [InlineData("discs.csv", "did not write medium.csv")]
    public void A_file_in_the_way_is_refused_before_any_work_and_in_a_dry_run(string input, string message)
    {
        Write(input, Discs);
        var inTheWay = Write("medium.csv", Discs);
        var home = Path.GetDirectoryName(inTheWay);
        var study = Study(input);

        Assert.Contains(message, Run("run", study, "--out", home, "--dry-run").Refusal);
        Assert.Contains(message, Run("run", study, "--out", home).Refusal);

        Assert.Equal(Discs, File.ReadAllText(inTheWay));
        Assert.Empty(Directory.GetDirectories(home));
    }

    [Fact]
    public void An_input_is_safe_where_a_damaged_manifest_hides_whose_files_are_whose()
    {
        var home = Path.GetDirectoryName(Write("medium.csv", Discs));
        Write("manifest.json", "<<<<<<< \"Cramer\"");
        var results = home;
        if (!OperatingSystem.IsWindows())
            results = Directory.CreateSymbolicLink(Folder.PathOf("link"), home).FullName;

        Assert.Contains("The study reads medium.csv", Run("run", Study("medium.csv"), "--out", results).Refusal);
    }

    [Theory]
    [InlineData("out/store", "store")]
    [InlineData("out/rate.csv/notes.txt", "rate.csv")]
    public void A_file_where_a_folder_goes_is_refused_and_so_is_the_reverse(string file, string named)
    {
        Write("discs.csv", Discs);
        Directory.CreateDirectory(Path.GetDirectoryName(Folder.PathOf(file)));
        Write(file, "mine");

        var reply = Run("run", Study("discs.csv"), "--out", Folder.PathOf("out"), "--dry-run");

        Assert.Contains($"did not write {named} in", reply.Refusal);
    }

    private string Study(string discs) =>
        Write("study.toml", $"[lattice]\nspacing = 1\n[[obstacle]]\nshape = \"discs\"\nfile = \"{discs}\"\n");
}
