using Cramer.Asymptotics;

namespace Cramer.Tests;

public class PublishedValueTests
{
    [Theory]
    [InlineData(0.1, 2e-8)]
    [InlineData(0.3, 3e-8)]
    [InlineData(0.5, 2e-5)]
    public void Discs_on_the_square_lattice_follow_Perrins(double sigma, double accuracy)
    {
        var medium = Medium.Discs(Math.Sqrt(4 * Math.PI * sigma)).ThrowIfFail();
        Expect.Close(Classical.PerrinsSquare(sigma), Kappa(medium, 1e-9).XX, accuracy);
    }

    [Fact]
    public void Discs_on_the_hexagonal_lattice_follow_Perrins()
    {
        const double Sigma = 0.35;
        var sixthOrder = 0.075422 * Math.Pow(Sigma, 6) / (1 - 1.060283 * Math.Pow(Sigma, 12));
        var conductivity = 1 - 2 * Sigma / (1 + Sigma - sixthOrder - 0.000076 * Math.Pow(Sigma, 12));
        var lattice = Lattice.Hexagonal(1).ThrowIfFail();
        Expect.Close(conductivity / (1 - Sigma) * Tensor.Identity,
            Kappa(Media.Of(lattice, Media.Disc(0.3, 0.1, Math.Sqrt(Sigma * lattice.Area / Math.PI))), 1e-8), 1e-8);
    }

    [Fact]
    public void A_square_on_a_quarter_of_the_cell_has_Obnosovs_conductivity()
    {
        var found = Media.Named("square-inclusion").Solve(tolerance: 1e-8).Diffusivity().ThrowIfFail();
        Expect.Close(1 / Math.Sqrt(3), found.Conductivity.XX, 1e-8);
        Expect.Close(Math.Sqrt(3), found.FormationFactor.XX, 1e-8);
        Expect.Close(0.75 * Math.Sqrt(3), found.TortuosityFactor.XX, 1e-8);
    }

    [Fact]
    public void A_dilute_ellipse_hinders_by_its_shape()
    {
        var medium = Media.Of(Media.Square(1), Obstacle.Ellipse(default, 0.01, 0.002, 25).ThrowIfFail());
        var (kappa, sigma) = (Kappa(medium, 1e-9), 1 - medium.Porosity);
        Expect.Close(sigma / 5, 1 - kappa.Major, 2e-3);
        Expect.Close(sigma * 5, 1 - kappa.Minor, 2e-3);
        Assert.Equal(25, kappa.MajorAngle, 0.01);
    }

    [Fact]
    public void The_narrowest_gaps_approach_Keller()
    {
        // His formula leaves out a resistance of order 1 beside one of order ε^(−1/2).
        double Excess(string name) =>
            Kappa(Media.Named(name), 1e-6).XX / Classical.Keller(1 - Media.Named(name).Porosity) - 1;
        Expect.Close(Excess("gap-1e-5") / 4, Excess("gap-6.25e-7"), 0.05);
        Assert.InRange(Math.Abs(Excess("gap-1e-5")), 1e-4, 3e-3);
    }

    private static Tensor Kappa(Medium medium, double tolerance) =>
        medium.Solve(tolerance: tolerance).Diffusivity().ThrowIfFail().Kappa;
}
