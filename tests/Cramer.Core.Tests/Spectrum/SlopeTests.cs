namespace Cramer.Tests.Spectrum;

/// <summary>ξ = ∇f against a far tighter solve. A tilt that is asked alone gets the coarsest mesh.</summary>
public class SlopeTests
{
    private const double Tolerance = 1e-6;

    /// <summary>On a mesh that just holds f to the tolerance, ξ errs at these by up to 1.8 times as much.</summary>
    [Theory]
    [InlineData("middle-oblique", -0.123482, 2.98485, -0.0810931, -0.0161456)]
    [InlineData("middle-both", 2.17019, 2.99871, 1.11826, -0.941487)]
    public void In_a_brisk_flow_the_slope_meets_the_tolerance(
        string name, double p1, double q1, double p2, double q2) =>
        AssertSlopes(Moving.OfReference(name), [new(p1, q1), new(p2, q2)]);

    [Theory]
    [InlineData("middle")]
    [InlineData("gap-1e-3")]
    [InlineData("ellipse")]
    public void Without_flow_the_slope_meets_the_tolerance(string name) =>
        AssertSlopes(
            Media.Named(name), [.. Enumerable.Range(1, 6).Select(k => 0.1 * k * k * Vec.Direction(137.5 * k))]);

    private static void AssertSlopes(Medium medium, Vec[] tilts)
    {
        var solver = medium.Solve(tolerance: Tolerance);
        foreach (var right in medium.Solve(tolerance: Tolerance / 100).Eigenvalues(tilts).ThrowIfFail())
        {
            var found = solver.Eigenvalue(right.P).ThrowIfFail();
            Assert.InRange((found.Xi - right.Xi).Length / right.Xi.Length, 0, Tolerance);
        }
    }
}
