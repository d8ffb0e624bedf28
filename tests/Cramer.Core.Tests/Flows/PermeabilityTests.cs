using Cramer.Flows;
using Cramer.Meshing;
using static Cramer.Tests.Media;

namespace Cramer.Tests;

public class PermeabilityTests
{
    private const double CellArea = 4 * Math.PI * Math.PI;

    [Theory]
    [InlineData("middle", 1e-2)]
    [InlineData("middle", 1e-9)]
    [InlineData("dense", 1e-6)]
    [InlineData("ellipse", 1e-3)]
    [InlineData("ellipse", 1e-6)]
    public void Matches_the_reference_within_its_own_estimate(string name, double tolerance)
    {
        const double Digits = 3e-10;
        var row = Reference("flow/permeability").Single(row => row.Name == name).Values;
        var found = PermeabilityOf(name == "dense" ? Covering(0.7) : Named(name), tolerance);
        Assert.InRange(found.Error, 0, tolerance);
        Expect.Close(row[0], found.Porosity, Digits);
        Expect.Close(new Tensor(row[1], row[2], row[3]), found.Tensor, found.Error + Digits);
    }

    /// <summary>Sangani and Acrivos (1982), Int. J. Multiphase Flow 8, 193: the drag F/μU on a square array.</summary>
    [Theory]
    [InlineData(0.05, 15.56)]
    [InlineData(0.1, 24.83)]
    [InlineData(0.2, 51.53)]
    [InlineData(0.3, 102.90)]
    [InlineData(0.4, 217.89)]
    [InlineData(0.5, 532.55)]
    [InlineData(0.6, 1763)]
    [InlineData(0.7, 13520)]
    public void The_drag_is_that_of_Sangani_and_Acrivos(double fraction, double drag) =>
        Expect.Close(drag, CellArea / PermeabilityOf(Covering(fraction), 1e-5).Tensor.XX, 5e-4);

    /// <summary>The series is Hasimoto's, with the further terms of Drummond and Tahir (1984).</summary>
    [Fact]
    public void Small_discs_follow_the_dilute_series()
    {
        const double Fraction = 1e-4;
        var series = -Math.Log(Fraction) - 1.47633597 + 2 * Fraction - 1.77428264 * Fraction * Fraction;
        Expect.Close(CellArea / (8 * Math.PI) * series, PermeabilityOf(Covering(Fraction), 1e-6).Tensor.XX, 1e-6);
    }

    /// <summary>Lubrication theory leaves out a relative term of the order of the gap over the radius.</summary>
    [Theory]
    [InlineData(1e-4)]
    [InlineData(2e-6)]
    public void Thin_gaps_follow_lubrication_theory(double halfGap)
    {
        var radius = Math.PI - halfGap;
        Obstacle[] discs = [Disc(0, 0, radius), Disc(2 * Math.PI, 0, radius)];
        var twoPores = Of(Lattice.Of(new Vec(4 * Math.PI, 0), new Vec(0, 2 * Math.PI)).ThrowIfFail(), discs);
        var conductance = 2 * Math.Pow(2 * halfGap, 2.5) / (9 * Math.PI * Math.Sqrt(radius));
        Expect.Close(conductance * Tensor.Identity, PermeabilityOf(twoPores, 1e-6).Tensor, halfGap);
    }

    [Fact]
    public void The_direction_that_is_all_but_closed_is_as_accurate_as_the_open_one()
    {
        var rows = Of(Lattice.Of(new Vec(2 * Math.PI, 0), new Vec(0, 9)).ThrowIfFail(), Disc(0, 0, Math.PI - 1e-4));
        var square = PermeabilityOf(Named("gap-1e-4"), 1e-6).Tensor.YY;
        Expect.Close(square * 9 / (2 * Math.PI), PermeabilityOf(rows, 1e-6).Tensor.YY, 2e-6);
    }

