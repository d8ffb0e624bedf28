using Cramer.Media;
using Cramer.Multigrid;

namespace Cramer.Tests.Multigrid;

/// <summary>κ of images, against exact values and a dense solve.</summary>
public class ConductionTests
{
    private static readonly Vec[] Directions =
        [.. Subspace.Space.Axes, new(1, 1, 0), new(1, -1, 0), new(1, 0, -1), new(0, 1, 1), new(1, -1, 1)];

    public static TheoryData<Edges, int, int, int, double> Samples => new()
    {
        { Edges.Periodic, 17, 14, 1, 0.62 },
        { Edges.Periodic, 7, 6, 5, 0.36 },
        { Edges.Periodic, 2, 1, 9, 0.8 },
        { Edges.Mirror, 8, 7, 1, 0.65 },
        { Edges.Mirror, 4, 3, 3, 0.45 },
        { Edges.Mirror, 1, 9, 3, 0.6 },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void Media_near_the_threshold_match_a_dense_solve(Edges edges, int width, int height, int depth, double pore)
    {
        var random = new Random(width);
        Image Next() => Drawn(width, height, depth, (_, _, _) => random.NextDouble() < pore ? 1 : 0).WithEdges(edges);
        Assert.InRange(Enumerable.Range(0, 8).Count(_ => MatchesDense(Next())), 1, 8);
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void So_do_unequal_materials_and_sides(Edges edges, int width, int height, int depth, double pore)
    {
        var random = new Random(height);
        foreach (var (inside, partition) in new[] { (1e6, 1), (1e-6, 1), (0.1, 2), (1e3, 1e-2) })
        {
            int Phase() => random.NextDouble() < pore / 2 ? 1 : random.Next(8) > 0 ? 2 : 0;
            var image = Drawn(width, height, depth, (_, _, _) => Phase()).WithEdges(edges)
                .WithMaterials([(inside, partition)]).Bind(own => own.WithVoxel(new Vec(2e-6, 1e-6, 7e-6)));
            Assert.True(MatchesDense(image.ThrowIfFail()));
        }
    }

    [Theory]
    [InlineData(Edges.Mirror, 1e6, 1e6)]
    [InlineData(Edges.Periodic, 1e6, 1)]
    [InlineData(Edges.Periodic, 1e-6, 1e-6)]
    [InlineData(Edges.Mirror, 0.3, 2)]
    public void Layers_conduct_in_series_and_in_parallel(Edges edges, double inside, double partition)
    {
        var image = Drawn(9, 10, 28, (_, _, z) => z % 7 < 3 ? 2 : 1).WithEdges(edges);
        var found = Solve(image.WithMaterials([(inside, partition)]).ThrowIfFail());
        Expect.Close((4 + 3 * inside * partition) / 7, found.Conductivity.XX, 1e-6);
        Expect.Close(7 / (4 + 3 / (inside * partition)), found.Conductivity.ZZ, 1e-6);
        Expect.Close((4 + 3 * partition) / 7, found.Capacity, 1e-14);
    }

    [Fact]
    public void A_maze_conducts_as_its_one_long_path()
    {
        const int Side = 200;
        bool IsPath(int x, int y) => y % 2 == 0 ? x < Side : x == (y % 4 == 1 ? 0 : Side - 1);
        var found = Solve(Drawn(Side + 1, Side, 1, (x, y, _) => IsPath(x, y) ? 1 : 0).WithEdges(Edges.Periodic));
        Expect.Close(Side / (Side + 1.0) / (Side / 2 * (Side + 1)), found.Conductivity.YY, 1e-6);
        Assert.Equal(0, found.Kappa.XX);
        Assert.Contains("exactly zero", found.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_staircase_conducts_only_along_its_diagonal()
    {
        var stairs = Drawn(12, 12, 1, (x, y, _) => (x - y + 12) % 12 < 2 ? 1 : 0).WithEdges(Edges.Periodic);
        var found = Solve(stairs);
        Expect.Close(new Tensor(0.25, 0.25, 0.25), found.Kappa, 1e-6);
        Assert.True(found.Kappa.IsRankOne);
        Assert.Contains("exactly zero", found.Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void Sealed_pores_are_counted_and_left_out()
    {
        // A tube along x, a pore inside, and one that touches a mirror.
        var image = Drawn(8, 6, 5, (x, y, z) => (y, z) == (1, 1) || (x is 0 or 4 && (y, z) == (3, 3)) ? 1 : 0);
        var found = Solve(image);
        Assert.Equal((8 / 240.0, 10 / 240.0), (found.Porosity, found.TotalPorosity));
        Expect.Close(1, found.Kappa.XX, 1e-12);
        Assert.Equal((0, 0), (found.Kappa.YY, found.Kappa.ZZ));
        Assert.Equal(2, GeometryOf(image).Clusters.SealedCount);
    }

    [Theory]
    [InlineData(Edges.Mirror)]
    [InlineData(Edges.Periodic)]
    public void Copies_in_many_slabs_match_one_cell_on_any_number_of_threads(Edges edges)
    {
        var random = new Random(4);
        var cell = Drawn(4, 4, 3, (_, _, _) => random.NextDouble() < 0.6 ? 1 : 0).WithEdges(edges);
        int At(int x, int y, int z) => cell.Phases[cell.Shape.CellAt(new Vec(x + 0.5, y + 0.5, z + 0.5))];
        var copies = Drawn(48, 48, 72, At).WithEdges(edges);
        Assert.Equal(5, copies.Shape.Slabs);

        var one = Solve(copies, new Settings { Threads = 1 });
        Expect.Close(DenseNetwork.Solve(cell).Conductivity, one.Conductivity, 1e-6);
        Assert.Equal(one, Solve(copies, new Settings { Threads = 3 }));
    }

    [Theory]
    [InlineData(Edges.Mirror, 0, 1e-2)]
    [InlineData(Edges.Mirror, 0, 1e-6)]
    [InlineData(Edges.Mirror, 1e-6, 1e-6)]
    [InlineData(Edges.Periodic, 1e-6, 1e-6)]
    public void Poor_connections_take_few_cycles_and_the_error_is_honest(Edges edges, double rest, double tolerance)
    {
        var image = Sparse(rest > 0 ? 2 : 0).WithEdges(edges).WithMaterials(rest > 0 ? [(rest, rest)] : []);
        var grid = GeometryOf(image.ThrowIfFail()).Grid;
        var truth = Conduction.Of(grid, new Settings { Tolerance = 1e-10 }).ThrowIfFail().Conductivity;
        var found = Conduction.Of(grid, new Settings { Tolerance = tolerance }).ThrowIfFail();
        Assert.InRange(found.Steps, 2, 35);
        Assert.InRange(Subspace.Space.Axes.Max(axis => found.Conductivity.Along(axis) / truth.Along(axis) - 1),
            found.Error / 30, found.Error);
    }

    [Fact]
    public void Axes_that_take_turns_agree_with_those_that_share_lanes()
    {
        var settings = new Settings();
        var hierarchy = Hierarchy.Of(GeometryOf(Sparse().WithEdges(Edges.Periodic)).Grid, settings).ThrowIfFail();
        var together = Conduction.Of(hierarchy, settings).ThrowIfFail();
        var inTurns = new ConductionSolver(hierarchy, settings) { MostWorkBytes = 0 }.Solve().ThrowIfFail();
        Assert.True(inTurns.Steps > 2 * together.Steps);
        Expect.Close(together.Conductivity, inTurns.Conductivity, 1e-6);
    }

    [Fact]
    public void The_mean_flux_is_the_conductivity()
    {
        var settings = new Settings { Tolerance = 1e-10 };
        var found = Conduction.Of(GeometryOf(Sparse().WithVoxel(new Vec(1, 2, 3)).ThrowIfFail()).Grid, settings);
        var solved = found.ThrowIfFail();
        Expect.Close(solved.Conductivity.YY, solved.Flux(1, settings).Average(flux => (double)flux), 1e-4);
    }

    [Fact]
    public void Progress_rises_to_the_end_and_the_work_can_be_stopped()
    {
        List<Progress> seen = [];
        Solve(Sparse(), new Settings { Progress = seen.Add });
        Assert.Equal(seen.OrderBy(one => one.Done), seen);
        Assert.Contains(seen, one => one.Done > 0 && one.Done < one.Total);
        Assert.Equal(seen[^1].Total, seen[^1].Done);

        using var stop = new CancellationTokenSource();
        var stopping = new Settings { Progress = _ => stop.Cancel(), Cancellation = stop.Token };
        Assert.Throws<OperationCanceledException>(() => Solve(Sparse(), stopping));
    }

    [Fact]
    public void Subdividing_keeps_the_medium_and_raises_the_conductivity_round_corners()
    {
        var image = Drawn(4, 4, 1, (x, y, _) => x < 2 && y < 2 ? 0 : 1).WithEdges(Edges.Periodic);
        var found = Solve(image.Subdivided(32).ThrowIfFail());
        Assert.Equal(0.75, found.Porosity);
        // Obnosov's exact value for square holes that fill a quarter of the plane.
        Assert.InRange(found.Conductivity.XX * Math.Sqrt(3), 0.995, 1);
    }

    [Fact]
    public void Bad_images_are_refused()
    {
        var image = Drawn(2, 2, 2, (x, _, _) => 1 + x);
        Expect.Refused(Image.Of(2, 2, 2, [1, 1]), "needs 8");
        Expect.Refused(Image.Of(0, 2, 2, []), "at least one voxel");
        Expect.Refused(image.Subdivided(1000), "2000 × 2000 × 2000");
        Expect.Refused(image.WithVoxel(new Vec(1, 1)), "3 sides");
        Expect.Refused(Medium.Of(image), "phase 2");
        Expect.Refused(image.WithMaterials([(1e7, 1)]).Bind(own => Medium.Of(own)), "1e6");
    }

    /// <summary>False if the image is blocked, as both methods must then agree.</summary>
    private static bool MatchesDense(Image image)
    {
        var (conductivity, porosity) = DenseNetwork.Solve(image);
        var outcome = new Solver(Medium.Of(image).ThrowIfFail()).Diffusivity();
        if (conductivity.Trace < 1e-20)
        {
            Expect.Refused(outcome, "sealed");
            return false;
        }

        var found = outcome.ThrowIfFail();
        Assert.Equal(porosity, found.Porosity, 1e-14);
        Assert.InRange(found.Error, 0, 1e-6);
        foreach (var direction in Directions)
        {
            var truth = conductivity.Along(direction);
            var allowed = found.Error * Math.Abs(truth) + 1e-14 * conductivity.Trace;
            Assert.Equal(truth, found.Conductivity.Along(direction), allowed);
        }

        return true;
    }

    /// <summary>Random voxels, a little above the porosity of 0.3116 at which they first connect.</summary>
    private static Image Sparse(int rest = 0)
    {
        var random = new Random(2);
        return Drawn(40, 40, 40, (_, _, _) => random.NextDouble() < 0.335 ? 1 : rest);
    }

    private static Image Drawn(int width, int height, int depth, Func<int, int, int, int> phase) => Image.Of(
        width,
        height,
        depth,
        [
            .. from z in Enumerable.Range(0, depth)
               from y in Enumerable.Range(0, height)
               from x in Enumerable.Range(0, width)
               select (byte)phase(x, y, z),
        ]).ThrowIfFail();

    private static ImageGeometry GeometryOf(Image image) => (ImageGeometry)Medium.Of(image).ThrowIfFail().Geometry;

    private static Diffusivity Solve(Image image, Settings settings = null) =>
        new Solver(Medium.Of(image).ThrowIfFail(), settings: settings).Diffusivity().ThrowIfFail();
}
