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
        Bench.Header(["seconds", .. Bench.PaperMedia.Select(medium => medium.Name)]);
        foreach (var question in questions)
            Bench.Row([$"`{question}`", .. Bench.PaperMedia.Select(
                medium => $"{bench.Cramer(3, [.. question.Split(' '), bench.Disc(medium.Radius)]).Seconds:F2}")]);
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
            var (kappa, mode) = (bench.Cramer(1, "diffusivity", study), bench.Cramer(1, "eigenvalue", study, "--at", "1,0.5"));
            Bench.Row(
                $"{count:N0}", $"{kappa.Seconds:F1}", $"{kappa.Megabytes:F0}", $"{mode.Seconds:F1}", $"{mode.Megabytes:F0}");
        }
    }

    public static void Results()
    {
        using var bench = new Bench();
        Bench.Header("command", "seconds");
        void Show(string name, Timing timing) => Bench.Row(name, $"{timing.Seconds:F1}");
        bench.Cramer(1, "new");
        Show("`cramer run` on the study of `cramer new`", bench.Cramer(1, "run", "study.toml", "--out", "first"));
        Timing Build() => bench.Run(
            "dotnet",
            ["msbuild", Repository.PathOf("pipeline"), "-t:Figures", "-p:BuildProjectReferences=false",
                $"-p:CramerResults={bench.PathOf("paper")}"]);
        Show("all of results/ from an empty store, through MSBuild", Build());
        Show("the same with nothing to do", Build());
    }
}
