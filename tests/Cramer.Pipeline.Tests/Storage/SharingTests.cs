using System.Diagnostics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using Cramer.Pipeline.Tests.Running;

namespace Cramer.Pipeline.Tests.Storage;

/// <summary>One store among several processes and programs, with no lock taken.</summary>
public sealed class SharingTests : IDisposable
{
    private const string OtherHost = "0123456789ab00000001cdef01234567";

    private readonly Bench bench = new();

    private Store Store => ResultsFolder.StoreIn(bench.Results);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Only_the_scratch_files_of_dead_processes_are_cleared()
    {
        var ofLiving = Plant($"scratch/{OwnedName.New()}.tmp", TimeSpan.FromHours(1));
        var ofOtherHost = Plant($"scratch/{OtherHost}.tmp", TimeSpan.FromHours(1));
        Plant($"scratch/{OwnedName.Of(EndedProcess())}.tmp", TimeSpan.Zero);
        Plant($"scratch/{new string('f', 32)}.tmp", TimeSpan.FromDays(2));

        Store.Prepare();

        Assert.Equal(new[] { ofLiving, ofOtherHost }.Order(StringComparer.Ordinal), Store.Files(Store.Scratch));
    }

    [Theory]
    [InlineData("computing", "Computing", false)]
    [InlineData("computing", "Publishing", false)]
    [InlineData("computing", "Collecting", true)]
    [InlineData("publishing", "Computing", false)]
    [InlineData("publishing", "Publishing", true)]
    [InlineData("publishing", "Collecting", true)]
    [InlineData("collecting", "Computing", true)]
    [InlineData("collecting", "Collecting", true)]
    public void A_turn_waits_only_for_a_use_that_clashes(string theirs, string ours, bool waits)
    {
        var other = Plant($"turns/{OtherHost}.{theirs}", TimeSpan.Zero);

        Assert.Equal(waits, MustWait(Enum.Parse<StoreUse>(ours)));
        Assert.Equal([other], Store.Files(Store.Turns));
    }

    [Fact]
    public void The_turn_of_a_dead_process_holds_nobody_up()
    {
        Plant($"turns/{OtherHost}.publishing", 2 * Turn.Lifetime);
        Plant($"turns/{OwnedName.Of(EndedProcess())}.publishing", TimeSpan.Zero);

        Assert.False(MustWait(StoreUse.Publishing));
        Assert.Empty(Store.Files(Store.Turns));
    }

    [Fact]
    public void A_crowd_publishes_one_at_a_time()
    {
        var count = 0;
        void CountSlowly()
        {
            using var turn = Turn.Take(Store, StoreUse.Publishing, _ => { }, CancellationToken.None);
            var seen = count;
            Thread.Sleep(5);
            count = seen + 1;
        }
        var crowd = Enumerable.Range(0, 16).Select(_ => new Thread(CountSlowly)).ToList();

        crowd.ForEach(thread => thread.Start());
        crowd.ForEach(thread => thread.Join());

        Assert.Equal(16, count);
    }

    [Fact]
    public void Of_two_shares_that_do_the_same_work_the_first_to_finish_decides()
    {
        var starts = 0;
        StageRecord Compute() =>
            Runner.RunShare(StageGraph.Of([Overtaken()]).ThrowIfFail(), bench.Results, new()).ThrowIfFail()[0].Record;
        Stage Overtaken() => new("mesh", StageKind.Mesh, _ =>
        {
            var start = ++starts;
            if (start == 1) Compute();
            return new StageResult(("bits", new Document($"{start}"))) { Facts = [Fact.Of("start", start)] };
        });

        var slower = Compute();

        Assert.Equal(new Fact("start", "2"), Assert.Single(slower.Facts));
        Assert.Equal(slower.Content(), Compute().Content());
        Assert.Equal(2, starts);
    }

    [Fact]
    public void A_file_that_is_open_for_a_moment_is_tried_again()
    {
        var attempts = 0;
        Disk.Change("rate.csv", () =>
        {
            if (++attempts < 3) throw new IOException("In use", unchecked((int)0x80070020));
        });
        Assert.Equal(3, attempts);
    }

    [Fact]
    public void A_file_that_stays_open_is_named()
    {
        var fault = Assert.Throws<IOException>(() =>
            Disk.Change("rate.csv", () => throw new UnauthorizedAccessException("Access to the path is denied.")));
        Assert.StartsWith("rate.csv: it is open in another program", fault.Message);
    }

    [Fact]
    public void One_file_that_cannot_be_replaced_leaves_all_the_last_results()
    {
        bench.Run(bench.Medium("m"));
        // No system renames a file onto a folder.
        Directory.CreateDirectory(bench.PathOf("blocked.csv"));
        var before = bench.Listing();

        var fault = Assert.Throws<IOException>(() =>
        {
            using var changeover = new Changeover(Store);
            changeover.Delete(bench.PathOf("m/picture.svg"));
            foreach (var file in new[] { "added.csv", "m/squares.csv", "blocked.csv" })
            {
                using var draft = Store.Draft(bench.PathOf(file), stream => stream.Write("new"u8));
                changeover.Commit(draft);
            }
        });

        Assert.Contains("blocked.csv: ", fault.Message);
        Assert.Equal(before, bench.Listing());
    }

    private static int EndedProcess()
    {
        using var git = Process.Start(new ProcessStartInfo("git", "--version") { RedirectStandardOutput = true });
        git.WaitForExit();
        return git.Id;
    }

    private bool MustWait(StoreUse use)
    {
        using var patience = new CancellationTokenSource();
        return Record.Exception(() => Turn.Take(Store, use, _ => patience.Cancel(), patience.Token).Dispose()) switch
        {
            null => false,
            OperationCanceledException => true,
            var fault => throw fault,
        };
    }

    private string Plant(string file, TimeSpan age)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Store.PathOf(file)));
        File.WriteAllText(Store.PathOf(file), "");
        File.SetLastWriteTimeUtc(Store.PathOf(file), DateTime.UtcNow - age);
        return file;
    }
}
