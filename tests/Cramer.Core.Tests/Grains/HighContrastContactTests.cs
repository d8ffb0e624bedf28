namespace Cramer.Tests;

/// <summary>Grains of a high contrast that touch at corners, or at cusps.</summary>
public class HighContrastContactTests
{
    private const double Tolerance = 1e-6;
    private const double EulersConstant = 0.5772156649;

    [Theory]
    [InlineData(100, 1, Tolerance)]
    [InlineData(1e4, 1, 1e-9)]
    [InlineData(1e6, 1, Tolerance)]
    [InlineData(1e-6, 1e-6, Tolerance)]
    public void A_checkerboard_follows_Dykhne(double diffusivity, double partition, double tolerance)
    {
        var found = Board(diffusivity, partition).Solve(Model.Numerical, tolerance).Diffusivity().ThrowIfFail();
        Assert.InRange(found.Error, 0, tolerance);
        Expect.Close(Math.Sqrt(diffusivity * partition), found.Conductivity.XX, found.Error);
    }

    /// <summary>
    /// Exchanging the materials only moves the board, and divides time by the contrast. At a small tilt f = κp².
    /// </summary>
    [Fact]
    public void A_checkerboards_eigenvalue_follows_Dykhne_and_survives_an_exchange_of_materials()
    {
        static double F(double diffusivity, Vec p) => Board(diffusivity).Solve().Eigenvalue(p).ThrowIfFail().F;
        Expect.Close(100 * 1e-8, F(1e4, new Vec(1e-4, 0)), Tolerance);
        Expect.Close(F(1e4, new Vec(1, 0.5)), 1e4 * F(1e-4, new Vec(1, 0.5)), 2 * Tolerance);
    }

    /// <summary>The limit is that of McPhedran, Poladian and Milton (1988). It leaves out a term of order 1.</summary>
    [Fact]
    public void Touching_discs_follow_Kellers_reciprocity_and_the_dense_limit()
    {
        static double Conductivity(double diffusivity) =>
            Touching(diffusivity).Solve().Diffusivity().ThrowIfFail().Conductivity.XX;
        var good = Conductivity(1e6);
        Expect.Close(1, good * Conductivity(1e-6), Tolerance);
        Expect.Close(Math.PI * 1e6 / (2 * (Math.Log(1e6) - EulersConstant)), good, 3e-5);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e-6)]
    public void A_contact_that_is_lost_in_rounding_is_refused(double both)
    {
        var failure = Touching(both, both).Solve().Diffusivity().Match(_ => "", error => error.Message);
        Assert.Contains("Grains touch at", failure, StringComparison.Ordinal);
    }

    /// <summary>Three equal conductors meet at each vertex, so its two steep exponents are the same.</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(1e-6)]
    public void A_triangular_checkerboard_follows_Dykhne(double diffusivity)
    {
        var triangle = Media.Polygon(0, 0, 1, 0, 0.5, Math.Sqrt(0.75)).Permeable(diffusivity, 1).ThrowIfFail();
        var found = Medium.Merged(Lattice.Hexagonal(1).ThrowIfFail(), [triangle]).ThrowIfFail()
            .Solve().Diffusivity().ThrowIfFail();
        Assert.InRange(found.Error, 0, Tolerance);
        Expect.Close(Math.Sqrt(diffusivity), found.Conductivity.XX, found.Error);
    }

    [Fact]
    public void Unequal_conductors_that_meet_are_refused_by_name_and_place()
    {
        var medium = Filled(
            1e4,
            1,
            Media.Polygon(0.5, 0.5, 0.8, 0.5, 0.5, 0.8),
            Media.Polygon(0.5, 0.5, 0.3, 0.7, 0.2, 0.5),
            Media.Polygon(0.5, 0.5, 0.5, 0.2, 0.8, 0.4));
        var failure = medium.Solve().Diffusivity().Match(_ => "", error => error.Message);
        Assert.Contains("3 good conductors meet at (0.5, 0.5)", failure, StringComparison.Ordinal);
    }

    [Fact]
    public void The_weight_of_a_tilt_gives_the_concentration_inside_a_grain()
    {
        const double Time = 40;
        var solver = Filled(0.5, 3, Media.Disc(0, 0, 0.3)).Solve();
        var source = new Vec(0.1, 0.05);
        var image = source + new Vec(20, 10);
        var saddle = solver.Rate((image - source) / Time).ThrowIfFail();

        var tilt = solver.Tilts(source, [saddle.P]).ThrowIfFail()[0];

        var logSpread = Math.Log(2 * Math.PI * Time * Math.Sqrt(tilt.Hessian.Major * tilt.Hessian.Minor));
        var asked = solver.Concentration(source, image, Time).ThrowIfFail();
        Assert.Equal(asked.LogTheta, tilt.LogWeight - logSpread - Time * saddle.G, 1e-3);
    }

    private static Medium Board(double diffusivity, double partition = 1) =>
        Filled(diffusivity, partition, Box(0), Box(0.5));

    private static Medium Touching(double diffusivity, double partition = 1) =>
        Filled(diffusivity, partition, Media.Disc(0, 0, 0.5));

    private static Obstacle Box(double from) =>
        Media.Polygon(from, from, from + 0.5, from, from + 0.5, from + 0.5, from, from + 0.5);

    private static Medium Filled(double diffusivity, double partition, params Obstacle[] shapes) => Medium
        .Merged(Media.Square(1), [.. shapes.Select(shape => shape.Permeable(diffusivity, partition).ThrowIfFail())])
        .ThrowIfFail();
}
