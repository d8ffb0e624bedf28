using static Cramer.Tests.Media;

namespace Cramer.Benchmarks;

/// <summary>A sweep with flow, beside a still one and beside FreeFEM, in processor time on one thread each.</summary>
internal static class FlowPeer
{
    private const int Count = 4000;

    /// <summary>The fastest of this many runs counts.</summary>
    private const int Runs = 3;

    private const double Radius = Math.PI / 2;

    /// <summary>FreeFEM's settings for 1e-6: see flow.edp.</summary>
    private const string Mesh = "48 300";

    /// <summary>That of the reference medium, with a Péclet number of 66.</summary>
    private static readonly Vec Velocity = new(10, 3);

    public static void Run()
    {
        using var bench = new Bench();
        var known = Reference("flow/eigenvalue").Where(row => row.Name == "middle-oblique").ToList();
        Vec[] knownPoints = [.. known.Select(row => new Vec(row.Values[0], row.Values[1]))];
        var truths = known.Select(row => row.Values[2]);

        var disc = bench.Disc(Radius);
        var flowing = bench.Write(
            "flowing.toml", File.ReadAllText(disc) + $"[flow]\nvelocity = [{Velocity.X:R}, {Velocity.Y:R}]\n");
        var scattered = Bench.Scattered(Count);
        ShowRegions(bench, disc, flowing, scattered);

        var ours = Sweep(bench, flowing, bench.Points([.. knownPoints, .. scattered[known.Count..]]));

        Bench.Header("sweep", "ms a point", "error", "over Cramer's with flow");
        void Show(string name, double seconds, string error) => Bench.Row(
            name,
            $"{1000 * seconds:F2}",
            error,
            $"{seconds * Count / ours.Seconds:F1}");
        Show("Cramer, with flow", ours.Seconds / Count, Peer.Worst(truths, Peer.EigenvaluesIn(ours.Output)));

        var settings = $"{Radius:R} {Mesh} {Velocity.X:R} {Velocity.Y:R} 0";
        if (Peer.FreeFem(bench, "flow.edp", settings, knownPoints) is { } theirs)
            Show("FreeFEM, with flow", theirs.Seconds / known.Count, Peer.Worst(truths, theirs.Values));
        else
            Bench.Row("FreeFEM, with flow", "not installed", "", "");
    }

    /// <summary>Upstream tilts need the finest elements, so each quadrant is timed, and then all together.</summary>
    private static void ShowRegions(Bench bench, string disc, string flowing, Vec[] downstream)
    {
        (string Name, Func<Vec, Vec> Place)[] regions =
        [
            ("[0, 3]²", p => p),
            ("[0, 3] × [−3, 0]", p => new Vec(p.X, -p.Y)),
            ("[−3, 0] × [0, 3]", p => new Vec(-p.X, p.Y)),
            ("[−3, 0]²", p => -p),
            ("[−3, 3]²", p => 2 * p - new Vec(Bench.LargestTilt, Bench.LargestTilt)),
        ];
        Bench.Header("tilts", "still, ms a point", "with flow, ms a point", "ratio");
        foreach (var (name, place) in regions)
        {
            var points = bench.Points([.. downstream.Select(place)]);
            var still = Sweep(bench, disc, points).Seconds;
            var carried = Sweep(bench, flowing, points).Seconds;
            Bench.Row(name, $"{1000 * still / Count:F2}", $"{1000 * carried / Count:F2}", $"{carried / still:F1}");
        }

        Console.WriteLine();
    }

    private static Timing Sweep(Bench bench, string study, string points)
    {
        string[] command =
            [.. Build.Portable.Command, "eigenvalue", study, "--points", points, "--threads", "1", "--format", "csv"];
        return Enumerable.Range(0, Runs).Select(_ => bench.OnProcessor(command)).MinBy(timing => timing.Seconds);
    }
}
