using Cramer.Grids;
using Cramer.Spectrum;

namespace Cramer.Tests.Grids;

/// <summary>The modes of images, against exact values, dense eigenvalues and each other.</summary>
public class GridSpectrumTests
{
    private static readonly Settings Tight = new() { Tolerance = 1e-10, Threads = 1 };

    public static TheoryData<Edges, int, int, int> Sizes => new()
    {
        { Edges.Periodic, 8, 7, 1 }, { Edges.Periodic, 4, 4, 3 }, { Edges.Mirror, 4, 3, 1 }, { Edges.Mirror, 2, 2, 2 },
    };

    [Theory]
    [InlineData(Edges.Mirror, 1e-9)]
    [InlineData(Edges.Mirror, 0.2)]
    [InlineData(Edges.Periodic, 2)]
    public void An_empty_image_has_the_cosh_formula(Edges edges, double size)
    {
        var (h, p) = (new Vec(1, 0.5, 1.5), size * new Vec(1, 0, -0.7));
        var image = Drawn(edges, 3, 1, 4, () => 1).WithVoxel(h).ThrowIfFail();
        var mode = Spectrum(image, Tight, diffusivity: 3).Modes([new Request(p)], Wants.SettledHessian)[0];
        double Square(Vec e) => Math.Pow(2 * Math.Sinh(p.Dot(e) * h.Dot(e) / 2) / h.Dot(e), 2);
        AssertNear(3 * Subspace.Space.Axes.Sum(Square), mode.F, 1e-10);
        AssertNear(6 * Math.Sinh(p.Z * h.Z) / h.Z, mode.Xi.Z, 1e-10);
        foreach (var e in Subspace.Space.Axes)
            AssertNear(6 * Math.Cosh(p.Dot(e) * h.Dot(e)), mode.Hessian.Along(e), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Any_clusters_match_the_dense_eigenvalue(Edges edges, int width, int height, int depth)
    {
        var random = new Random(width + depth);
        var images = Enumerable.Range(0, 6)
            .Select(_ => Drawn(edges, width, height, depth, () => random.NextDouble() < 0.62 ? 1 : 0))
            .Where(image => Medium.Of(image).ThrowIfFail().Porosity > 0)
            .ToList();
        Assert.NotEmpty(images);
        foreach (var image in images)
            foreach (var p in Tilts(depth))
            {
                var f = Spectrum(image, Tight).Modes([new Request(p)], Wants.None)[0].F;
                Assert.Equal(new DenseMode(image).F(p), f, 1e-10 * p.LengthSquared);
            }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Materials_match_the_dense_mode_and_its_derivatives(Edges edges, int width, int height, int depth)
    {
        var random = new Random(height);
        var image = Drawn(edges, width, height, depth, () => random.Next(1, 4)).WithMaterials([(0.01, 2), (30, 0.3)])
            .Bind(own => own.WithVoxel(new Vec(0.5, 1, 0.75))).ThrowIfFail();
        var (dense, spectrum) = (new DenseMode(image), Spectrum(image, Tight));
        var ends = new Ends(At: new Vec(0.75, 0.5), Source: new Vec(0.25, 0.5));
        var step = 1e-4 * new Vec(0.6, -1, depth > 1 ? 0.8 : 0);
        foreach (var p in Tilts(depth))
        {
            var mode = spectrum.Modes([new Request(p, Ends: ends)], Wants.SettledHessian)[0];
            var beside = spectrum.Modes([new Request(p + step), new Request(p - step)], Wants.None);
            AssertNear(dense.F(p), mode.F, 1e-9);
            AssertNear(dense.Weight(p, at: 1, source: 0), mode.Weight, 1e-7);
            AssertNear((dense.F(p + step) - dense.F(p - step)) / 2, mode.Xi.Dot(step), 1e-5);
            var bend = 0.5 * (beside[0].Xi - beside[1].Xi);
            Assert.InRange((bend - mode.Hessian * step).Length, 0, 1e-4 * bend.Length);
        }
    }

    [Theory]
    [InlineData(Edges.Mirror, 0.02, 1e-3)]
    [InlineData(Edges.Periodic, 0.2, 1e-6)]
    [InlineData(Edges.Mirror, 2, 1e-6)]
    [InlineData(Edges.Periodic, 7.5, 1e-4)]
    public void The_error_covers_f_and_its_gradient(Edges edges, double size, double tolerance)
    {
        var random = new Random(5);
        var image = Drawn(edges, 14, 13, 12, () => random.NextDouble() < 0.42 ? 1 : 0);
        Mode Solved(Settings settings) => Spectrum(image, settings).Modes([new(new Vec(size, 0))], Wants.None)[0];
        var (rough, exact) = (Solved(Tight with { Tolerance = tolerance }), Solved(Tight));
        Assert.InRange(rough.Error, 0, tolerance);
        AssertNear(exact.F, rough.F, rough.Error);
        Assert.InRange((rough.Xi - exact.Xi).Length, 0, rough.Error * exact.Xi.Length);
    }

    /// <summary>The least and the largest (Lφ)/φ of any positive φ bound f, so this needs no other solver.</summary>
    [Fact]
    public void A_steep_mode_of_a_poorly_connected_image_balances_in_every_pore()
    {
        const int Width = 260, Height = 300;
        const double Tilt = 0.3;
        var random = new Random(11);
        var image = Drawn(Edges.Periodic, Width, Height, 1, () => random.NextDouble() < 0.68 ? 1 : 0);
        var mode = Spectrum(image, Tight with { Tolerance = 1e-8 }).Modes([new(new Vec(Tilt, 0))], Wants.Function)[0];
        double Phi(int x, int y) => mode.Function[(x + Width) % Width + (y + Height) % Height * Width];
        double Gain(int x, int y, int dx, int dy) =>
            Phi(x + dx, y + dy) > 0 ? Math.Exp(-Tilt * dx) * Phi(x + dx, y + dy) / Phi(x, y) - 1 : 0;
        double[] growths =
        [
            .. from x in Enumerable.Range(0, Width)
               from y in Enumerable.Range(0, Height)
               where Phi(x, y) > 0
               select Gain(x, y, 1, 0) + Gain(x, y, -1, 0) + Gain(x, y, 0, 1) + Gain(x, y, 0, -1),
        ];
        Assert.InRange(growths.Length, 0.65 * Width * Height, 0.68 * Width * Height);
        Assert.InRange(mode.Function.Where(phi => phi > 0).Min(), 0, 1e-7);
        AssertNear(mode.F, growths.Min(), 1e-4);
        AssertNear(mode.F, growths.Max(), 1e-4);
    }

    [Fact]
    public void A_tiny_tilt_gives_kappa()
    {
        var random = new Random(7);
        var spectrum = Spectrum(Drawn(Edges.Periodic, 9, 8, 7, () => random.NextDouble() < 0.5 ? 1 : 0), Tight);
        var p = new Vec(1e-20, -2e-20, 3e-20);
        var (mode, rest) = (spectrum.Modes([new Request(p)], Wants.None)[0], spectrum.AtRest());
        AssertNear(rest.Hessian.Along(p) / 2, mode.F, 2e-10);
        AssertNear(rest.Hessian.Along(p), mode.Xi.Dot(p), 2e-10);
    }

    [Fact]
    public void Threads_do_not_change_a_bit()
    {
        var random = new Random(9);
        var image = Drawn(Edges.Mirror, 40, 40, 40, () => random.NextDouble() < 0.6 ? 1 : 0);
        Request[] ray = [new(new Vec(0, 0, 0.05)), new(new Vec(0, 0, 0.06))];
        IEnumerable<(double, Vec, Tensor)> Solved(int threads) => Spectrum(image, new Settings { Threads = threads })
            .Modes(ray, Wants.Hessian).Select(mode => (mode.F, mode.Xi, mode.Hessian));
        var alone = Solved(1).ToList();
        Assert.All(alone, mode => Assert.InRange(mode.Item1, 1e-4, 0.06 * 0.06));
        Assert.Equal(alone, Solved(3));
    }

    [Fact]
    public void A_tilt_too_steep_for_a_long_voxel_is_not_converged()
    {
        var image = Drawn(Edges.Periodic, 3, 3, 1, () => 1).WithVoxel(new Vec(1, 50, 1)).ThrowIfFail();
        var found = new Solver(Medium.Of(image).ThrowIfFail()).Eigenvalue(new Vec(0, 1));
        Assert.Equal(Failure.NotConvergedCode, found.Match(_ => 0, error => error.Code));
    }

    private static Vec[] Tilts(int depth) =>
        [new(0.1, 0), new(0, -1.9), new(0.3, 0.2, depth > 1 ? -0.4 : 0), new(-2, 1.1, depth > 1 ? 0.9 : 0)];

    private static Image Drawn(Edges edges, int width, int height, int depth, Func<int> phase) => Image
        .Of(width, height, depth, [.. Enumerable.Range(0, width * height * depth).Select(_ => (byte)phase())])
        .ThrowIfFail().WithEdges(edges);

    private static GridSpectrum Spectrum(Image image, Settings settings, double diffusivity = 1) =>
        Medium.Of(image, diffusivity).Bind(medium => GridEngine.First(medium, settings)).ThrowIfFail();

    private static void AssertNear(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));
}
