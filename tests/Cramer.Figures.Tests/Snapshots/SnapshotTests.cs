using Cramer.Figures.Paper;
using Cramer.Figures.Tests.Paper;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Tests;

namespace Cramer.Figures.Tests.Snapshots;

/// <summary>Pins every table of every stage in pipeline/. docs/figures.md says how to accept a change.</summary>
public class SnapshotTests
{
    private const string Ending = ".verified.txt";

    private static readonly string Folder = Repository.PathOf("tests", "Cramer.Figures.Tests", "Snapshots", "Verified");
    private static readonly bool Accepting = Environment.GetEnvironmentVariable("ACCEPT_SNAPSHOTS") == "1";

    public static TheoryData<string> Files => [.. FileNames];

    private static IEnumerable<string> FileNames =>
        FigureGraph.Of(PaperBuild.Studies, PaperBuild.Items).Bind(stages => StageGraph.Of(stages)).ThrowIfFail().Stages
            .Where(stage => !stage.ReadsLineage).Select(FileOf).Distinct();

    [Theory]
    [MemberData(nameof(Files))]
    public Task No_number_has_moved(string file)
    {
        var snapshot = new Snapshot(
            from output in PaperBuild.Paper.Outputs
            where output.Value is Table && FileOf(output.Stage) == file
            orderby output.Stage.Kind, output.Stage.Name, output.Name
            select ($"{output.Stage.Name}, {output.Name}", (Table)output.Value, !output.Stage.Published.IsEmpty));
        CompareResult Compare(string verified) => snapshot.Differences(verified).Take(10).ToArray() is [_, ..] moved
            ? CompareResult.NotEqual(string.Join('\n', moved))
            : CompareResult.Equal;
        return Verifier.Verify(snapshot.ToString())
            .UseDirectory(Folder).UseFileName(file).DisableDiff().DontScrubDateTimes().DontScrubGuids()
            .UseStringComparer((_, verified, _) => Task.FromResult(Compare(verified)))
            .AutoVerify(_ => Accepting);
    }

    [Fact]
    public void No_snapshot_outlives_its_stages()
    {
        var left = Directory.GetFiles(Folder, "*" + Ending)
            .ExceptBy(FileNames.Select(name => name + Ending), Path.GetFileName)
            .ToList();
        if (Accepting) left.ForEach(File.Delete);

        Assert.DoesNotContain(left, File.Exists);
    }

    /// <summary>A file for each figure's table, and one for each medium's stages.</summary>
    private static string FileOf(Stage stage) =>
        stage.Published.IsEmpty ? $"stages.{stage.Name.Split('/')[0]}" : $"table.{stage.Name.Split('/')[1]}";
}
