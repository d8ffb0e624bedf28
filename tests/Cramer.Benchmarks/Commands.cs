using Cramer.Tests;

namespace Cramer.Benchmarks;

/// <summary>Whole commands as a user types them, start-up included, on all cores.</summary>
internal static class Commands
{
    /// <summary>A question is quick, so it is asked several times and the fastest counts.</summary>
    private const int Runs = 5;

    public static void Questions()
    {
        using var bench = new Bench();
        string[] questions =
        [
            "diffusivity", "eigenvalue --at 3,3", "rate --at 4,1", "front --reaction 1 --angle 20",
            "concentration --source 3.14,3.14 --at 128.8,128.8 --time 325",
            "concentration --source 3.14,3.14 --at 128.8,128.8 --time 325 --model exact",
        ];
        Bench.Header(["seconds: portable, native", .. Bench.PaperMedia.Select(medium => medium.Name)]);
        string Times(string question, double radius)
        {
            string[] arguments = [.. question.Split(' '), bench.Disc(radius)];
            return string.Join(", ", Build.All.Select(build => $"{bench.Cramer(build, Runs, arguments).Seconds:F2}"));
        }
        foreach (var question in questions)
            Bench.Row([$"`{question}`", .. Bench.PaperMedia.Select(medium => Times(question, medium.Radius))]);
    }

    public static void Packings()
    {
        using var bench = new Bench();
        Bench.Header("discs", "κ, seconds", "MB", "an eigenvalue, seconds", "MB");
        foreach (var count in new[] { 100, 1000 })
        {
            var study = Packing(bench, count);
            string[] Cost(params string[] arguments)
            {
                var timing = bench.Run([.. Build.Portable.Command, .. arguments], watchMemory: true);
                return [$"{timing.Seconds:F1}", $"{timing.Megabytes:F0}"];
            }
            Bench.Row([$"{count:N0}", .. Cost("diffusivity", study), .. Cost("eigenvalue", study, "--at", "1,0.5")]);
        }
    }

    public static void Grains()
    {
        using var bench = new Bench();
        Bench.Header("1,000 discs", "κ, seconds", "MB");
        void Show(string name, string study)
        {
            var timing = bench.Run([.. Build.Portable.Command, "diffusivity", study], watchMemory: true);
            Bench.Row(name, $"{timing.Seconds:F1}", $"{timing.Megabytes:F0}");
        }
        Show("overlapping, over half of the cell", bench.Write("union.toml", """
            overlap = true
            [lattice]
            spacing = "sqrt(1000)"
            [[obstacle]]
            shape = "discs"
            count = 1000
            area_fraction = 0.5
            seed = 1
            """));
        Show("permeable, with ten times the diffusivity", Packing(bench, 1000, "diffusivity = 10"));
    }

    public static void Permeabilities()
    {
        using var bench = new Bench();
        Bench.Header("discs", "permeability, processor seconds on one thread", "MB");
        foreach (var count in new[] { 100, 300, 1000 })
        {
            string[] command = [.. Build.Portable.Command, "permeability", Packing(bench, count), "--threads", "1"];
            var timing = bench.OnProcessor(command);
            Bench.Row($"{count:N0}", $"{timing.Seconds:F1}", $"{timing.Megabytes:F0}");
        }
    }

    public static void Planning()
    {
        using var bench = new Bench();
        Bench.Header("cases", "`run --dry-run`, processor seconds", "MB");
        foreach (var count in new[] { 100, 1000, 10_000 })
        {
            var study = bench.Write("sweep.toml", $"""
                [parameters]
                n = [{string.Join(", ", Enumerable.Range(0, count))}]
                [[obstacle]]
                shape = "disc"
                radius = "1 + n / 10000"
                """);
            var timing = bench.OnProcessor([.. Build.Portable.Command, "run", study, "--out", "plan", "--dry-run"]);
            Bench.Row($"{count:N0}", $"{timing.Seconds:F1}", $"{timing.Megabytes:F0}");
        }
    }

    public static void Results()
    {
        using var bench = new Bench();
        Bench.Header("command", "seconds");
        void Show(string name, Timing timing) => Bench.Row(name, $"{timing.Seconds:F1}");
        bench.Cramer(Build.Portable, runs: 1, "new");
        foreach (var build in Build.All)
        {
            var timing = bench.Cramer(build, runs: 1, "run", "study.toml", "--out", build.Name);
            Show($"`cramer run` on the study of `cramer new`, {build.Name}", timing);
        }
        string[] run = [.. Build.Portable.Command, "run", Packing(bench, 100), "--out", "packing"];
        var packing = bench.Run(run, watchMemory: true);
        Show($"`cramer run` on 100 discs, in {packing.Megabytes:F0} MB", packing);
        Timing Paper() => bench.Run(
        [
            "dotnet", "msbuild", Repository.PathOf("pipeline"), "-t:Figures", "-p:BuildProjectReferences=false",
            $"-p:CramerResults={bench.PathOf("paper")}",
        ]);
        Show("all of results/ from an empty store, through MSBuild", Paper());
        Show("the same with nothing to do", Paper());
    }

    private static string Packing(Bench bench, int count, string inside = "") => bench.Write("packing.toml", $"""
        [lattice]
        kind = "square"
        spacing = "sqrt({count})"
        [[obstacle]]
        shape = "discs"
        count = {count}
        area_fraction = 0.55
        min_gap = 0.01
        seed = 1
        {inside}
        """);
}
