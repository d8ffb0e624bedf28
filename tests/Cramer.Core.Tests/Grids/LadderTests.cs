using static Cramer.Tests.Media;

namespace Cramer.Tests.Grids;

/// <summary>Spheres and cylinders, against other methods and the plane engine.</summary>
public class LadderTests
{
    /// <summary>The seeds of each test of the error's honesty.</summary>
    private const int Seeds = 6;

    /// <summary>The error of the reference values.</summary>
    private const double Known = 2e-6;

    private static readonly Lattice Cubic = Lattice.Cubic(1).ThrowIfFail();

    public static TheoryData<int> EachSeed => [.. Enumerable.Range(1, Seeds)];

    [Theory]
    [InlineData("cubic", 1e-3)]
    [InlineData("cubic", 1e-4)]
    [InlineData("bcc", 1e-4)]
    [InlineData("fcc", 1e-4)]
    [InlineData("five-spheres", 1e-3)]
    public void KappaIsWithinItsError(string name, double tolerance)
    {
        var medium = name switch
        {
            "cubic" => Spheres(name, 0.4),
            "bcc" => Spheres(name, 0.38),
            "fcc" => Spheres(name, 0.3),
            _ => FiveSpheres(default),
        };
        var found = medium.Solve(tolerance: tolerance).Diffusivity().ThrowIfFail();
        Assert.InRange(found.Error, 0, tolerance);
        Assert.InRange(Miss(found.Kappa, ReferenceKappa(name)), 0, found.Error + Known);
    }

    [Fact]
    public void EigenvaluesRatesAndFrontsMatchTheReference()
    {
        var solver = new Solver(Spheres("cubic", 0.4), settings: OneThread);
        foreach (var (_, row) in Reference("spheres/eigenvalue"))
        {
            var (p, xi) = (new Vec(row[0], row[1], row[2]), new Vec(row[4], row[5], row[6]));
            var eigenvalue = solver.Eigenvalue(p).ThrowIfFail();
            var rate = solver.Rate(xi).ThrowIfFail();
            var front = solver.Fronts(row[7], [xi]).ThrowIfFail()[0];
            Assert.All([eigenvalue.Error, rate.Error, front.Error], error => Assert.InRange(error, Known, 1e-3));
            Assert.InRange(Math.Abs(eigenvalue.F / row[3] - 1), 0, eigenvalue.Error);
            Assert.InRange((eigenvalue.Xi - xi).Length / xi.Length, 0, eigenvalue.Error);
            Assert.InRange(Math.Abs(rate.G / row[7] - 1), 0, rate.Error);
            Assert.InRange(Math.Abs(front.Spreading / xi.Length - 1), 0, Math.Min(3 * front.Error, 1e-3));
            Assert.All([eigenvalue.Warning, rate.Warning, front.Caveat], Assert.Null);
        }
    }

    /// <summary>The conductivities are from a multipole series, to three digits.</summary>
    [Theory]
    [InlineData("cubic", 4, 0.344)]
    [InlineData("bcc", 16.0 / 3, 0.217)]
    [InlineData("fcc", 8, 0.160)]
    public void TouchingSpheresConduct(string name, double inverseRadiusSquared, double conductivity)
    {
        var medium = Spheres(name, 1 / Math.Sqrt(inverseRadiusSquared));
        var found = medium.Solve(tolerance: 1e-3).Diffusivity().ThrowIfFail();
        Assert.Equal(conductivity, found.Conductivity.XX, 5e-4 + found.Error * conductivity);
    }

    /// <summary>Rayleigh's series is good to 1e-6 at these radii. The least are smaller than the first cells.</summary>
    [Theory]
    [MemberData(nameof(EachSeed))]
    public void TheErrorIsHonestForASphereOfAnyRadius(int seed)
    {
        var random = new Random(seed);
        var radius = 0.33 * Math.Pow(0.05, random.NextDouble());
        var found = Spheres("cubic", radius).Solve(tolerance: ToleranceOf(seed)).Diffusivity().ThrowIfFail();
        var solid = 4 * Math.PI * Math.Pow(radius, 3) / 3;
        var conductivity = 1 - 3 * solid / (2 + solid - 0.9785 * Math.Pow(solid, 10.0 / 3));
        Assert.InRange(Math.Abs(found.Conductivity.XX / conductivity - 1), 0, 3 * found.Error);
    }

    [Theory]
    [MemberData(nameof(EachSeed))]
    public void TheErrorIsHonestWhereverTheGridLies(int seed)
    {
        var random = new Random(seed);
        var shift = new Vec(random.NextDouble(), random.NextDouble(), random.NextDouble());
        var found = FiveSpheres(shift).Solve(tolerance: ToleranceOf(seed)).Diffusivity().ThrowIfFail();
        Assert.InRange(Miss(found.Kappa, ReferenceKappa("five-spheres")), 0, 3 * found.Error);
    }

