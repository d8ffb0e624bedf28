namespace Cramer.Benchmarks;

/// <summary>How a sweep's cost grows with threads, with a narrower gap and with more points.</summary>
internal static class Scaling
{
    /// <summary>Enough turns for steady quartiles.</summary>
    private const int Turns = 33;

    private const int ShortSweep = 2000;
    private const int LongSweep = 20_000;

    /// <summary>A long sweep runs on one turn in this many, so that it takes about as long in all.</summary>
    private const int TurnsPerLongSweep = 8;

    /// <summary>One way to run a sweep, which gives its seconds for a radius and a number of threads.</summary>
    private sealed record Trial(string Name, Func<double, int, double> Seconds, int TurnsPerRun = 1);

    /// <summary>
    /// The median and quartiles of the gain from a second thread. All the cells take turns, and within each one thread
    /// and two, so that a slow spell of the machine falls on all alike.
    /// </summary>
    public static void Threads()
    {
        using var bench = new Bench();
        var trials = Trials(bench).ToList();
        var runs =
            from turn in Enumerable.Range(0, Turns)
            from trial in trials
            where turn % trial.TurnsPerRun == 0
            from medium in Bench.PaperMedia
            let gain = trial.Seconds(medium.Radius, 1) / trial.Seconds(medium.Radius, 2)
            select (Cell: (trial.Name, medium.Name), Gain: gain);
        var gains = runs.ToLookup(run => run.Cell, run => run.Gain);

        Bench.Header(["gain", .. Bench.PaperMedia.Select(medium => medium.Name)]);
        foreach (var trial in trials)
            Bench.Row([trial.Name, .. Bench.PaperMedia.Select(medium => Quartiles(gains[(trial.Name, medium.Name)]))]);
    }

    public static void Size()
    {
        const int Runs = 3;
        using var bench = new Bench();
        Bench.Header("half-gap", "points", "seconds on one thread", "MB");
        foreach (var (gap, points) in new[] { (1e-2, ShortSweep), (1e-5, ShortSweep), (1e-2, LongSweep) })
        {
            var sweep = Sweep(bench, Build.Portable, Math.PI - gap, points, threads: 1);
            var timings = Enumerable.Range(0, Runs).Select(_ => bench.Run(sweep, watchMemory: true));
            var fastest = timings.MinBy(timing => timing.Seconds);
            Bench.Row($"{gap:0e0}", $"{points:N0}", $"{fastest.Seconds:F2}", $"{fastest.Megabytes:F0}");
        }
    }

    /// <summary>The command line of a sweep.</summary>
    private static string[] Sweep(Bench bench, Build build, double radius, int points, int threads) =>
    [
        .. build.Command, "eigenvalue", bench.Disc(radius), "--points", bench.Points(Bench.Scattered(points)),
        "--format", "csv", "--threads", $"{threads}",
    ];

    private static IEnumerable<Trial> Trials(Bench bench)
    {
        var tilts = Bench.Scattered(ShortSweep);
        double InLibrary(double radius, int threads) => Bench.Least(runs: 1, () =>
        {
            var solver = new Solver(Medium.Discs(radius).ThrowIfFail(), settings: new() { Threads = threads });
            solver.Eigenvalues(tilts).ThrowIfFail();
        });
        yield return new($"{ShortSweep:N0} points, from the library", InLibrary);

        foreach (var build in Build.All)
        {
            foreach (var points in new[] { ShortSweep, LongSweep })
            {
                yield return new(
                    $"{points:N0} points, whole process, {build.Name}",
                    (radius, threads) => bench.Run(Sweep(bench, build, radius, points, threads)).Seconds,
                    TurnsPerRun: points == LongSweep ? TurnsPerLongSweep : 1);
            }
        }

        // What the machine itself gives for a second core.
        var best = Build.All[^1];
        double SideBySide(double radius, int copies)
        {
            var sweep = Sweep(bench, best, radius, ShortSweep, threads: 1);
            return Bench.Least(runs: 1, () => Parallel.For(0, copies, _ => bench.Run(sweep))) / copies;
        }
        yield return new(
            $"two {best.Name} processes at once, each of one thread and {ShortSweep:N0} points", SideBySide);
    }

    private static string Quartiles(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        var quarter = sorted.Length / 4;
        return $"{sorted[sorted.Length / 2]:F2} ({sorted[quarter]:F2} to {sorted[^(quarter + 1)]:F2})";
    }
}
