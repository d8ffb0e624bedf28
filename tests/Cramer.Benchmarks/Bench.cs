using System.Diagnostics;

namespace Cramer.Benchmarks;

/// <summary>A finished process: its time, its peak memory and what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output);

/// <summary>A scratch folder in which whole processes are timed.</summary>
internal sealed class Bench : IDisposable
{
    /// <summary>Sweeps reach this far along each axis, well into the tails.</summary>
    public const double LargestTilt = 3;

    /// <summary>Often enough to catch the peak just before a process ends.</summary>
    private const int MemoryPollMilliseconds = 20;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("cramer-benchmark-");

    public static (string Name, double Radius)[] PaperMedia { get; } =
        [("middle", Math.PI / 2), ("gap-1e-2", Math.PI - 0.01), ("gap-1e-3", Math.PI - 0.001)];

    /// <summary>Tilts spread evenly at random over [0, 3]².</summary>
    public static Vec[] Scattered(int count)
    {
        var random = new Random(1);
        double Next() => LargestTilt * random.NextDouble();
        return [.. Enumerable.Range(0, count).Select(_ => new Vec(Next(), Next()))];
    }

    public static void Header(params string[] cells)
    {
        Row(cells);
        Console.WriteLine(string.Concat(cells.Select(_ => "|---")) + "|");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The least of several times, since whatever else the machine does can only add.</summary>
    public static double Least(int runs, Action work) => Enumerable.Range(0, runs).Min(_ =>
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    });

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Disc(double radius) => Write(
        $"disc-{radius:R}.toml",
        $"[lattice]\nkind = \"square\"\n[[obstacle]]\nshape = \"disc\"\nradius = {radius:R}\n");

    public string Points(Vec[] points) =>
        Write($"points-{points.Length}.csv", "p,q\n" + string.Concat(points.Select(p => $"{p.X:R},{p.Y:R}\n")));

    /// <summary>The fastest of several runs of the command.</summary>
    public Timing Cramer(Build build, int runs, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run([.. build.Command, .. arguments])).MinBy(timing => timing.Seconds);

    /// <summary>Watching a process's memory takes some of a core, so it is done only on request.</summary>
    public Timing Run(string[] command, string input = "", bool watchMemory = false)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        var peak = 0L;
        while (!process.WaitForExit(watchMemory ? MemoryPollMilliseconds : Timeout.Infinite))
            peak = Math.Max(peak, PeakMemory(process));
        return process.ExitCode == 0
            ? new Timing(clock.Elapsed.TotalSeconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}");
    }

    /// <summary>Measures processor time, which depends far less on the machine's load. It needs GNU time.</summary>
    public Timing OnProcessor(params string[] command)
    {
        var report = PathOf("time.txt");
        var output = Run(["/usr/bin/time", "--output", report, "--format", "%U %S %M", .. command]).Output;
        var figures = Array.ConvertAll(File.ReadAllText(report).Split(' '), Tests.Media.Number);
        return new(Seconds: figures[0] + figures[1], Megabytes: figures[2] * 1024 / 1e6, output);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
