namespace Cramer.Benchmarks;

/// <summary>Questions about spheres, as whole processes on two threads.</summary>
/// <param name="packing">The study of a large packing, or null.</param>
internal sealed class Spheres(string packing)
{
    private const string Cubic =
        "[lattice]\nkind = \"cubic\"\nspacing = 1\n[[obstacle]]\nshape = \"sphere\"\nradius = 0.4\n";

    public void Run()
    {
        using var bench = new Bench();
        var cubic = bench.Write("cubic.toml", Cubic);
        void Measure(string name, int runs, params string[] arguments)
        {
            Timing used = null;
            string[] command = [.. Build.Portable.Command, .. arguments, "--threads", "2"];
            var seconds = Bench.Least(runs, () => used = bench.OnProcessor(command));
            Bench.Row(name, $"{seconds:F1}", $"{used.Seconds:F1}", $"{used.Megabytes:F0}");
        }

        Bench.Header("question", "s", "processor time, s", "MB");
        Measure("κ of a cubic lattice", 3, "diffusivity", cubic);
        Measure("the same to 1e-4", 3, "diffusivity", cubic, "--tolerance", "1e-4");
        Measure("g along an axis", 3, "rate", cubic, "--at", "4,0,0");
        Measure("g off every mirror", 3, "rate", cubic, "--at", "5.5,3.6,1.7");
        Measure("`run` on the lattice", 1, "run", cubic, "--out", bench.PathOf("results"));
        if (packing is not null)
            Measure($"κ of {Path.GetFileName(packing)}", 1, "diffusivity", Path.GetFullPath(packing));
    }
}
