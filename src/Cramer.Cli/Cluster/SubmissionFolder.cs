using System.Text;
using System.Text.Json;
using Cramer.Pipeline.Storage;
using static System.FormattableString;

namespace Cramer.Cli.Cluster;

/// <summary>
/// A submission's folder in the store: its record, script and logs. Empty files mark what has happened since, so that
/// no two processes ever write one file.
/// </summary>
internal sealed class SubmissionFolder(Store store, string name)
{
    public const string ItemsFile = "items.json";

    private const string Parent = "slurm";
    private const string RecordFile = "submission.json";
    private const string AcceptedMark = "accepted";
    private const string ClosedMark = "closed";

    public string Root => PathOf("");

    public string Script => PathOf(ScriptFile);

    /// <summary>Whether sbatch was heard to accept it. If not, it may have done so all the same.</summary>
    public bool WasAccepted => File.Exists(PathOf(AcceptedMark));

    /// <summary>Nobody waits for a closed submission, and a task of one that starts late does nothing.</summary>
    public bool IsClosed => File.Exists(PathOf(ClosedMark));

    private string ScriptFile => $"{name}.sh";

    /// <summary>Names sort by time.</summary>
    public static string NewName() =>
        Invariant($"cramer-{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString("N")[..6]}");

    public static string LogName(string task) => $"task-{task}.log";

    /// <summary>The submissions that nobody has seen to their end.</summary>
    public static IEnumerable<Submission> OpenIn(Store store) =>
        (Directory.Exists(store.PathOf(Parent)) ? Directory.GetDirectories(store.PathOf(Parent)) : [])
            .Order(StringComparer.Ordinal)
            .Select(path => new SubmissionFolder(store, Path.GetFileName(path)))
            .Where(folder => !folder.IsClosed)
            .Select(folder => folder.Read())
            .OfType<Submission>();

    public string PathOf(string file) => store.PathOf(Path.Combine(Parent, name, file));

    public string LogOf(int task) => PathOf(LogName(Invariant($"{task}")));

    /// <summary>Null where the record is missing or damaged.</summary>
    public Submission? Read()
    {
        try
        {
            return JsonSerializer.Deserialize(Disk.Read(PathOf(RecordFile)), SubmissionJson.Default.Submission);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The record comes last, since it is what makes the folder count.</summary>
    public void Create(Submission submission, string script, string? items)
    {
        Directory.CreateDirectory(Root);
        Write(ScriptFile, script);
        if (items is not null)
            Write(ItemsFile, items);
        Write(RecordFile, JsonSerializer.Serialize(submission, SubmissionJson.Default.Submission));
    }

    public void Accept() => Write(AcceptedMark, "");

    public void Close() => Write(ClosedMark, "");

    /// <summary>Says that a task has tried all its cases, which is then known after Slurm has forgotten it.</summary>
    public void Finish(int task) => Write(FinishedMark(task), "");

    public bool HasFinished(int task) => File.Exists(PathOf(FinishedMark(task)));

    /// <summary>Says how many of a task's cases have come to their last stage, to show progress.</summary>
    public void Tally(int task, int cases) => Write(TallyFile(task), Invariant($"{cases}"));

    public int TallyOf(int task) => int.TryParse(Disk.Read(PathOf(TallyFile(task))), out var cases) ? cases : 0;

    private static string TallyFile(int task) => Invariant($"task-{task}.cases");

    private static string FinishedMark(int task) => Invariant($"task-{task}.finished");

    private void Write(string file, string text) =>
        store.Write(PathOf(file), stream => stream.Write(Encoding.UTF8.GetBytes(text)));
}
