namespace Cramer.Benchmarks;

/// <summary>How a sweep's cost grows with threads, with a narrower gap and with more points.</summary>
internal static class Scaling
{
    public static void Threads()
    {
        using var bench = new Bench();
        Bench.Header(["gain", .. Bench.PaperMedia.Select(medium => medium.Name)]);
        void Row(string name, Func<double, string> gain) =>
            Bench.Row([name, .. Bench.PaperMedia.Select(medium => gain(medium.Radius))]);

        var tilts = Bench.Scattered(2000);
        Row("2,000 points, from the library", radius => Gain(41, threads => Bench.Least(1, () =>
            new Solver(Medium.Discs(radius).ThrowIfFail(), settings: new() { Threads = threads }).Eigenvalues(tilts).ThrowIfFail())));
        foreach (var build in Build.All)
            foreach (var (points, turns) in new[] { (2000, 41), (20_000, 7) })
                Row($"{points:N0} points, whole process, {build.Name}", radius =>
                {
                    var sweep = Sweep(bench, build, radius, points);
                    return Gain(turns, threads => bench.Run([.. sweep, $"{threads}"]).Seconds);
                });

        // What the machine itself gives for a second core.
        Row($"two {Build.All[^1].Name} processes at once, each of one thread and 2,000 points", radius =>
        {
            string[] sweep = [.. Sweep(bench, Build.All[^1], radius, 2000), "1"];
            return Gain(41, copies => Bench.Least(1, () => Parallel.For(0, copies, _ => bench.Run(sweep))) / copies);
        });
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

    /// <summary>
    /// One and two take turns, so that a slow spell of the machine falls on both. Gives the median ratio and the quartiles.
    /// </summary>
    private static string Gain(int turns, Func<int, double> seconds)
    {
        double[] ratios = [.. Enumerable.Range(0, turns).Select(_ => seconds(1) / seconds(2)).Order()];
        return $"{ratios[turns / 2]:F2} ({ratios[turns / 4]:F2} to {ratios[^(turns / 4 + 1)]:F2})";
    }
}
