using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml.Linq;
using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.RootFinding;
using SkiaSharp;

namespace Cramer.Figures.Tests.Studies;

public sealed class SampleReportTests : IDisposable
{
    /// <summary>A channel along x with a dead end, and two sealed pixels. The first row is y = 0.</summary>
    private static readonly string[] Channel = ["######", "......", "##.###", "######", "#..###"];

    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void An_empty_image_has_the_tails_the_fronts_and_the_reach_of_a_random_walk()
    {
        const double D = 3;
        run.Run($"diffusivity = {D}\n{Study([6, 5, 4], _ => 0)}voxel = [1, 1, 2]\n[run]\ntimes = [1, 1e5]");
        static double Side(Row row) => row.Text("axis") == "z" ? 2 : 1;
        static double Rate(double xi, double h) =>
            xi / h * Math.Asinh(xi * h / (2 * D)) - (Math.Sqrt(4 * D * D + xi * xi * h * h) - 2 * D) / (h * h);

        var tails = run.Rows("tails.csv").FindAll(row => row["p"] > 0);
        Assert.Equal(21, tails.Count);
        Assert.All(tails, row =>
        {
            Assert.Equal(1, 2 * D * Math.Sinh(row["p"] * Side(row)) / Side(row) / row["speed"], 2e-6);
            Assert.Equal(1, Rate(row["speed"], Side(row)) / row["g"], 3e-6);
        });
        Assert.All(run.Rows("fronts.csv"), row =>
            Assert.Equal(1, Rate(row["planar"], Side(row)) / row["reaction"], 3e-6));

        var reach = run.Rows("reach.csv");
        Assert.All(reach.Where(row => row["t"] == 1), row => Assert.Equal("too early", row.Text("verdict")));
        Assert.Equal(6, reach.Count(row => row["t"] == 1e5));
        Assert.All(reach.Where(row => row["t"] == 1e5), row =>
        {
            double Gap(double xi) => 1e5 * (xi * xi / (4 * D) - Rate(xi, Side(row))) - Math.Log(row["factor"]);
            Assert.Equal(1, 1e5 * Brent.FindRoot(Gap, 0, 10) / row["distance"], 1e-2);
        });
        Assert.All(run.Rows("flux.csv"), row => Assert.Equal(1, row["flux"]));
        Assert.All(run.Rows("growth.csv"), row => Assert.Equal(D, row["kzz"], 1e-5));
        Assert.Contains("tails of the repeated sample", run.Words());
        Assert.Contains("The voxels’ own error is not in it", run.Words());
    }

    [Fact]
    public void A_channel_shows_its_sealed_pores_its_dead_end_and_its_blocked_axis()
    {
        run.Run(Study(Channel));
        Assert.Equal(
            [(1.5, 4.5), (2.5, 4.5)],
            run.Rows("medium.csv").Where(row => row.Text("kind") == "sealed").Select(row => (row["x"], row["y"])));
        var layers = run.Rows("porosity.csv").FindAll(row => row.Text("axis") == "y");
        Assert.Equal([0, 6, 1, 0, 0], layers.Select(row => Math.Round(6 * row["porosity"], 4)));
        Assert.Equal([0, 6, 1, 0, 2], layers.Select(row => Math.Round(6 * row["total_porosity"], 4)));

        // Six of the seven connected pixels carry all the flux, and nine are pore.
        var flux = run.Rows("flux.csv").FindAll(row => row.Text("flux") != "");
        Assert.Equal([1.2, 1.2, 1.2, 1.2, 1.2, 1.2, 0], flux.Select(row => row["flux"]));
        Assert.Contains("TauFactor’s x1.1666671.5 y∞∞", run.Words());
        Assert.Contains("No path crosses the sample along y", run.Words());
        Assert.All(run.Rows("tails.csv"), row => Assert.Equal("x", row.Text("axis")));

        // The picture's top row is the image's last.
        var source = XElement.Parse(run.Text("medium.svg")).Descendants().Single(one => one.Name.LocalName == "image");
        using var pixels = SKBitmap.Decode(Convert.FromBase64String(source.Attribute("href")!.Value.Split(',')[1]));
        var sealedPore = new SKColor(Style.SealedPore.R, Style.SealedPore.G, Style.SealedPore.B);
        var zoom = pixels.Width / 6;
        Assert.Equal(5 * zoom, pixels.Height);
        Assert.Equal((sealedPore, SKColors.White), (pixels.GetPixel(zoom, 0), pixels.GetPixel(0, 3 * zoom)));
        Document Printed(string format) => Print.Of(new Document(run.Text("medium.svg")), format).ThrowIfFail();
        using var printed = SKBitmap.Decode(Printed("png").Bytes.AsSpan());
        Assert.InRange(printed.Pixels.Count(pixel => pixel == sealedPore) / (double)printed.Pixels.Length, 0.03, 0.07);
        Assert.Contains("/Subtype /Image", Printed("pdf").Text);
    }

