namespace Cramer.Tests;

/// <summary>Against values computed apart from Cramer. See tests/reference/README.md.</summary>
public class ReferenceTests
{
    /// <summary>How good the reference values of f, g and κ are.</summary>
    private const double Uncertainty = 1e-9;

    public static TheoryData<string, double> Tolerances(string table)
    {
        var data = new TheoryData<string, double>();
        foreach (var name in Media.Reference(table).Select(row => row.Name).Distinct()) data.Add(name, 1e-6);
        foreach (var name in new[] { "dilute", "middle", "gap-1e-2", "gap-1e-3" }) data.Add(name, 1e-8);
        data.Add("middle", 1e-3);
        return data;
    }

    [Theory]
    [MemberData(nameof(Tolerances), "diffusivity")]
    public void Diffusivity_meets_its_tolerance_and_its_estimate(string name, double tolerance)
    {
        var expected = Media.Reference("diffusivity").Single(row => row.Name == name).Values;
        var found = Media.Named(name).Solve(tolerance: tolerance).Diffusivity().ThrowIfFail();
        var kappa = new Tensor(expected[1], expected[2], expected[3]);
        Expect.Close(expected[0], found.Porosity, 1e-10);
        Expect.Close(kappa, found.Kappa, tolerance);
        Holds(kappa.Major, found.Kappa.Major, found.Error, tolerance);
        Holds(kappa.Minor, found.Kappa.Minor, found.Error, tolerance);
    }

    [Theory]
    [MemberData(nameof(Tolerances), "eigenvalue")]
    public void Eigenvalues_and_rates_meet_their_tolerance_and_their_estimate(string name, double tolerance)
    {
        var solver = Media.Named(name).Solve(tolerance: tolerance);
        foreach (var (_, row) in Media.Reference("eigenvalue").Where(row => row.Name == name))
        {
            var (p, xi) = (new Vec(row[0], row[1]), new Vec(row[3], row[4]));
            var (mode, rate) = (solver.Eigenvalue(p).ThrowIfFail(), solver.Rate(xi).ThrowIfFail());
            Holds(row[2], mode.F, mode.Error, tolerance);
            Holds(row[5], rate.G, rate.Error, tolerance);
            Expect.Close(xi, mode.Xi, tolerance);
            Expect.Close(p, rate.P, 10 * tolerance);
        }
    }

    [Fact]
    public void Both_front_speeds_agree()
    {
        foreach (var (name, row) in Media.Reference("front"))
        {
            var front = Media.Named(name).Solve().Front(row[0], row[1]).ThrowIfFail();
            Expect.Close(row[2], front.Planar, 1e-6);
            Expect.Close(row[3], front.Spreading, 1e-6);
        }
    }

    [Theory]
    [InlineData(Model.Exact, 5)]
    [InlineData(Model.Numerical, 6)]
    public void Concentrations_agree_down_to_1e_minus_50(Model model, int column)
    {
        foreach (var (name, row) in Media.Reference("concentration"))
        {
            var source = new Vec(row[0], row[1]);
            var point = new Vec(row[2], row[3]);
            var found = Media.Named(name).Solve(model).Concentration(source, point, row[4]).ThrowIfFail();
            Assert.Equal(row[column], found.LogTheta, 1e-3);
            Assert.Null(found.Warning);
        }
    }

    private static void Holds(double expected, double actual, double estimate, double tolerance)
    {
        Expect.Close(expected, actual, tolerance);
        Assert.InRange(estimate, (Math.Abs(actual / expected - 1) - Uncertainty) / 3, tolerance);
    }
}
