namespace Cramer.Tests;

/// <summary>Permeable discs and squares, against published values, exact laws and other methods.</summary>
public class GrainTests
{
    private const double Tolerance = 1e-6;

    [Theory]
    [InlineData("grain-10", 10, 1)]
    [InlineData("grain-0.05", 0.05, 3)]
    public void Discs_have_the_reference_values(string name, double diffusivity, double partition)
    {
        var solver = Beads(diffusivity, partition).Solve();
        var still = Media.Reference("grains/diffusivity").Single(row => row.Name == name).Values;
        var kappa = solver.Diffusivity().ThrowIfFail();
        Expect.Close(still[0], kappa.Porosity, 1e-9);
        Expect.Close(still[1], kappa.Kappa.XX, kappa.Error);
        foreach (var (_, row) in Media.Reference("grains/eigenvalue").Where(row => row.Name == name))
        {
            var mode = solver.Eigenvalue(new Vec(row[0], row[1])).ThrowIfFail();
            Expect.Close(row[2], mode.F, mode.Error + 1e-9);
            Expect.Close(row[5], solver.Rate(new Vec(row[3], row[4])).ThrowIfFail().G, Tolerance);
        }
    }

    /// <summary>The value is Helsing's, as Barnett's BIE2D quotes it.</summary>
    [Fact]
    public void Nearly_touching_conductors_have_Helsings_conductivity()
    {
        var disc = Filled(Media.Disc(0, 0, Math.Sqrt(1 - 1e-6) / 2), 1000);
        HasConductivity(243.00597813292, Media.Of(Media.Square(1), disc));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(3)]
    [InlineData(1e6)]
    public void A_square_on_a_quarter_of_the_cell_follows_Obnosov(double contrast) => HasConductivity(
        Math.Sqrt((1 + 3 * contrast) / (3 + contrast)), Media.Of(Media.Square(1), Filled(Box(0.25), contrast)));

    [Fact]
    public void A_checkerboard_has_the_geometric_mean()
    {
        Obstacle[] squares = [Filled(Box(0), 2, 2), Filled(Box(0.5), 2, 2)];
        HasConductivity(2, Medium.Merged(Media.Square(1), squares).ThrowIfFail());
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(1e6, 1)]
    [InlineData(1e6, 1e6)]
    public void Reciprocal_contrasts_give_reciprocal_conductivities(double diffusivity, double partition)
    {
        var product = Conductivity(Beads(diffusivity, partition)) * Conductivity(Beads(1 / diffusivity, 1 / partition));
        Expect.Close(1, product, 2 * Tolerance);
    }

    [Fact]
    public void A_grain_that_lets_nothing_through_is_a_solid() =>
        Expect.Close(Conductivity(Medium.Discs(2.5).ThrowIfFail()), Conductivity(Beads(1e-6, 1e-6)), 2 * Tolerance);

    [Fact]
    public void A_grain_like_the_pores_is_no_obstacle()
    {
        var solver = Beads(1, 1).Solve();
        Expect.Close(Tensor.Identity, solver.Diffusivity().ThrowIfFail().FormationFactor, 1e-10);
        Expect.Close(2, solver.Eigenvalue(new Vec(1, -1)).ThrowIfFail().F, 1e-10);
    }

    /// <summary>With mD at 1e8 the limit is already met to within the tolerance, and 1e12 must not lose it.</summary>
    [Fact]
    public void Tails_reach_their_limit_as_grains_conduct_ever_better()
    {
        double F(double diffusivity) => Beads(diffusivity, 1e6).Solve().Eigenvalue(new Vec(0.3, 0.1)).ThrowIfFail().F;
        Expect.Close(F(100), F(1e6), 2 * Tolerance);
    }

    [Fact]
    public void Symmetry_tells_materials_apart()
    {
        Medium With(double second) => Media.Of(
            Media.Square(1), Media.Disc(0, 0, 0.2),
            Filled(Media.Disc(0.5, 0, 0.2), 5), Filled(Media.Disc(0, 0.5, 0.2), second));
        var quarterTurn = new Isometry(new Vec(0, 1), new Vec(-1, 0));
        Assert.True(With(5).Symmetry.Contains(quarterTurn));
        Assert.False(With(6).Symmetry.Contains(quarterTurn));
    }

