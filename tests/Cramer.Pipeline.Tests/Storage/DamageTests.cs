using Cramer.Pipeline.Diffing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tests.Running;
using Cramer.Pipeline.Upkeep;
using Cramer.Tests;
using CsCheck;
using static Cramer.Pipeline.Tests.Running.Bench;

namespace Cramer.Pipeline.Tests.Storage;

public sealed class DamageTests : IDisposable
{
    private readonly Bench bench = new();

    public DamageTests() => bench.Run(bench.Medium("a"));

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("flipped", "damaged")]
    [InlineData("truncated", "damaged")]
    [InlineData("emptied", "damaged")]
    [InlineData("deleted", "missing")]
    public void Harm_to_any_file_is_named_by_verify_and_mended_by_the_next_run(string harm, string problem)
    {
        var whole = bench.Listing();
        var paths = whole.Select(line => line.Split(' ')[0].Replace('\\', '/'));
        var files = paths.Except(["store/lock", "store/.gitignore"]).ToList();
        Assert.Equal(11, files.Count);
        foreach (var file in files)
        {
            var bytes = File.ReadAllBytes(bench.PathOf(file));
            File.Delete(bench.PathOf(file));
            if (harm == "flipped")
                bytes[bytes.Length / 2] ^= 4;
            var harmed = harm switch { "truncated" => bytes[..^3], "emptied" => [], _ => bytes };
            if (harm != "deleted")
                File.WriteAllBytes(bench.PathOf(file), harmed);

            Assert.Equal([(file, problem)], Verify().Select(finding => (finding.File, finding.Problem)));
            var planned = Reasons(bench.Plan(bench.Medium("a")), Status.Stale);
            Assert.Equal(planned, Reasons(bench.Run(bench.Medium("a"))));
            if (file is not ("manifest.json" or "store/current.json" or "store/format.json"))
                Assert.Contains($"output {problem}", Assert.Single(planned));
            Assert.Equal(whole, bench.Listing().Where(line => !line.Contains("displaced")));
        }
    }

    [Fact]
    public void Every_bit_of_an_artefact_and_a_record_is_covered()
    {
        var store = bench.Open().Store;
        var record = bench.Open().Ledger.Record("a/squares");
        foreach (var file in new[] { record.Outputs[0].File(), Store.RecordFile(record.Key) })
        {
            var bytes = File.ReadAllBytes(store.PathOf(file));
            bool Holds() => Seal.Holds(new MemoryStream(bytes), Path.GetFileName(file));
            Assert.True(Holds());
            for (var bit = 0; bit < 8 * bytes.Length; bit++)
            {
                bytes[bit / 8] ^= (byte)(1 << (bit % 8));
                Assert.False(Holds(), $"bit {bit} of {file}");
                bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            }
        }
    }

    [Fact]
    public void No_mangled_manifest_or_table_crashes_a_command()
    {
        string[] files = ["manifest.json", "a/squares.csv"];
        var whole = files.ToDictionary(file => file, file => File.ReadAllBytes(bench.PathOf(file)));
        var original = Edition.InFolder(bench.Results).ThrowIfFail().Ledger;
        foreach (var (which, at, bits) in Gen.Select(Gen.Int[0, 1], Gen.Int[0, 5000], Gen.Byte[1, 255]).Seeded(300))
        {
            var file = files[which];
            var bytes = whole[files[which]].ToArray();
            bytes[at % bytes.Length] ^= bits;
            File.WriteAllBytes(bench.PathOf(file), bytes);
            var before = new Edition(original, ResultsFolder.StoreIn(bench.Results), path =>
                whole.GetValueOrDefault(path) ?? File.ReadAllBytes(bench.PathOf(path)));

            var found = Verifier.Verify(bench.Results, bench.Settings)
                .Match(verdict => verdict.Findings[0].File, error => error.Message);
            Edition.InFolder(bench.Results).IfSucc(after =>
                Assert.All(ResultsDiff.Between(before, after, null), change => Assert.Equal(file, change.File)));

            Assert.Contains(file, found);
            File.WriteAllBytes(bench.PathOf(file), whole[file]);
        }
    }

    [Fact]
    public void A_sound_artefact_under_another_ones_name_is_damage()
    {
        var grid = Artefact("a/grid");
        var squares = Artefact("a/squares");
        File.Copy(bench.PathOf(grid), bench.PathOf(squares), overwrite: true);
        Assert.Equal(new Finding(squares, "damaged", "a/squares"), Assert.Single(Verify()));
    }

    [Fact]
    public void Damage_to_what_an_earlier_build_left_is_named_until_it_is_collected()
    {
        var earlier = Artefact("a/squares");
        bench.Run(bench.Medium("a", scale: 2));
        File.WriteAllText(bench.PathOf(earlier), "");

        Assert.Equal(earlier, Assert.Single(Verify()).File);
        Collector.Collect(bench.Results, dry: false, bench.Settings).ThrowIfFail();
        Assert.Empty(Verify());
    }

    [Fact]
    public void Nothing_is_computed_from_an_artefact_that_is_damaged_during_a_run()
    {
        var grid = bench.Medium("a").Inputs[0].Inputs[0];
        var file = bench.PathOf(Artefact("a/grid"));
        var reader = new Stage("reader", StageKind.Compare, context =>
        {
            File.AppendAllText(file, "x");
            return new StageResult(("copy", context.Table(grid, "points")));
        })
        { Inputs = [grid] };

        var error = ErrorOf(Runner.Run(GraphOf(reader), bench.Results, bench.Settings));
        Assert.Contains("damaged while in use", error.Message);
    }

    [Theory]
    [InlineData("store/format.json")]
    [InlineData("manifest.json")]
    public void A_newer_format_is_refused_and_left_alone(string file)
    {
        File.WriteAllText(bench.PathOf(file), bench.Text(file).Replace("\"format\": 1", "\"format\": 2"));
        var before = bench.Listing();

        Assert.All(
            [
                ErrorOf(Runner.Run(GraphOf(bench.Medium("b")), bench.Results, bench.Settings)),
                ErrorOf(Verifier.Verify(bench.Results, bench.Settings)),
                ErrorOf(Collector.Collect(bench.Results, dry: false, bench.Settings)),
            ],
            error => Assert.Equal((2, true), (error.Code, error.Message.Contains("format 2, which is newer"))));
        Assert.Equal(before, bench.Listing());
    }

    [Fact]
    public void Recomputing_finds_numbers_that_the_code_no_longer_gives()
    {
        Verification Recompute() =>
            Verifier.Verify(bench.Results, bench.Settings, _ => GraphOf(bench.Medium("a"))).ThrowIfFail();

        Assert.Empty(Recompute().Findings);
        bench.Drift = 1 + 1e-5;
        Assert.Equal(["a/squares.csv", Artefact("a/squares")], Recompute().Findings.Select(finding => finding.File));
    }

    [Fact]
    public void Collecting_removes_what_it_listed_which_is_only_what_no_result_uses()
    {
        File.WriteAllText(bench.PathOf("store/artefacts/notes.txt"), "mine");
        var needed = bench.Listing();
        bench.Run(bench.Medium("a", scale: 2));
        bench.Run(bench.Medium("a"));
        var all = bench.Listing();

        var listed = Collector.Collect(bench.Results, dry: true, bench.Settings).ThrowIfFail();
        Assert.Equal(all, bench.Listing());
        var removed = Collector.Collect(bench.Results, dry: false, bench.Settings).ThrowIfFail();

        Assert.Equal<Garbage>(listed, removed);
        Assert.Equal(all.Length - needed.Length, removed.Length);
        Assert.Equal(needed, bench.Listing());
    }

    [Fact]
    public void Collecting_keeps_everything_when_it_cannot_tell_what_is_used()
    {
        File.WriteAllText(bench.PathOf("store/current.json"), "{");
        Assert.Empty(Collector.Collect(bench.Results, dry: false, bench.Settings).ThrowIfFail());
    }

    private string Artefact(string stage) => $"store/{bench.Open().Ledger.Record(stage).Outputs[0].File()}";

    private ImmutableArray<Finding> Verify() => Verifier.Verify(bench.Results, bench.Settings).ThrowIfFail().Findings;
}
