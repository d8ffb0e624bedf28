using Cramer.Tests;

namespace Cramer.Benchmarks;

/// <summary>Whole commands as a user types them, start-up included, on all cores.</summary>
internal static class Commands
{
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
        string Times(string question, double radius) => string.Join(
            ", ", Build.All.Select(build => $"{bench.Cramer(build, 5, [.. question.Split(' '), bench.Disc(radius)]).Seconds:F2}"));
        foreach (var question in questions)
            Bench.Row([$"`{question}`", .. Bench.PaperMedia.Select(medium => Times(question, medium.Radius))]);
    }

    public static void Packings()
    {
        using var bench = new Bench();
        Bench.Header("discs", "κ, seconds", "MB", "an eigenvalue, seconds", "MB");
        foreach (var count in new[] { 100, 1000 })
        {
            var study = bench.Write(
                "packing.toml",
                $"[lattice]\nkind = \"square\"\nspacing = \"sqrt({count})\"\n[[obstacle]]\nshape = \"discs\"\n"
                + $"count = {count}\narea_fraction = 0.55\nmin_gap = 0.01\nseed = 1\n");
            var kappa = bench.Run([.. Build.Portable.Command, "diffusivity", study], watchMemory: true);
            var mode = bench.Run([.. Build.Portable.Command, "eigenvalue", study, "--at", "1,0.5"], watchMemory: true);
            Bench.Row(
                $"{count:N0}", $"{kappa.Seconds:F1}", $"{kappa.Megabytes:F0}", $"{mode.Seconds:F1}", $"{mode.Megabytes:F0}");
        }
    }

    public static void Results()
    {
        using var bench = new Bench();
        Bench.Header("command", "seconds");
        void Show(string name, Timing timing) => Bench.Row(name, $"{timing.Seconds:F1}");
        bench.Cramer(Build.Portable, 1, "new");
        foreach (var build in Build.All)
            Show($"`cramer run` on the study of `cramer new`, {build.Name}",
                bench.Cramer(build, 1, "run", "study.toml", "--out", build.Name));
        Timing Paper() => bench.Run(
            ["dotnet", "msbuild", Repository.PathOf("pipeline"), "-t:Figures", "-p:BuildProjectReferences=false",
                $"-p:CramerResults={bench.PathOf("paper")}"]);
        Show("all of results/ from an empty store, through MSBuild", Paper());
        Show("the same with nothing to do", Paper());
    }
}
