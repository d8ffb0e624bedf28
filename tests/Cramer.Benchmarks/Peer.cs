using System.ComponentModel;
using Cramer.Tests;
using static Cramer.Tests.Media;

namespace Cramer.Benchmarks;

/// <summary>Cramer and FreeFEM side by side, on one thread each.</summary>
internal static class Peer
{
    private const int Count = 2000;

    /// <summary>FreeFEM's cheapest known settings for 1e-4: see eigenvalue.edp.</summary>
    private static readonly string[] Meshes = ["2 12 112 1", "2 60 880 0.2", "2 400 1600 0.1"];

    public static void Run()
    {
        using var bench = new Bench();
        if (Environment.GetEnvironmentVariable("FF_LOADPATH") is null)
            Environment.SetEnvironmentVariable("FF_LOADPATH", "/usr/lib/freefem++");
        Bench.Header(
            "medium", "Cramer, ms a point: portable, native", "its error", "on all points", "FreeFEM, ms a point", "its error",
            "ratio of rates");
        foreach (var ((name, radius), mesh) in Bench.PaperMedia.Zip(Meshes))
        {
            // The reference points lead the scattered ones, so that both errors are true errors.
            var known = Reference("eigenvalue").Where(row => row.Name == name && row.Values[0] <= 3)
                .Select(row => row.Values).ToList();
            Vec[] points = [.. known.Select(row => new Vec(row[0], row[1])), .. Bench.Scattered(Count - known.Count)];
            var ours = Array.ConvertAll(Build.All, build => bench.Cramer(
                build, 5, "eigenvalue", bench.Disc(radius), "--points", bench.Points(points), "--threads", "1", "--format", "csv"));
            var values = ours.Select(timing => timing.Output).Distinct().Single()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..].Select(line => Numbers(line, ',')[2]).ToList();
            string Each(Func<double, string> cell) => string.Join(", ", ours.Select(timing => cell(timing.Seconds / Count)));
            var finer = new Solver(Medium.Discs(radius).ThrowIfFail(), settings: new() { Tolerance = 1e-9 })
                .Eigenvalues(points).ThrowIfFail();

            var theirs = FreeFem(
                bench, $"{radius:R} {mesh} {known.Count} {string.Join(' ', known.Select(row => $"{row[0]:R} {row[1]:R}"))}\n");
            Bench.Row(
                name, Each(seconds => $"{1000 * seconds:F2}"), Worst(known.Select(row => row[2]), values),
                Worst(finer.Select(mode => mode.F), values),
                theirs is null ? "not installed" : $"{1000 * theirs.Value.Seconds / known.Count:F0}",
                theirs is null ? "" : Worst(known.Select(row => row[2]), theirs.Value.Values),
                theirs is null ? "" : Each(seconds => $"{theirs.Value.Seconds / known.Count / seconds:F0}"));
        }
    }

    /// <summary>The script's own clock leaves out FreeFEM's start-up, which is in its favour.</summary>
    private static (double Seconds, double[] Values)? FreeFem(Bench bench, string input)
    {
        try
        {
            var script = Repository.PathOf("tests", "Cramer.Benchmarks", "eigenvalue.edp");
            var lines =
                bench.Run(["FreeFem++-nw", "-v", "0", script], input).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            return (
                Numbers(lines.Single(line => line.StartsWith("unknowns", StringComparison.Ordinal)).Split(' ')[^1], ' ')[0],
                [.. lines.Where(line => char.IsDigit(line[0])).Select(line => Numbers(line, ' ')[2])]);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static double[] Numbers(string line, char separator) =>
        [.. line.Split(separator).Select(Number)];

    private static string Worst(IEnumerable<double> expected, IEnumerable<double> found) =>
        $"{expected.Zip(found, (truth, value) => Math.Abs(value / truth - 1)).Max():0e0}";
}
