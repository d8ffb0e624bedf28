using Cramer.Spectrum;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Spectrum;

public class SpectrumTests
{
    [Theory]
    [InlineData("ellipse", 0.7, -0.4)]
    [InlineData("gap-1e-3", 1.5, 0.7)]
    public void The_gradient_and_the_Hessian_are_the_derivatives_of_f(string name, double p, double q)
    {
        const double Step = 1e-4;
        var (at, x, y) = (new Vec(p, q), new Vec(Step, 0), new Vec(0, Step));
        var spectrum = Named(name).Spectrum(OneThread with { Tolerance = 1e-9 });
        Vec[] stencil = [at, at + x, at - x, at + y, at - y];
        var modes = spectrum.Modes([.. stencil.Select(tilt => new Request(tilt))], Wants.Hessian);
        var (byX, byY) = ((modes[1].Xi - modes[2].Xi) / (2 * Step), (modes[3].Xi - modes[4].Xi) / (2 * Step));
        Expect.Close(new Vec(modes[1].F - modes[2].F, modes[3].F - modes[4].F) / (2 * Step), modes[0].Xi, 1e-7);
        Expect.Close(new Tensor(byX.X, byX.Y, byY.Y), modes[0].Hessian, 1e-5);
    }

    [Theory]
    [InlineData("ellipse", 1e-6)]
    [InlineData("gap-1e-5", 1e-6)]
    [InlineData("gap-1e-3", 1e-9)]
    public void Rounding_does_not_swamp_a_small_f(string name, double tolerance)
    {
        var solver = Named(name).Solve(tolerance: tolerance);
        var kappa = solver.Diffusivity().ThrowIfFail().Kappa;
        var tilts = new[] { 0, 1e-100, 1e-9, 1e-6, 5e-6 }.Select(size => size * Vec.Direction(40));
        foreach (var mode in solver.Eigenvalues(tilts).ThrowIfFail())
            Expect.Close(kappa.Along(mode.P), mode.F, 2 * tolerance);
    }

    [Theory]
    [InlineData("gap-1e-5")]
    [InlineData("gap-0.3")]
    [InlineData("gap-3.1")]
    public void The_whole_range_of_tilts_meets_the_tolerance(string name)
    {
        Vec[] tilts = [new(1e-3, 0), new(0.4, 3.6), new(6, 0), new(4.2, 4.2), new(5.9, 1)];
        var (modes, better) = (Named(name).Solve().Eigenvalues(tilts).ThrowIfFail(), Named(name)
            .Solve(tolerance: 1e-8).Eigenvalues(tilts).ThrowIfFail());
        var rates = Named(name).Solve().Rates(better.Select(mode => mode.Xi)).ThrowIfFail();
        foreach (var (mode, rate, truth) in modes.Zip(rates, better))
        {
            Expect.Close(truth.F, mode.F, Math.Min(1e-6, 3 * mode.Error + 1e-8));
            Expect.Close(truth.P.Dot(truth.Xi) - truth.F, rate.G, Math.Min(1e-6, 3 * rate.Error + 1e-8));
        }
    }

    [Fact]
    public void The_faster_of_two_nearly_equal_channels_is_found()
    {
        // At this tilt the rows of pores hardly feel each other, so f is that of the row whose throats are
        // a little wider.
        static double F(params double[] shifts) => Of(
            Lattice.Of(new Vec(2 * Math.PI, 0), new Vec(0, 2 * Math.PI * shifts.Length + shifts.Sum())).ThrowIfFail(),
            [.. shifts.Select((_, row) => Disc(0, 2 * Math.PI * row + shifts.Take(row).Sum(), Math.PI - 0.01))])
            .Solve(tolerance: 1e-7).Eigenvalues(Enumerable.Range(0, 40).Select(k => new Vec(4 + k / 39.0, 0)))
            .ThrowIfFail()[^1].F;
        var (narrow, wide) = (F(0), F(1e-5));
        Assert.InRange(wide / narrow - 1, 2e-6, 1e-4);
        Expect.Close(wide, F(0, 1e-5, 0), 2e-7);
    }

    [Fact]
    public void A_shift_below_f_is_noticed_and_does_not_find_another_mode()
    {
        var spectrum = Named("middle").Spectrum(OneThread with { Tolerance = 1e-8 });
        Mode From(double guess) => spectrum.Modes([new Request(new Vec(1.5, 0.7), guess)], Wants.None)[0];
        Assert.All(new[] { 0, 0.5, 1.5, 2.4 }, guess => Expect.Close(2.48703310493, From(guess).F, 1e-6));
    }

    [Fact]
    public void Symmetry_is_only_a_shortcut()
    {
        var solver = Named("hexagonal").Solve();
        var tilts = Enumerable.Range(0, 7).Select(k => Vec.Direction(53 * k)).ToList();
        foreach (var (folded, direct) in solver.Eigenvalues(tilts).ThrowIfFail()
            .Zip(solver.Tilts(solver.OpenPoint(), tilts).ThrowIfFail()))
        {
            Expect.Close(direct.F, folded.F, 2e-6);
            Expect.Close(direct.Xi, folded.Xi, 2e-6);
        }
    }

    [Fact]
    public void Answers_do_not_depend_on_the_number_of_threads()
    {
        Vec[] points = [.. Enumerable.Range(0, 120).Select(k => k / 60.0 * Vec.Direction(137.5 * k))];
        ImmutableArray<Rate> On(int threads) =>
            new Solver(Named("ellipse"), settings: new() { Threads = threads, Tolerance = 1e-4 })
                .Rates(points).ThrowIfFail();
        Assert.Equal<Rate>(On(1), On(3));
    }

    [Fact]
    public void Among_many_tilts_the_probes_agree_to_the_bit_with_their_images()
    {
        Vec[] half = [.. Enumerable.Range(1, 40).Select(k => k / 10.0 * Vec.Direction(137.5 * k))];
        var solver = Named("gap-1e-2").Solve();
        var f = solver.Eigenvalues([.. half, .. half.Select(p => -p)]).ThrowIfFail().Select(mode => mode.F);
        Assert.Equal(f.Take(half.Length), f.Skip(half.Length));
    }

    [Fact]
    public void Questions_beyond_the_limits_are_refused()
    {
        Expect.Refused(Named("middle").Solve().Eigenvalue(new Vec(1e3, 0)), "too large");
        Expect.Refused(Named("middle").Solve().Rate(new Vec(0, 1e4)), "too large");
        Expect.Refused(Named("middle").Solve().Eigenvalue(new Vec(double.NaN, 0)), "finite");
        Expect.Refused(Named("middle").Solve(tolerance: 1e-14).Diffusivity(), "tolerance");
    }

    [Fact]
    public void Cancellation_stops_the_work() => Assert.ThrowsAny<OperationCanceledException>(() =>
        new Solver(Named("middle"), settings: new() { Cancellation = new CancellationToken(true) })
            .Eigenvalue(new Vec(1, 0)));
}
