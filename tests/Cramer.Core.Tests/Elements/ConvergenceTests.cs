using Cramer.Plane;
using MathNet.Numerics;

namespace Cramer.Tests.Elements;

public class ConvergenceTests
{
    private static readonly Vec P = new(0.3, 0.1);

    /// <summary>The reference table has too few digits for the finest meshes here.</summary>
    private static readonly double Reference = Convergence.Study(Media.Named("middle"), P, [10], 2).ThrowIfFail()[1].F;

    [Fact]
    public void The_limit_is_the_reference_value() => Expect.Close(0.0852975020282, Reference, 1e-9);

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 4)]
    [InlineData(3, 4)]
    [InlineData(4, 4)]
    [InlineData(5, 4)]
    public void The_error_in_f_falls_as_h_to_twice_the_order(int order, int levels)
    {
        var study = Convergence.Study(Media.Named("middle"), P, [order], levels).ThrowIfFail().TakeLast(3).ToList();
        double[] halvings = [.. study.Select(row => -Math.Log2(Math.Abs(row.F / Reference - 1)))];
        var (_, slope) = Fit.Line([.. study.Select(row => (double)row.Level)], halvings);
        Assert.InRange(slope, 0.85 * 2 * order, 1.1 * 2 * order);
    }

    [Fact]
    public void On_one_mesh_it_falls_geometrically_with_the_order()
    {
        var study = Convergence.Study(Media.Named("middle"), P, [2, 3, 4, 5, 6, 7, 8, 9], 1).ThrowIfFail();
        double[] digits = [.. study.Select(row => -Math.Log10(Math.Abs(row.F / Reference - 1)))];
        var (_, slope) = Fit.Line([.. study.Select(row => (double)row.Order)], digits);
        Assert.InRange(slope, 0.9, 1.6);
    }

    [Theory]
    [InlineData("middle", 1, 1e-3, 2.48703310493)]
    [InlineData("gap-1e-2", 1, 1e-2, 1.51478946235)]
    [InlineData("gap-1e-2", 3, 1e-6, 1.51478946235)]
    public void A_fixed_order_reaches_its_tolerance_by_refining(
        string name, int order, double tolerance, double expected)
    {
        var settings = Media.OneThread with { Order = order, Tolerance = tolerance };
        var found = new Solver(Media.Named(name), settings: settings)
            .Eigenvalue(new Vec(1.5, 0.7)).ThrowIfFail();
        Assert.InRange(found.Error, Math.Abs(found.F / expected - 1), tolerance);
    }

    [Fact]
    public void A_tolerance_out_of_reach_is_an_error_and_not_a_number()
    {
        var settings = Media.OneThread with { Order = 1, Tolerance = 1e-9 };
        var linear = new Solver(Media.Named("gap-1e-3"), settings: settings);
        Expect.Fails(linear.Eigenvalue(new Vec(1, 0)), Failure.NotConvergedCode, "tolerance");
        var narrowest = Media.Named("gap-4e-7").Solve(tolerance: 1e-10);
        Expect.Fails(narrowest.Diffusivity(), Failure.NotConvergedCode, "tolerance");
    }
}
