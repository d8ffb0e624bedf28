using Cramer.Elements;
using Cramer.Plane;
using static Cramer.Tests.Media;

namespace Cramer.Tests.Spectrum;

/// <summary>Modes from the span of a few others, against true solves at a tighter tolerance.</summary>
public class InterpolationTests
{
    private const double Tolerance = 1e-5;

    private static readonly Vec Source = new(0.05, 0.1);

    private static readonly Vec[] Rings =
        [.. Enumerable.Range(0, 9 * 24).Select(k => k / 24 * 0.25 * Vec.Direction(15 * k))];

    /// <summary>They lie between the rings, and beyond the last.</summary>
    private static readonly Vec[] Others =
        [.. Enumerable.Range(1, 24).Select(k => 0.11 * k * Vec.Direction(137.5 * k))];

    [Theory]
    [InlineData("still")]
    [InlineData("flowing")]
    [InlineData("permeable")]
    public void Eigenvalues_and_their_slopes_meet_the_tolerance(string kind)
    {
        var (solver, samples) = Interpolating(Scattered(kind));
        Assert.InRange(samples.Projection.Samples.Length, 8, Rings.Length / 3);
        var truth = Scattered(kind).Solve(tolerance: Tolerance / 100).Eigenvalues(Others).ThrowIfFail();
        foreach (var (found, right) in solver.Eigenvalues(Others).ThrowIfFail().Zip(truth))
        {
            var scale = Math.Max(Math.Abs(right.F), kind == "flowing" ? right.P.Dot(right.Xi) - right.F : 0);
            Assert.InRange(found.Error, Math.Abs(found.F - right.F) / scale, Tolerance);
            Expect.Close(right.Xi, found.Xi, Tolerance);
        }
    }

    [Fact]
    public void Rates_fronts_and_concentrations_agree_with_true_solves()
    {
        var (solver, _) = Interpolating(Scattered("still"));
        var exact = Scattered("still").Solve(tolerance: Tolerance / 100);
        foreach (var (found, right) in solver.Rates(Others).ThrowIfFail().Zip(exact.Rates(Others).ThrowIfFail()))
            Assert.InRange(found.Error, Math.Abs(found.G / right.G - 1), Tolerance);

        var (front, rightFront) = (solver.Front(8, 20).ThrowIfFail(), exact.Front(8, 20).ThrowIfFail());
        Expect.Close(rightFront.Spreading, front.Spreading, Tolerance);

        // The first point is an image of the source, whose values are stored. The second is not.
        Vec[] points = [Source + new Vec(30, 9), new(31.5, 12.1)];
        var rights = exact.Concentrations(Source, points, 30).ThrowIfFail();
        foreach (var (found, right) in solver.Concentrations(Source, points, 30).ThrowIfFail().Zip(rights))
            Assert.Equal(right.LogTheta, found.LogTheta, found.Error + right.Error);
    }

    [Fact]
    public void What_was_sampled_is_answered_without_the_matrices()
    {
        var medium = Scattered("still");
        var (_, samples) = Interpolating(medium);
        var cell = CellOf(medium);
        static ElementMatrices Missing() => throw new InvalidOperationException("The matrices were read.");
        var bare = new Discretisation(cell.Mesh, cell.Order, cell.Pencil, Missing, OneThread);
        var solver = medium.Solve(tolerance: Tolerance).StartingFrom(bare).Interpolating(samples);
        Assert.Equal(Rings.Length, solver.Eigenvalues(Rings).ThrowIfFail().Length);
    }

    private static Medium Scattered(string kind)
    {
        Obstacle[] discs = [Disc(0.7, 0.8, 0.6), Disc(2.1, 1.1, 0.7), Disc(1.3, 2.3, 0.55)];
        if (kind == "permeable") discs[1] = discs[1].Permeable(0.2, partition: 3).ThrowIfFail();
        var medium = Of(Square(3), discs);
        return kind == "flowing" ? medium.Carrying(new Vec(1, 0.4), wallRate: 0.3) : medium;
    }

    private static Discretisation CellOf(Medium medium, Solver solver = null)
    {
        var settings = OneThread with { Tolerance = Tolerance };
        var flow = medium.Flow is null ? null : solver.Flow().ThrowIfFail();
        var chosen = PlaneEngine.Choose(medium, settings, [new Vec(2, 0), new Vec(0, -2)], flow).ThrowIfFail();
        var pencil = (solver ?? medium.Solve()).Operator().ThrowIfFail().Pencil;
        return Discretisation.Of(chosen.Mesh, chosen.Order, pencil, settings);
    }

    private static (Solver Solver, StoredProjection Samples) Interpolating(Medium medium)
    {
        var solver = medium.Solve(tolerance: Tolerance);
        if (medium.Flow is not null) solver = solver.With(solver.Flow().ThrowIfFail());
        var meshed = solver.StartingFrom(CellOf(medium, solver));
        var samples = meshed.Samples(Source, Rings).ThrowIfFail();
        return (meshed.Interpolating(samples), samples);
    }
}
