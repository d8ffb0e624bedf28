namespace Cramer.Benchmarks;

/// <summary>How a sweep's cost grows with threads, with a narrower gap and with more points.</summary>
internal static class Scaling
{
    /// <summary>
    /// The median and quartiles of the gain from a second thread. All the cells take turns, and within each one thread and two,
    /// so that a slow spell of the machine falls on all alike.
    /// </summary>
    public static void Threads()
    {
        const int Turns = 33;
        using var bench = new Bench();
        var trials = Trials(bench).ToList();
        var gains = (
            from turn in Enumerable.Range(0, Turns)
            from trial in trials
            where turn % trial.Every == 0
            from medium in Bench.PaperMedia
            select (Cell: (trial.Name, medium.Name), Gain: trial.Seconds(medium.Radius, 1) / trial.Seconds(medium.Radius, 2)))
            .ToLookup(each => each.Cell, each => each.Gain);

        Bench.Header(["gain", .. Bench.PaperMedia.Select(medium => medium.Name)]);
        foreach (var (name, _, _) in trials)
            Bench.Row([name, .. Bench.PaperMedia.Select(medium => Quartiles([.. gains[(name, medium.Name)].Order()]))]);
    }

    public static void Size()
    {
        using var bench = new Bench();
        Bench.Header("half-gap", "points", "seconds on one thread", "MB");
        foreach (var (gap, points) in new[] { (1e-2, 2000), (1e-5, 2000), (1e-2, 20_000) })
        {
            string[] sweep = [.. Sweep(bench, Build.Portable, Math.PI - gap, points), "1"];
            var timing = Enumerable.Range(0, 3).Select(_ => bench.Run(sweep, watchMemory: true)).MinBy(timing => timing.Seconds);
            Bench.Row($"{gap:0e0}", $"{points:N0}", $"{timing.Seconds:F2}", $"{timing.Megabytes:F0}");
        }
    }

    /// <summary>A command line that lacks only the number of threads.</summary>
    private static string[] Sweep(Bench bench, Build build, double radius, int points) =>
    [
        .. build.Command, "eigenvalue", bench.Disc(radius), "--points", bench.Points(Bench.Scattered(points)),
        "--format", "csv", "--threads",
    ];

    /// <summary>Each gives the seconds of a sweep, for a radius and some threads. The long ones skip most turns.</summary>
    private static IEnumerable<(string Name, int Every, Func<double, int, double> Seconds)> Trials(Bench bench)
    {
        var tilts = Bench.Scattered(2000);
        yield return ("2,000 points, from the library", 1, (radius, threads) => Bench.Least(1, () =>
            new Solver(Medium.Discs(radius).ThrowIfFail(), settings: new() { Threads = threads }).Eigenvalues(tilts).ThrowIfFail()));

        foreach (var build in Build.All)
            foreach (var (points, every) in new[] { (2000, 1), (20_000, 8) })
                yield return ($"{points:N0} points, whole process, {build.Name}", every, (radius, threads) =>
                    bench.Run([.. Sweep(bench, build, radius, points), $"{threads}"]).Seconds);

        // What the machine itself gives for a second core.
        yield return ($"two {Build.All[^1].Name} processes at once, each of one thread and 2,000 points", 1, (radius, copies) =>
        {
            string[] sweep = [.. Sweep(bench, Build.All[^1], radius, 2000), "1"];
            return Bench.Least(1, () => Parallel.For(0, copies, _ => bench.Run(sweep))) / copies;
        }
        );
    }

    private static string Quartiles(double[] sorted) =>
        $"{sorted[sorted.Length / 2]:F2} ({sorted[sorted.Length / 4]:F2} to {sorted[^(sorted.Length / 4 + 1)]:F2})";
}
