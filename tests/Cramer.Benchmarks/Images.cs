using System.Text;

namespace Cramer.Benchmarks;

/// <summary>κ of images, as whole processes, beside a peer that solves one axis.</summary>
/// <param name="scan">A NumPy file of a scan whose pores are 0, or null.</param>
/// <param name="peer">A Python script: given such a file, 0 and x, it prints x, conductivity and seconds.</param>
internal sealed class Images(string scan, string peer)
{
    /// <summary>The radius of the grains, in voxels.</summary>
    private const int Radius = 7;

    private static readonly (int Side, double Porosity)[] Generated = [(200, 0.25), (128, 0.4), (256, 0.4), (512, 0.4)];

    public void Run()
    {
        using var bench = new Bench();
        Bench.Header(
            "image", "one thread, s", "its processor time, s", "two threads, s", "gain", "MB",
            "peer, s an axis", "its MB", "ratio of rates", "their difference");
        if (scan is not null) Bench.Row(Compare(bench, Path.GetFileName(scan), Path.GetFullPath(scan), peer));
        foreach (var (side, porosity) in Generated)
        {
            var file = bench.PathOf("grains.npy");
            Save(file, side, Grains(side, porosity));
            Bench.Row(Compare(bench, $"{side}³, porosity {porosity}", file, side == Generated[0].Side ? peer : null));
        }
    }

    private static string[] Compare(Bench bench, string name, string file, string script)
    {
        var study = bench.Write("image.toml", $"[image]\nfile = '{file}'\npore = 0\n");
        string[] Command(int threads) =>
            [.. Build.Portable.Command, "diffusivity", study, "--format", "csv", "--threads", $"{threads}"];
        Timing alone = null;
        var one = Bench.Least(2, () => alone = bench.OnProcessor(Command(1)));
        var two = Bench.Least(2, () => bench.Run(Command(2)));
        string[] own =
            [name, $"{one:F1}", $"{alone.Seconds:F1}", $"{two:F1}", $"{one / two:F2}", $"{alone.Megabytes:F0}"];
        if (script is null) return [.. own, "", "", "", ""];

        var other = bench.OnProcessor("/usr/bin/python3", Path.GetFullPath(script), file, "0", "x");
        var figures = Array.ConvertAll(other.Output.Split(' ')[1..], Tests.Media.Number);
        var rows = Array.ConvertAll(alone.Output.Split('\n'), line => line.Split(','));
        double Column(string column) => Tests.Media.Number(rows[1][Array.IndexOf(rows[0], column)]);
        var difference = Math.Abs(Column("porosity") * Column("kxx") / figures[0] - 1);
        return [.. own, $"{figures[1]:F1}", $"{other.Megabytes:F0}", $"{3 * figures[1] / one:F1}", $"{difference:E0}"];
    }

    /// <summary>Overlapping balls of 1, at random, until the share of 0s falls to a porosity.</summary>
    private static byte[] Grains(int side, double porosity)
    {
        var random = new Random(1);
        var voxels = new byte[side * side * side];
        var range = Enumerable.Range(-Radius, 2 * Radius + 1);
        var ball = (from z in range from y in range from x in range select (X: x, Y: y, Z: z))
            .Where(at => at.X * at.X + at.Y * at.Y + at.Z * at.Z <= Radius * Radius).ToArray();
        for (var pores = voxels.Length; pores > porosity * voxels.Length;)
        {
            var centre = (X: side + random.Next(side), Y: side + random.Next(side), Z: side + random.Next(side));
            foreach (var (x, y, z) in ball)
            {
                var cell = (centre.X + x) % side + side * ((centre.Y + y) % side + side * ((centre.Z + z) % side));
                pores -= 1 - voxels[cell];
                voxels[cell] = 1;
            }
        }

        return voxels;
    }

    /// <summary>NumPy's format: a mark, a version, the length of the header, the header and the values.</summary>
    private static void Save(string path, int side, byte[] voxels)
    {
        const int HeaderLength = 118;
        var header = $"{{'descr': '|u1', 'fortran_order': False, 'shape': ({side}, {side}, {side}), }}";
        using var file = File.Create(path);
        file.Write([0x93, .. "NUMPY"u8, 1, 0, HeaderLength, 0]);
        file.Write(Encoding.ASCII.GetBytes(header.PadRight(HeaderLength - 1) + "\n"));
        file.Write(voxels);
    }
}