    /// <summary>Cylinders along z have f(p, q, r) = f(p, q) + D r².</summary>
    [Theory]
    [MemberData(nameof(EachSeed))]
    public void TheErrorIsHonestForCylinders(int seed)
    {
        var random = new Random(seed);
        double Next() => random.NextDouble();
        var centre = new Vec(Next(), Next());
        var (space, plane) = seed % 2 == 0
            ? Cylinders((centre, 0.05 + 0.44 * Next()))
            : Cylinders((centre, 0.05 + 0.3 * Next()), (centre + new Vec(0.45, 0.4), 0.05 + 0.15 * Next()));
        var (solver, exact) = (space.Solve(tolerance: 3 * ToleranceOf(seed)), plane.Solve());

        var kappa = solver.Diffusivity().ThrowIfFail();
        var flat = exact.Diffusivity().ThrowIfFail().Kappa;
        Assert.InRange(Miss(kappa.Kappa, new Tensor(flat.XX, flat.XY, flat.YY, 0, 0, 2)), 0, 3 * kappa.Error);

        var p = new Vec(5 * Next(), 3 * Next(), 2 * Next());
        var found = solver.Eigenvalue(p).ThrowIfFail();
        var truth = exact.Eigenvalue(p with { Z = 0 }).ThrowIfFail().F + 2 * p.Z * p.Z;
        Assert.InRange(Math.Abs(found.F / truth - 1), 0, 3 * found.Error);
    }

    /// <summary>Along cylinders a cloud is Gaussian. The second point lies on a wall.</summary>
    [Theory]
    [InlineData(6.52, 2.37)]
    [InlineData(6.1801, 2.2401)]
    public void ConcentrationsAndArrivalsAreReadBetweenCells(double x, double y)
    {
        const double Time = 1.5, Height = 1.3;
        var (space, plane) = Cylinders((default, 0.3));
        var (source, at) = (new Vec(0.41, 0.13), new Vec(x, y));
        var alongZ = -Height * Height / (8 * Time) - Math.Log(8 * Math.PI * Time) / 2;
        var truth = plane.Solve().Concentration(source, at, Time).ThrowIfFail().LogTheta + alongZ;

        var found = space.Solve(tolerance: 1e-3).Concentration(source, at with { Z = Height }, Time).ThrowIfFail();
        Assert.InRange(found.Error, 0, 7e-3);
        Assert.Equal(truth, found.LogTheta, found.Error);

        var quick = space.Solve(tolerance: 1e-2);
        var arrival = quick.Arrival(source, at with { Z = Height }, Math.Exp(truth)).ThrowIfFail();
        Assert.Equal(Time, arrival.Time, Time * arrival.Error);
    }

    [Fact]
    public void AGridThatWouldNotFitIsRefused()
    {
        var outcome = FiveSpheres(default).Solve(tolerance: 1e-10).Diffusivity();
        Expect.Fails(outcome, Failure.NotConvergedCode, "needs a grid of at least", "Loosen");
    }

    [Fact]
    public void ThreadsChangeNothing()
    {
        Rate With(int threads) => new Solver(FiveSpheres(default), settings: new Settings { Threads = threads })
            .Rate(new Vec(1, 2, 0.5)).ThrowIfFail();
        Assert.Equal(With(1), With(3));
    }

    private static double ToleranceOf(int seed) => (seed % 3) switch { 0 => 1e-2, 1 => 3e-3, _ => 1e-3 };

    /// <summary>The largest error of a component, beside the diagonal ones of its row and column.</summary>
    private static double Miss(Tensor found, Tensor truth) =>
        (from a in Subspace.Space.Axes
         from b in Subspace.Space.Axes
         select Math.Abs(a.Dot(found.Minus(truth) * b)) / Math.Sqrt(truth.Along(a) * truth.Along(b))).Max();

    private static Tensor ReferenceKappa(string name)
    {
        var row = Reference("spheres/diffusivity").Single(one => one.Name == name).Values;
        return new Tensor(row[1], row[2], row[4], row[3], row[5], row[6]);
    }

    private static Medium Spheres(string name, double radius)
    {
        var lattice = name == "bcc" ? Lattice.BodyCentred(1) : name == "fcc" ? Lattice.FaceCentred(1) : Cubic;
        return Medium.Merged(lattice.ThrowIfFail(), [Obstacle.Sphere(default, radius).ThrowIfFail()]).ThrowIfFail();
    }

    private static Medium FiveSpheres(Vec shift)
    {
        Obstacle Sphere(double x, double y, double z, double radius) =>
            Obstacle.Sphere(new Vec(x, y, z) + shift, radius).ThrowIfFail();
        return Of(
            Cubic, Sphere(0.512, 0.95, 0.144, 0.293), Sphere(0.312, 0.423, 0.828, 0.223),
            Sphere(0.962, 0.725, 0.541, 0.206), Sphere(0.996, 0.243, 0.257, 0.18), Sphere(0.927, 0.622, 0.117, 0.185));
    }

    /// <summary>Cylinders along z, and the discs of their section, with a diffusivity of 2.</summary>
    private static (Medium Space, Medium Plane) Cylinders(params (Vec Centre, double Radius)[] all)
    {
        var cylinders = all.Select(one => Obstacle.Cylinder(one.Centre, one.Radius, new Vec(0, 0, 1)).ThrowIfFail());
        var discs = all.Select(one => Disc(one.Centre.X, one.Centre.Y, one.Radius));
        return (Medium.Of(Cubic, cylinders, 2).ThrowIfFail(), Medium.Of(Square(1), discs, 2).ThrowIfFail());
    }
}
