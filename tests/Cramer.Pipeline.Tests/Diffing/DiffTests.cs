using System.Diagnostics;
using Cramer.Pipeline.Diffing;
using Cramer.Pipeline.Provenance;
using Cramer.Pipeline.Tables;
using Cramer.Pipeline.Tests.Running;

namespace Cramer.Pipeline.Tests.Diffing;

public sealed class DiffTests : IDisposable
{
    private readonly Bench a = new();
    private readonly Bench b = new();

    public void Dispose()
    {
        a.Dispose();
        b.Dispose();
    }

    [Fact]
    public void The_largest_absolute_and_relative_changes_are_each_found_and_placed()
    {
        var change = Assert.Single(TableDiff.Between(Of(1, 100, 5), Of(1.25, 101, 5), null));

        Assert.Equal((ChangeKind.Moved, "y", "2 of 3 rows"), (change.Kind, change.Column, change.Detail));
        Assert.Equal(new Extreme(1, "row 2, x = 1 (100 to 101)"), change.Absolute);
        Assert.Equal(new Extreme(0.2, "row 1, x = 0 (1 to 1.25)"), change.Relative);
    }

    [Theory]
    [InlineData(1, 1.000001, null, null)]
    [InlineData(1, 1.000002, null, "moved")]
    [InlineData(1, 1.000002, 1e-5, null)]
    [InlineData(1, 1.0000001, 1e-8, "moved")]
    [InlineData(1e-50, 2e-50, null, "moved")]
    [InlineData(1, double.PositiveInfinity, null, "moved")]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity, null, null)]
    [InlineData(1, double.NaN, null, "nan")]
    [InlineData(double.NaN, double.NaN, null, null)]
    public void A_number_has_moved_only_beyond_the_tolerance(double was, double now, double? tolerance, string? kind) =>
        Assert.Equal(kind, TableDiff.Between(Of(was), Of(now), tolerance).SingleOrDefault()?.KindName);

    [Fact]
    public void Noise_about_zero_and_error_estimates_are_free_to_move()
    {
        static Table With(double noise) => new(
            "t",
            Column.Real("kxy", "", [noise], Precision.Within(1e-6, scale: 1)),
            Column.Real("error", "", [Math.Abs(noise) * 1e3], Precision.Estimate(1e-6)));

        Assert.Empty(TableDiff.Between(With(1e-10), With(-4e-10), null));
        Assert.Equal("kxy", Assert.Single(TableDiff.Between(With(1e-10), With(3e-6), null)).Column);
    }

    [Fact]
    public void Other_rows_and_columns_are_a_change_of_shape()
    {
        Assert.Equal("reshaped: 1 rows became 2.", Assert.Single(TableDiff.Between(Of(1), Of(1, 2), null)).Summary());
        Assert.Equal(
            ["z reshaped: the column is new.", "y reshaped: the column is gone."],
            TableDiff.Between(Of(1), new Table("t", Of(1)["x"], Column.Integer("z", "", [1])), null)
                .Select(change => change.Summary()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_change_is_traced_to_its_first_stage(bool withoutStores)
    {
        a.Run(a.Medium("scaled"), a.Medium("longer", size: 5), a.Medium("same"), a.Medium("gone"));
        b.Run(b.Medium("scaled", scale: 2), b.Medium("longer", size: 6), b.Medium("same"), b.Medium("fresh"));
        if (withoutStores)
        {
            a.DropStore();
            b.DropStore();
        }

        Assert.Equal(
            [
                "fresh/squares.csv added, fresh/grid: new",
                "gone/squares.csv removed, gone/squares: no longer declared",
                "longer/squares.csv reshaped, longer/grid: parameter changed: size from 5 to 6",
                "scaled/squares.csv moved, scaled/squares: parameter changed: scale from 1 to 2",
            ],
            Folders().Where(change => change.File.EndsWith(".csv"))
                .Select(change => $"{change.File} {change.KindName}, {change.Cause}"));
    }

    [Fact]
    public void A_parameter_that_changed_nothing_is_not_blamed()
    {
        a.Run(a.Medium("m"));
        b.Run(b.Medium("m", size: 4.5, scale: 2));
        Assert.All(Folders(), change => Assert.Equal("m/squares", change.Cause.Stage));
    }

    [Fact]
    public void Stores_show_changes_finer_than_the_printed_digits()
    {
        a.Run(a.Medium("m"));
        b.Run(b.Medium("m", scale: 1 + 1e-9));

        Assert.Empty(Folders());
        Assert.Equal(1e-9, Assert.Single(Folders(tolerance: 1e-10)).Relative.Size, 1e-12);
    }

    [Theory]
    [InlineData("3,9\n", "3,9.5\n", "moved")]
    [InlineData("3,9\n", "3,NaN\n", "nan")]
    [InlineData("3,9\n", "3,nine\n", "text")]
    [InlineData("3,9\n", "3\n", "reshaped")]
    public void An_edited_table_is_compared_as_it_stands(string line, string edited, string kind)
    {
        a.Run(a.Medium("m"));
        b.Run(b.Medium("m"));
        File.WriteAllText(b.PathOf("m/squares.csv"), b.Text("m/squares.csv").Replace(line, edited));

        var change = Assert.Single(Folders());

        Assert.Equal((kind, "the file was edited or damaged after the build"), (change.KindName, change.Cause.Reason));
    }

    [Theory]
    [InlineData(false, "code changed: Cramer.Pipeline")]
    [InlineData(true, "code changed, since no parameter did")]
    public void A_change_of_code_shows_against_the_committed_results(bool freshClone, string reason)
    {
        a.Run(a.Medium("m"));
        Assert.Contains("not in a git repository", Bench.ErrorOf(Edition.InGit(a.Results, "HEAD")).Message);
        Git("init");
        Git("add", ".");
        string[] author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
        Git([.. author, "-c", "commit.gpgsign=false", "commit", "-m", "Results"]);
        ImmutableArray<Change> Diff() =>
            ResultsDiff.Between(Edition.InGit(a.Results, "HEAD").ThrowIfFail(), EditionOf(a), null);
        Assert.Empty(Diff());

        a.AgeCode();
        if (freshClone)
            a.DropStore();
        a.Drift = 1.001;
        a.Run(a.Medium("m"));

        Assert.Equal(["redrawn", "moved"], Diff().Select(change => change.KindName));
        Assert.All(Diff(), change => Assert.Equal(new Cause("m/squares", reason), change.Cause));
    }

    private static Table Of(params double[] y) =>
        new("t", Column.Real("x", "", y.Select((_, i) => (double)i)), Column.Real("y", "", y, Precision.Within(1e-6)));

    private ImmutableArray<Change> Folders(double? tolerance = null) =>
        ResultsDiff.Between(EditionOf(a), EditionOf(b), tolerance);

    private static Edition EditionOf(Bench bench) => Edition.InFolder(bench.Results).ThrowIfFail();

    private void Git(params string[] arguments)
    {
        using var git = Process.Start(new ProcessStartInfo("git", ["-C", a.Home, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var errors = git.StandardError.ReadToEnd();
        git.WaitForExit();
        Assert.True(git.ExitCode == 0, errors);
    }
}