    [Fact]
    public void The_tilts_of_a_long_sample_start_below_one_fold_across_it()
    {
        run.Run(Study([new string('.', 3000), new string('#', 3000)]));
        var tilts = run.Rows("eigenvalues.csv").ConvertAll(row => row["p"]);
        Assert.InRange(3000 * tilts[0], 0.1, 1);
        Assert.Equal(0.3, tilts[^1]);
    }

    [Fact]
    public void A_change_of_times_solves_nothing()
    {
        run.Run(Study(Channel));
        Assert.Equal(["reach", "report"], run.Run($"{Study(Channel)}[run]\ntimes = [1000]"));
    }

    [Fact]
    public void A_failed_tilt_leaves_the_rest_of_the_tails()
    {
        run.Run(Study(Channel));
        var all = run.Rows("tails.csv").ConvertAll(row => row["g"]);
        Directory.Delete(run.PathOf(""), recursive: true);
        run.RunFailing("tilt-x7");
        Assert.Equal(all[..^1], run.Rows("tails.csv").Select(row => row["g"]));
        Assert.Contains("The stage tilt-x7 gave no result", run.Words());
    }

    [Fact]
    public void An_image_that_nothing_crosses_has_a_whole_report()
    {
        run.Run(Study(["####", "#..#", "####"]));
        Assert.Contains("No path crosses the sample along any axis", run.Words());
        Assert.DoesNotContain("incomplete", run.Words());
        Assert.Empty(run.Rows("tails.csv"));
    }

    [Fact]
    public void A_sweep_of_the_threshold_has_a_row_for_each_case_whether_or_not_it_is_open()
    {
        // Layers along x and y open one after another.
        var image = Study([4, 4, 4], cell => (byte)(cell / 16 + 1), pore: "'dark'\nthreshold = 'level'");
        run.Run($"[parameters]\nlevel = [1.5, 2.5, 4.5]\n{image}");
        Assert.Equal(
            [(0.25, 1, 0), (0.5, 1, 0), (1, 1, 1)],
            run.Rows("sweep.csv").Select(row => (row["porosity"], row["kxx"], row["kzz"])));
        Assert.Equal(24, run.Rows("sweep-rate.csv").Count);
    }

    [Fact]
    public void The_file_for_ParaView_has_the_potential_of_layers_in_series()
    {
        var image = Study([4, 2, 2], cell => (byte)(cell % 4 / 2));
        run.Run($"{image}voxel = 2\n[[phase]]\nlabel = 1\ndiffusivity = 3\n[run]\nformats = ['vtu']");
        Assert.Equal([1, 1, 2, 2], Field("phase")[..4]);

        // Over a length of 8 the potential rises by 8, three times as steeply in the pores as in the other phase.
        var potential = MemoryMarshal.Cast<byte, float>(Field("potential_x"))[12..].ToArray();
        Assert.Equal([1.5, 4.5, 6.5, 7.5], potential.Select(value => Math.Round(value, 3)));
    }

    /// <summary>An array of one block, read as VTK's manual describes.</summary>
    private byte[] Field(string name)
    {
        var file = File.ReadAllBytes(run.PathOf("fields.vti"));
        var data = file.AsSpan().IndexOf("raw\">_"u8) + "raw\">_".Length;
        var outline = XElement.Parse(Encoding.UTF8.GetString(file, 0, data) + "</AppendedData></VTKFile>");
        var array = outline.Descendants("DataArray").Single(one => (string)one.Attribute("Name") == name);
        var start = data + (int)array.Attribute("offset");
        var header = MemoryMarshal.Cast<byte, long>(file.AsSpan(start, 32));
        using var zlib = new ZLibStream(new MemoryStream(file, start + 32, (int)header[3]), CompressionMode.Decompress);
        var bytes = new byte[header[2]];
        zlib.ReadExactly(bytes);
        return bytes;
    }

    private string Study(string[] rows)
    {
        var pixels = string.Concat(rows);
        return Study([rows[0].Length, rows.Length, 1], cell => (byte)(pixels[cell] == '.' ? 0 : 1));
    }

    private string Study(int[] size, Func<int, byte> value, string pore = "0")
    {
        var voxels = Enumerable.Range(0, size[0] * size[1] * size[2]).Select(value);
        File.WriteAllBytes(Path.GetFullPath(run.PathOf("../image.raw")), [.. voxels]);
        return $"[image]\nfile = 'image.raw'\nsize = [{string.Join(", ", size)}]\ntype = 'uint8'\npore = {pore}\n";
    }
}
