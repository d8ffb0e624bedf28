using System.ComponentModel;
using Cramer.Tests;
using static Cramer.Tests.Media;

namespace Cramer.Benchmarks;

/// <summary>Cramer and FreeFEM side by side, on one thread each.</summary>
internal static class Peer
{
    /// <summary>Enough points that Cramer's start-up is a small part of its time.</summary>
    private const int Count = 2000;

    /// <summary>The fastest of this many runs counts.</summary>
    private const int Runs = 5;

    /// <summary>Far finer than the default, so that values at this tolerance can stand for the truth.</summary>
    private const double FineTolerance = 1e-9;

    /// <summary>FreeFEM's cheapest known settings for each medium, at 1e-6 and at 1e-4: see eigenvalue.edp.</summary>
    private static readonly string[][] Meshes =
        [["2 24 96 1", "2 7 32 1"], ["2 100 600 0.3", "2 42 168 0.3"], ["2 210 840 0.15", "2 70 280 0.1"]];

    public static void Run()
    {
        using var bench = new Bench();
        Bench.Header(
            "medium", "Cramer, ms a point: portable, native", "its error", "on all points",
            "FreeFEM near 1e-6, ms a point", "its error", "ratio of rates",
            "FreeFEM at 1e-4, ms a point", "its error", "ratio of rates");
        foreach (var (medium, meshes) in Bench.PaperMedia.Zip(Meshes))
            Bench.Row(Compare(bench, medium.Name, medium.Radius, meshes));
    }

    private static string[] Compare(Bench bench, string name, double radius, string[] meshes)
    {
        var known = Reference("eigenvalue")
            .Where(row => row.Name == name && row.Values[0] <= Bench.LargestTilt)
            .Select(row => (P: new Vec(row.Values[0], row.Values[1]), F: row.Values[2]))
            .ToList();
        Vec[] knownPoints = [.. known.Select(row => row.P)];
        var truths = known.Select(row => row.F);

        // The reference points lead the scattered ones, so that both errors are true errors.
        Vec[] points = [.. knownPoints, .. Bench.Scattered(Count - known.Count)];
        string[] sweep =
            ["eigenvalue", bench.Disc(radius), "--points", bench.Points(points), "--threads", "1", "--format", "csv"];
        var timings = Array.ConvertAll(Build.All, build => bench.Cramer(build, Runs, sweep));
        string ForEachBuild(Func<double, string> ofSecondsPerPoint) =>
            string.Join(", ", timings.Select(timing => ofSecondsPerPoint(timing.Seconds / Count)));

        // Every build must print the same.
        var output = timings.Select(timing => timing.Output).Distinct().Single();
        var values = EigenvaluesIn(output);
        var fineSolver = new Solver(Medium.Discs(radius).ThrowIfFail(), settings: new() { Tolerance = FineTolerance });
        var fineValues = fineSolver.Eigenvalues(points).ThrowIfFail().Select(mode => mode.F);
        string[] ours =
            [name, ForEachBuild(seconds => $"{1000 * seconds:F2}"), Worst(truths, values), Worst(fineValues, values)];

        string[] Theirs(string mesh)
        {
            if (FreeFem(bench, "eigenvalue.edp", $"{radius:R} {mesh}", knownPoints) is not { } theirs)
                return ["not installed", "", ""];
            var theirSeconds = theirs.Seconds / known.Count;
            var ratios = ForEachBuild(seconds => $"{theirSeconds / seconds:F0}");
            return [$"{1000 * theirSeconds:F0}", Worst(truths, theirs.Values), ratios];
        }

        return [.. ours, .. meshes.SelectMany(Theirs)];
    }

    /// <summary>The script's own clock leaves out FreeFEM's start-up, which is in its favour.</summary>
    public static (double Seconds, double[] Values)? FreeFem(Bench bench, string file, string settings, Vec[] points)
    {
        if (Environment.GetEnvironmentVariable("FF_LOADPATH") is null)
            Environment.SetEnvironmentVariable("FF_LOADPATH", "/usr/lib/freefem++");
        var script = Repository.PathOf("tests", "Cramer.Benchmarks", file);
        var tilts = string.Join(' ', points.Select(p => $"{p.X:R} {p.Y:R}"));
        var input = $"{settings} {points.Length} {tilts}\n";
        try
        {
            var lines = Lines(bench.Run(["FreeFem++-nw", "-v", "0", script], input).Output);
            var summary = lines.Single(line => line.StartsWith("unknowns", StringComparison.Ordinal));
            var values = lines.Where(line => char.IsDigit(line[0]) || line[0] == '-')
                .Select(line => EigenvalueIn(line, ' '));
            return (Seconds: Number(summary.Split(' ')[^1]), Values: [.. values]);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>The values of f in a table that Cramer printed as CSV.</summary>
    public static double[] EigenvaluesIn(string csv) => [.. Lines(csv).Skip(1).Select(line => EigenvalueIn(line, ','))];

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Both programs print p, q and then f.</summary>
    private static double EigenvalueIn(string line, char separator) => Number(line.Split(separator)[2]);

    public static string Worst(IEnumerable<double> expected, IEnumerable<double> found) =>
        $"{expected.Zip(found, (truth, value) => Math.Abs(value / truth - 1)).Max():0e0}";
}
