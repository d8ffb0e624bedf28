using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using LanguageExt;

namespace Cramer.Pipeline.Diffing;

/// <summary>The user's own git, run in one folder.</summary>
internal sealed class Git
{
    /// <summary>
    /// What git tells a hook about the hook's repository. Inherited, these would make git look there, and take our
    /// folder for the top of the work tree. Variables that carry settings, such as safe.directory, are passed on.
    /// </summary>
    private static readonly string[] RepositoryVariables =
    [
        "GIT_DIR", "GIT_WORK_TREE", "GIT_IMPLICIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_PREFIX", "GIT_INDEX_FILE",
        "GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH", "GIT_GRAFT_FILE",
        "GIT_SHALLOW_FILE", "GIT_NAMESPACE", "GIT_INTERNAL_SUPER_PREFIX",
    ];

    private readonly string folder;
    private readonly string[] location;

    private Git(string folder, params string[] location)
    {
        this.folder = folder;
        this.location = location;
    }

    /// <summary>Finds the repository whose work tree holds the folder.</summary>
    public static Fin<Git> In(string folder)
    {
        try
        {
            var found = new Git(folder);
            var answer = found.AskIfInWorkTree();
            if (answer.Text == "true") return found;
            if (answer.Status != 0 && !answer.Complaint.Contains("not a git repository (or any"))
                return Failure.BadInput($"Git cannot read the repository of {folder}. {answer.Account}");
            if (KeptApart(folder) is { } named && named.AskIfInWorkTree().Text == "true") return named;
            return Failure.BadInput($"{folder} is not in a git repository. Give a second folder to compare it with.");
        }
        catch (Win32Exception fault)
        {
            var cause = new Win32Exception(fault.NativeErrorCode).Message;
            return Failure.BadInput($"Comparing with a commit needs git on the PATH, and it did not start: {cause}.");
        }
    }

    /// <summary>The blob of each file that a revision has under the folder, by its path from there.</summary>
    public Fin<ImmutableDictionary<string, string>> Files(string revision)
    {
        var commit = Run("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");
        if (commit.Status != 0)
        {
            var account = commit is { Status: 1, Complaint: "" } ? "" : $" {commit.Account}";
            return Failure.BadInput($"Git knows no commit '{revision}' in {folder}.{account}");
        }
        var tree = Run("ls-tree", "-r", "-z", commit.Text);
        if (tree.Status != 0)
            return Failure.BadInput($"Git cannot list {folder} at {revision}. {tree.Account}");

        // An entry is "mode type id", a tab, and the path.
        var blobs =
            from entry in tree.Text.Split('\0', StringSplitOptions.RemoveEmptyEntries)
            let parts = entry.Split('\t', 2)
            let fields = parts[0].Split(' ')
            where fields[1] == "blob"
            select KeyValuePair.Create(parts[1], fields[2]);
        return ImmutableDictionary<string, string>.Empty.SetItems(blobs);
    }

    /// <summary>Throws, as reading any file does, if git cannot give the content.</summary>
    public byte[] Read(string file, string blob)
    {
        var answer = Run("cat-file", "blob", blob);
        return answer.Status == 0
            ? answer.Output
            : throw new IOException($"Git cannot give the committed {file}. {answer.Account}");
    }

    /// <summary>A work tree with no .git in it is known only by these two variables together.</summary>
    private static Git? KeptApart(string folder) =>
        Environment.GetEnvironmentVariable("GIT_DIR") is [_, ..] repository
        && Environment.GetEnvironmentVariable("GIT_WORK_TREE") is [_, ..] tree
            ? new(folder, $"--git-dir={Path.GetFullPath(repository)}", $"--work-tree={Path.GetFullPath(tree)}")
            : null;

    private GitAnswer AskIfInWorkTree() => Run("rev-parse", "--is-inside-work-tree");

    private GitAnswer Run(params string[] arguments)
    {
        var start = new ProcessStartInfo("git", ["-C", folder, .. location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var variable in RepositoryVariables)
            start.Environment.Remove(variable);
        // Only its words tell a missing repository from a broken one, so they must not be translated.
        start.Environment["LC_ALL"] = "C";

        using var git = Process.Start(start)!;
        var complaint = git.StandardError.ReadToEndAsync();
        using var output = new MemoryStream();
        git.StandardOutput.BaseStream.CopyTo(output);
        git.WaitForExit();
        return new(git.ExitCode, output.ToArray(), complaint.GetAwaiter().GetResult().Trim());
    }

    private sealed record GitAnswer(int Status, byte[] Output, string Complaint)
    {
        public string Text => Encoding.UTF8.GetString(Output).TrimEnd('\r', '\n');

        public string Account => Complaint == "" ? $"It ended with status {Status}." : $"It says:\n{Complaint}";
    }
}
