namespace Cramer.Benchmarks;

/// <summary>How a sweep's cost grows with threads, with a narrower gap and with more points.</summary>
internal static class Scaling
{
    public static void Run()
    {
        using var bench = new Bench();
        Timing Sweep(double radius, int points, int threads, int runs = 3) => bench.Cramer(
            runs, "eigenvalue", bench.Disc(radius), "--points", bench.Points(Bench.Scattered(points)),
            "--threads", $"{threads}", "--format", "csv");

        Bench.Header(
            "medium", "two threads over one: the sweep of 2,000 points", "the whole process", "the whole process, 20,000 points");
        foreach (var (name, radius) in Bench.PaperMedia)
        {
            double Alone(int threads) => Bench.Least(1, () =>
                new Solver(Medium.Discs(radius).ThrowIfFail(), settings: new() { Threads = threads })
                    .Eigenvalues(Bench.Scattered(2000)).ThrowIfFail());
            string Whole(int points, int runs) => Gain(runs, threads => Sweep(radius, points, threads, 1).Seconds);
            Bench.Row(name, Gain(9, Alone), Whole(2000, 5), Whole(20_000, 3));
        }

        Console.WriteLine();
        Bench.Header("half-gap", "points", "seconds on one thread", "MB");
        foreach (var (gap, points) in new[] { (1e-2, 2000), (1e-5, 2000), (1e-2, 20_000) })
        {
            var timing = Sweep(Math.PI - gap, points, 1);
            Bench.Row($"{gap:0e0}", $"{points:N0}", $"{timing.Seconds:F2}", $"{timing.Megabytes:F0}");
        }
    }

    /// <summary>One thread and two take turns, so that a slow spell of the machine falls on both.</summary>
    private static string Gain(int runs, Func<int, double> seconds)
    {
        var pairs = Enumerable.Range(0, runs).Select(_ => (One: seconds(1), Two: seconds(2))).ToList();
        return $"{pairs.Min(pair => pair.One) / pairs.Min(pair => pair.Two):F2}";
    }
}
