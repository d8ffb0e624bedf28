using System.Diagnostics;
using System.Globalization;
using Cramer.Pipeline.Storage;
using Cramer.Tests;
using static Cramer.Cli.Tests.Results.BuiltStudy;

namespace Cramer.Cli.Tests.Results;

/// <summary>
/// Each fault befalls a real process. The run after it must give the very files of a run that met none.
/// </summary>
[Collection(nameof(BuiltStudy))]
public sealed class FaultTests : IDisposable
{
    private static readonly string[] Build =
        [.. Workspace.Command, "run", "study.toml", "--out", "out", "--format", "json"];

    private readonly Workspace space = new();
    private readonly BuiltStudy undisturbed;

    public FaultTests(BuiltStudy undisturbed)
    {
        this.undisturbed = undisturbed;
        space.Write("study.toml", Workspace.SmallStudy);
    }

    private Store Store => ResultsFolder.StoreIn(space.PathOf("out"));

    public void Dispose() => space.Dispose();

    [Fact]
    public void Kills_at_one_moment_after_another_lose_no_finished_work()
    {
        Func<bool>[] moments =
        [
            () => Store.Files(Store.Artefacts).Any(),
            () => Finished() >= 2,
            () => Finished() >= 5 && Store.Files(Store.Scratch).Any(),
            () => Finished() >= 12,
            () => File.Exists(Store.PathOf(ResultsFolder.JournalFile)),
        ];
        foreach (var moment in moments)
        {
            var process = StartAndAwait(moment);
            process.Kill();
            Workspace.Finish(process);
            Assert.All(Store.Files(Store.Artefacts).Concat(Store.Files(Store.Records)), file =>
                Assert.Equal(Condition.Intact, Store.Check(file)));
        }
        AssertRecovers();
    }

    [UnixFact]
    public void Ctrl_C_stops_the_build_with_a_word()
    {
        // A grid that takes long, so that the signal cannot come too late.
        space.Write("study.toml", Workspace.SmallStudy.Replace("grid = 5", "grid = 201"));
        // A test run in the background inherits a SIGINT that is ignored.
        string[] launcher = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : [];
        var process = StartAndAwait(() => Finished() >= 4, launcher);
        space.Run("sh", "-c", "kill -INT $0", process.Id.ToString(CultureInfo.InvariantCulture));

        var ended = Workspace.Finish(process);

        Assert.Equal((130, ""), (ended.Status, ended.Output));
        Assert.EndsWith("Interrupted.\n", ended.Messages);
        space.Write("study.toml", Workspace.SmallStudy);
        AssertRecovers();
    }

    // A limit on the size of files makes a write fail halfway, as a full disk does, and needs no privilege.
    // The runtime's own double mapping of code would run into it first.
    [UnixFact]
    public void A_full_disk_is_status_4_and_leaves_no_half_written_file()
    {
        const string withSmallFiles = "trap '' XFSZ; ulimit -f 40; DOTNET_EnableWriteXorExecute=0 exec \"$@\"";
        var ended = space.Run(["sh", "-c", withSmallFiles, "sh", .. Build]);

        Assert.True(ended.Status == 4, ended.ToString());
        Assert.Contains("error: Could not write to out.", ended.Messages);
        Assert.Empty(Store.Files(Store.Scratch));
        Assert.NotEqual(0, Finished());
        AssertRecovers();
    }

    [UnixFact]
    public void A_read_only_folder_is_status_4_and_can_still_be_audited()
    {
        space.Copy(undisturbed.Space.PathOf("out"), "out");
        space.Write("study.toml", Workspace.SmallStudy.Replace("1.5", "1.4"));
        // Root writes anywhere, until it gives up that privilege.
        string[] ordinary = Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
            : [];

        space.Run("chmod", "-R", "a-w", "out");
        var (run, verify) =
            (space.Run([.. ordinary, .. Build]), space.Run([.. ordinary, .. Workspace.Command, "verify", "out"]));
        space.Run("chmod", "-R", "u+w", "out");

        Assert.Equal((4, 0), (run.Status, verify.Status));
        Assert.StartsWith("error: Could not write to out.", run.Messages);
        Assert.Equal(undisturbed.Published, space.Published("out"));
    }

    [Fact]
    public void Two_builds_and_a_collection_at_once_do_each_stage_once()
    {
        var first = StartAndAwait(() => Finished() >= 1);
        var second = space.Start(Build);
        var gc = space.Start([.. Workspace.Command, "gc", "out", "--format", "json"]);

        Ended[] ended = [Workspace.Finish(first), Workspace.Finish(second), Workspace.Finish(gc)];

        Assert.All(ended, each => Assert.True(each.Status == 0, each.ToString()));
        Assert.Equal(["cached"], Rows(ended[1], "status").Distinct());
        Assert.Empty(Rows(ended[2], "file"));
        AssertRecovers();
    }

