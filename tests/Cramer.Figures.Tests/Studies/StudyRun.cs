using System.Net;
using System.Text.RegularExpressions;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Tests;

namespace Cramer.Figures.Tests.Studies;

/// <summary>Runs studies in a scratch folder, and reads the published files as a user would.</summary>
public sealed partial class StudyRun : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    /// <summary>The study that was run last.</summary>
    internal Study Study { get; private set; }

    public void Dispose() => folder.Delete(recursive: true);

    public static string Reference(string medium) =>
        File.ReadAllText(Repository.PathOf("tests", "reference", "media", $"{medium}.toml"));

    public static List<Row> ReferenceRows(string table, string medium) =>
        Parse(File.ReadAllText(Repository.PathOf("tests", "reference", $"{table}.csv")))
            .FindAll(row => row.Text("medium") == medium);

    /// <summary>The names of the stages that ran, in order of name.</summary>
    public string[] Run(string study, string name = "study", bool keepGoing = false)
    {
        var path = Path.Combine(folder.FullName, $"{name}.toml");
        File.WriteAllText(path, study);
        Study = StudyFile.Load(path).ThrowIfFail();
        var outcomes = StudyGraph.Of(Study, "")
            .Bind(stages => StageGraph.Of(stages))
            .Bind(graph => Runner.Run(graph, PathOf(""), new RunSettings { KeepGoing = keepGoing }))
            .ThrowIfFail();
        var ran = outcomes.Where(outcome => outcome.Status == Status.Ran);
        return [.. ran.Select(outcome => outcome.Stage.Name).Order()];
    }

    /// <summary>Runs the last study again, with some stages made to miss their tolerance.</summary>
    public void RunFailing(params string[] names)
    {
        var stages = StudyGraph.Of(Study, "").ThrowIfFail();
        var failing = Ordering.InputsFirst(stages, stage => stage.Inputs)
            .Where(stage => names.Contains(stage.Name))
            .Select(stage => stage with { Compute = _ => Failure.NotConverged($"<No luck>.") });
        // Of two stages with one name, the graph takes the first.
        var graph = StageGraph.Of([.. failing, .. stages]).ThrowIfFail();
        Runner.Run(graph, PathOf(""), new RunSettings { KeepGoing = true }).ThrowIfFail();
    }

    public string PathOf(string file) => Path.Combine(folder.FullName, "out", file);

    public string Text(string file) => File.ReadAllText(PathOf(file));

    public List<Row> Rows(string file) => Parse(Text(file));

    /// <summary>What a reader of the report sees, with single spaces.</summary>
    public string Words(string file = "report.html") =>
        Spaces().Replace(WebUtility.HtmlDecode(Tags().Replace(Text(file), "")), " ");

    private static List<Row> Parse(string csv) =>
        Csv.Read(csv) is var lines ? [.. lines.Skip(1).Select(cells => new Row(lines[0], cells))] : [];

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

public sealed class Row(List<string> names, List<string> cells)
{
    public double this[string name] => Numeral.Read(Text(name)).Value;

    public string Text(string name) => cells[names.IndexOf(name)];
}