    [Fact]
    public void Early_on_a_cloud_inside_a_grain_is_that_of_its_material()
    {
        var seen = Beads(0.25, 3).Solve(Model.Exact, 1e-3).Concentration(default, new Vec(0.5, 0), 1).ThrowIfFail();
        Expect.Close(Math.Exp(-0.25) / Math.PI, seen.Theta, 1e-3);
    }

    [Theory]
    [InlineData(Model.Gaussian)]
    [InlineData(Model.Numerical)]
    public void Late_on_the_solute_is_shared_by_the_partition(Model model)
    {
        const double Time = 1e6;
        var solver = Beads(0.05, 3).Solve(model);
        var seen = solver.Concentrations(default, [new Vec(3, 3), new Vec(1, 0)], Time).ThrowIfFail();
        var capacity = 1 + 2 * 2.5 * 2.5 / (4 * Math.PI);
        Expect.Close(1 / (4 * Math.PI * Time * capacity * 0.2297715084), seen[0].Theta, 1e-3);
        Expect.Close(3 * seen[0].Theta, seen[1].Theta, 1e-3);
        Assert.Null(seen[0].Warning);
    }

    [Theory]
    [InlineData(Model.Gaussian)]
    [InlineData(Model.Numerical)]
    public void Slow_grains_make_a_cloud_that_has_crossed_many_cells_too_young(Model model)
    {
        var medium = Beads(1e-4, 1);
        Expect.Close(2.5 * 2.5 / (2.405 * 2.405 * 1e-4), medium.HoldingTime, 0.1);
        var seen = medium.Solve(model).Concentration(new Vec(3, 3), new Vec(9, 3), 5000).ThrowIfFail();
        Assert.Contains("grains hold solute back", seen.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_impermeable_walls_absorb_but_every_grain_resists_a_flow()
    {
        var beads = Beads(2, 3).WithWallRate(1).ThrowIfFail();
        Assert.Equal(0, beads.Solve().Dispersion().ThrowIfFail().Decay);
        var solid = Medium.Discs(2.5).ThrowIfFail().Solve().Permeability().ThrowIfFail();
        Expect.Close(solid.Tensor, beads.Solve().Permeability().ThrowIfFail().Tensor, 2 * Tolerance);
    }

    [Fact]
    public void Maxwell_covers_dilute_permeable_discs_and_the_dense_theories_do_not()
    {
        var dilute = Media.Of(Media.Square(), Filled(Media.Disc(0, 0, 0.5), 4, 2));
        var theory = dilute.Solve(Model.Maxwell).Diffusivity().ThrowIfFail();
        Expect.Close(dilute.Solve().Diffusivity().ThrowIfFail().Kappa, theory.Kappa, Tolerance);
        Expect.Refused(Beads(2, 1).Solve(Model.Keller).Diffusivity(), "permeable");
    }

    [Fact]
    public void Contrasts_beyond_the_limits_are_refused()
    {
        var disc = Media.Disc(0, 0, 1);
        Expect.Refused(disc.Permeable(-1), "diffusivity");
        Expect.Refused(disc.Permeable(1, double.NaN), "partition");
        Expect.Refused(disc.Permeable(1, 2e6), "partition");
        Expect.Refused(Medium.Of(Media.Square(), [Filled(disc, 1)], diffusivity: 1e-9), "times the pores'");
    }

    private static Obstacle Filled(Obstacle shape, double diffusivity, double partition = 1) =>
        shape.Permeable(diffusivity, partition).ThrowIfFail();

    private static Obstacle Box(double from) =>
        Media.Polygon(from, from, from + 0.5, from, from + 0.5, from + 0.5, from, from + 0.5);

    private static Medium Beads(double diffusivity, double partition) =>
        Media.Of(Media.Square(), Filled(Media.Disc(0, 0, 2.5), diffusivity, partition));

    private static double Conductivity(Medium medium) => medium.Solve().Diffusivity().ThrowIfFail().Conductivity.XX;

    private static void HasConductivity(double expected, Medium medium)
    {
        var found = medium.Solve().Diffusivity().ThrowIfFail();
        Assert.InRange(found.Error, 0, Tolerance);
        Expect.Close(expected, found.Conductivity.XX, found.Error);
    }
}