    [UnixFact]
    public void Builds_and_a_collection_at_once_need_no_locks()
    {
        string[] lockless = ["env", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1"];
        var first = StartAndAwait(() => Finished() >= 1, lockless);
        string[][] others = [Build, Build, [.. Workspace.Command, "gc", "out"]];
        Process[] all = [first, .. others.Select(command => space.Start([.. lockless, .. command]))];

        Assert.All(all.Select(Workspace.Finish).ToList(), each => Assert.True(each.Status == 0, each.ToString()));
        Assert.Equal(undisturbed.Published, space.Published("out"));
        Assert.Empty(Store.Files(Store.Scratch).Concat(Store.Files(Store.Turns)));
        AssertRecovers();
    }

    [UnixFact]
    public void Diff_finds_the_commit_whatever_a_hook_has_set()
    {
        CommitResults();
        Git("worktree", "add", "linked");
        string[] hook = [$"GIT_DIR={space.PathOf(".git/worktrees/linked")}", "GIT_INDEX_FILE=index", "GIT_PREFIX="];
        Assert.Empty(Changes("linked/out", hook));
        Assert.Empty(Changes("out", "GIT_DIR=.git", "GIT_WORK_TREE=."));

        Directory.Move(space.PathOf(".git"), space.PathOf("apart"));
        Assert.Empty(Changes("out", "GIT_DIR=apart", "GIT_WORK_TREE=."));

        IEnumerable<string> Changes(string folder, params string[] variables)
        {
            var ended = space.Run(["env", .. variables, .. Workspace.Command, "diff", folder, "--format", "json"]);
            Assert.True(ended.Status == 0, ended.ToString());
            return Rows(ended, "file");
        }
    }

    [UnixFact]
    public void A_failure_of_git_is_given_in_its_words_and_is_no_change()
    {
        CommitResults();
        foreach (var lost in new[] { "out/rate.csv", "out/manifest.json", "out" })
        {
            var id = Git("rev-parse", $"HEAD:{lost}");
            File.Delete(space.PathOf($".git/objects/{id[..2]}/{id[2..]}"));
            AssertRefused(id);
        }
        space.Write(".git/config", "[broken");
        AssertRefused("bad config line");

        void AssertRefused(string words)
        {
            var ended = Command("diff", space.PathOf("out"));
            Assert.Equal((2, ""), (ended.Status, ended.Output));
            Assert.Contains(words, ended.Messages);
        }
    }

    [Fact]
    public void A_flipped_bit_and_a_truncated_record_are_named_and_rebuilt()
    {
        space.Copy(undisturbed.Space.PathOf("out"), "out");
        var ledger = Store.Load<Ledger>(Store.LedgerFile);
        var artefact = ledger.Record("assemble").Outputs[0].File();
        var record = Store.RecordFile(ledger.Record("eigensolve").Key);
        var bytes = File.ReadAllBytes(Store.PathOf(artefact));
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(Store.PathOf(artefact), bytes);
        File.WriteAllBytes(Store.PathOf(record), File.ReadAllBytes(Store.PathOf(record))[..100]);

        var verify = space.Run([.. Workspace.Command, "verify", "out", "--format", "json"]);
        var run = space.Run(Build);

        Assert.Equal(1, verify.Status);
        Assert.Equal([$"store/{artefact} damaged", $"store/{record} damaged"], Rows(verify, "file", "problem"));
        Assert.Equal(
            ["ran assemble output damaged: matrices", "ran eigensolve output damaged: its record"],
            Rows(run, "status", "stage", "reason").Where(row => row.StartsWith("ran")));
        AssertRecovers();
    }

    private void CommitResults()
    {
        space.Copy(undisturbed.Space.PathOf("out"), "out");
        Git("init");
        Git("add", ".");
        string[] author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
        Git([.. author, "-c", "commit.gpgsign=false", "commit", "-m", "Results"]);
    }

    private string Git(params string[] arguments)
    {
        var ended = space.Run(["git", .. arguments]);
        Assert.True(ended.Status == 0, ended.ToString());
        return ended.Output.Trim();
    }

    private int Finished() => Store.Files(Store.Records).Count();

    private Process StartAndAwait(Func<bool> moment, params string[] launcher)
    {
        var process = space.Start([.. launcher, .. Build]);
        while (!moment() && !process.WaitForExit(1))
        {
        }
        return process;
    }

    private void AssertRecovers()
    {
        var finished = Finished();
        var run = Command("run", space.PathOf("study.toml"), "--out", space.PathOf("out"), "--format", "json");

        Assert.True(run.Status == 0, run.ToString());
        Assert.Equal(Finished() - finished, Rows(run, "status").Count(status => status == "ran"));
        Assert.Equal(undisturbed.Published, space.Published("out"));
        Assert.Equal(0, Command("verify", space.PathOf("out")).Status);
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() =>
            Skip = OperatingSystem.IsWindows() ? "It needs signals, limits and modes as Unix has them." : null;
    }
}