    [Theory]
    [InlineData(0, 0.4)]
    [InlineData(33, 0.4)]
    [InlineData(33, 1e-3)]
    public void A_channel_has_the_permeability_of_Poiseuille(double degrees, double width)
    {
        var found = PermeabilityOf(Medium.OfMesh(Strips.Channels(degrees, (0, width))).ThrowIfFail(), 1e-6);
        Expect.Close(width * width * width / 12 * Tensor.Outer(Vec.Direction(degrees)), found.Tensor, found.Error);
        Assert.InRange(found.Error, 0, 1e-10);
        Assert.True(found.Tensor.IsRankOne);
    }

    [Fact]
    public void Separate_channels_add()
    {
        var medium = Medium.OfMesh(Strips.Channels(0, (0, 0.2), (0.4, 0.5))).ThrowIfFail();
        Expect.Close(new Tensor((0.008 + 0.125) / 12, 0, 0), PermeabilityOf(medium, 1e-6).Tensor, 1e-12);
    }

    [Fact]
    public void A_grain_is_a_wall_to_the_fluid()
    {
        var found = Stokes.Solve(Strips.HalfGrain(0.8), OneThread, 1e-6).ThrowIfFail().Permeability;
        Expect.Close(0.4, found.Porosity, 1e-12);
        Expect.Close(new Tensor(0.064 / 12, 0, 0), found.Tensor, 1e-12);
    }

    [Fact]
    public void The_estimate_covers_the_error_at_corners()
    {
        var medium = Of(Square(1), Polygon(0, 0, 0.7, 0.1, 0, 0.15));
        var close = PermeabilityOf(medium, 1e-5).Tensor;
        foreach (var tolerance in new[] { 1e-1, 1e-3 })
        {
            var found = PermeabilityOf(medium, tolerance);
            Assert.InRange(found.Error, 0, tolerance);
            Expect.Close(close.Minor, found.Tensor.Minor, found.Error);
            Expect.Close(close.Major, found.Tensor.Major, found.Error);
        }
    }

    /// <summary>In the limit the error falls as the size of the elements to twice the order, which is 4 here.</summary>
    [Fact]
    public void The_error_falls_at_the_rate_of_the_order()
    {
        var exact = Reference("flow/permeability").Single(row => row.Name == "middle").Values[1];
        double Error(Mesh mesh) =>
            Math.Abs(StokesTrial.On(mesh, 4, OneThread).ThrowIfFail().ToSolution().Permeability.Tensor.XX - exact);

        var coarse = Refiner.Uniformly(Refiner.Uniformly(Named("middle").FirstMesh(OneThread).ThrowIfFail()));
        Assert.InRange(Math.Log2(Error(coarse) / Error(Refiner.Uniformly(coarse))), 7, 9);
    }

    [Fact]
    public void It_turns_and_scales_with_the_medium_and_ignores_the_choice_of_cell()
    {
        const double Tolerance = 1e-3;
        const double Scale = 1e-6;
        foreach (var recipe in RandomMedium.Any(2).Seeded(4))
        {
            var own = PermeabilityOf(recipe.Build(), Tolerance).Tensor;
            var moved = PermeabilityOf(recipe.Doubled().Build(point => Scale * point.Left), Tolerance).Tensor;
            Expect.Close(Scale * Scale * new Tensor(own.YY, -own.XY, own.XX), moved, 2 * Tolerance);
            Expect.Close(Scale * Scale * own.Minor, moved.Minor, 2 * Tolerance);
            Assert.True(own.Minor > 0);
        }
    }

    [Fact]
    public void It_does_not_depend_on_the_threads_or_on_a_fixed_order()
    {
        var other = new Solver(Named("ellipse"), settings: new Settings { Tolerance = 1e-3, Threads = 3, Order = 1 });
        Assert.Equal(PermeabilityOf(Named("ellipse"), 1e-3), other.Permeability().ThrowIfFail());
    }

    [Fact]
    public void A_cell_with_no_walls_is_refused() => Expect.Refused(Named("empty").Solve().Permeability(), "no walls");

    private static Medium Covering(double fraction) => Medium.Discs(Math.Sqrt(4 * Math.PI * fraction)).ThrowIfFail();

    private static Permeability PermeabilityOf(Medium medium, double tolerance) =>
        medium.Solve(tolerance: tolerance).Permeability().ThrowIfFail();
}
