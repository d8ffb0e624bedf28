using Cramer.Geometry;
using Cramer.Multigrid;
using Cramer.Voxels;
using static Cramer.Tests.Voxels.SomeSolids;

namespace Cramer.Tests.Voxels;

/// <summary>The volumes and areas of cut cells, against closed forms and against each other.</summary>
public class CutGridTests
{
    private static readonly Dictionary<string, (Solid[] Solids, double Volume)> Unions = new()
    {
        ["sphere"] = ([Ball(0, 0, 0, 0.37)], Sphere(0.37)),
        ["sphere within a cell"] = ([Ball(0.03, 0.04, 0.05, 0.02)], Sphere(0.02)),
        ["touching spheres"] = (Fcc(Math.Sqrt(0.125)), Math.PI / Math.Sqrt(18)),
        ["cylinder"] = ([Rod(1, 0, 0, 0, 0.5)], Math.PI / 4),
        ["own images"] = ([Ball(0, 0, 0, 0.62)], Sphere(0.62) - 6 * Cap(0.62, 0.12)),
        ["lens"] = ([Ball(0, 0, 0, 0.25), Ball(0.1, 0.2, 0.2, 0.25)], 2 * Sphere(0.25) - 2 * Cap(0.25, 0.1)),
        ["nested"] = ([Ball(0, 0, 0, 0.3), Ball(0, 0, 0, 0.29), Ball(0.1, 0, 0, 0.2)], Sphere(0.3)),
        ["bead on a string"] = ([Ball(0, 0, 0, 0.25), Rod(0, 0, 0, 0, 0.15)], Math.PI * 0.15 * 0.15 + Sphere(0.2)),
        ["two cylinders"] = ([Rod(0, 0, 0, 0, 0.3), Rod(2, 0, 0, 0, 0.3)], 2 * Math.PI * 0.09 - 16 * 0.027 / 3),
        ["three cylinders"] = (
            [Rod(0, 0, 0, 0, 0.3), Rod(1, 0, 0, 0, 0.3), Rod(2, 0, 0, 0, 0.3)],
            3 * Math.PI * 0.09 - 8 * Math.Sqrt(2) * 0.027),
    };

    public static TheoryData<string> UnionNames => [.. Unions.Keys];

    [Theory]
    [MemberData(nameof(UnionNames))]
    public void The_cells_hold_the_true_volume(string name)
    {
        var (solids, volume) = Unions[name];
        var random = new Random(1);
        foreach (var step in new[] { default, Anywhere(random), 7 * Anywhere(random) })
            Assert.Equal(1 - volume, Periodic(10, solids.Shifted(step)).MeanCapacity(), 1e-7);
        Assert.Equal(1 - volume, InCube(solids).GridOf(12, new Settings()).MeanCapacity(), 1e-7);
    }

    [Theory]
    [InlineData(0.37)]
    [InlineData(0.5)]
    [InlineData(0.65)]
    public void Each_plane_of_faces_has_the_true_area(double radius)
    {
        var centre = new Vec(0.5, 0.513, 0.47);
        var grid = Periodic(10, new Solid(centre, radius, null));
        foreach (var axis in Enumerable.Range(0, 3))
            foreach (var plane in Enumerable.Range(0, 1000).GroupBy(cell => grid.Shape.Place(cell, axis)))
            {
                var depth = Math.IEEERemainder(plane.Key / 10.0 - centre[axis], 1);
                var r = Math.Sqrt(Math.Max(0, radius * radius - depth * depth));
                var segment = r > 0.5 ? r * r * Math.Acos(0.5 / r) - 0.5 * Math.Sqrt(r * r - 0.25) : 0;
                var area = plane.Average(cell => grid.Face(cell, 2 * axis));
                Assert.Equal(1 - Math.PI * r * r + 4 * segment, area, 2e-8);
            }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_cell_is_the_sum_of_its_parts(int seed)
    {
        var solids = Jumble(new Random(seed), 8);
        var (coarse, fine) = (Periodic(5, solids), Periodic(15, solids));
        int Whole(int part) => coarse.Shape.CellAt(Middle(fine.Shape, part));
        foreach (var parts in Enumerable.Range(0, fine.Shape.Cells).GroupBy(Whole))
            Assert.Equal(parts.Average(fine.Capacity), coarse.Capacity(parts.Key), 2e-5);
    }

    [Fact]
    public void A_cross_section_is_the_sum_of_its_parts()
    {
        var (random, section) = (new Random(7), new CrossSection());
        for (var trial = 0; trial < 300; trial++)
        {
            var (solids, axis, level) = (Jumble(random, 12), trial % 3, random.NextDouble());
            double Open(Vec low, Vec sides) => section.OpenShare(solids, new Brick(low, low + sides), axis, level);
            var parts = Enumerable.Range(0, 125).Average(k => Open(new Vec(k % 5, k / 5 % 5, k / 25) / 5, Cube / 5));
            Assert.Equal(parts, Open(default, Cube), 1e-12);
        }
    }

    [Theory]
    [InlineData(0.3 + 1e-7)]
    [InlineData(0.5)]
    [InlineData(0.4 * 1.7320508075688772 - 1e-5)]
    public void No_face_opens_into_a_cell_without_volume(double radius)
    {
        var grid = Periodic(10, Ball(0, 0, 0, radius));
        var empty = Enumerable.Range(0, 1000).Where(cell => grid.Capacity(cell) == 0);
        Assert.NotEmpty(empty);
        Assert.All(empty, cell => Assert.Equal(0, grid.Shares(cell).Max()));
    }

    [Fact]
    public void An_unfolded_grid_is_the_one_cut_at_its_full_length()
    {
        var box = new Vec(1, 1.3, 0.8);
        var solids = new[] { Ball(0, 0, 0, 0.3), Ball(0.5, 0.65, 0, 0.35), Rod(0, 0, 0.65, 0.4, 0.2) }
            .Shifted(new Vec(0.1, 0.2, 0.37));
        var grid = InBox(box, solids).GridOf(12, new Settings());
        Assert.Equal(7, grid.Shape.Mirrored);
        for (var axes = 1; axes < 8; axes++)
        {
            var unfolded = grid.Unfolded(axes);
            var direct = CutGrid.Of(new SolidBins(box, solids), grid.Shape.Unfolded(axes), new Settings());
            Assert.Equal(direct.Shape, unfolded.Shape);
            for (var cell = 0; cell < direct.Shape.Cells; cell++)
                Assert.Equal(direct.Shares(cell), unfolded.Shares(cell), (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void The_cells_do_not_depend_on_the_threads()
    {
        var geometry = InCube(Jumble(new Random(4), 6));
        double[] With(int threads) => geometry.GridOf(16, new Settings { Threads = threads }) is var grid
            ? [.. Enumerable.Range(0, grid.Shape.Cells).SelectMany(grid.Shares)]
            : [];
        Assert.Equal(With(1), With(3));
    }

    /// <summary>0.879189 is the multipole value for a simple cubic lattice of radius 0.4.</summary>
    [Fact]
    public void The_diffusivity_converges_at_second_order()
    {
        var geometry = InCube(Ball(0.3, 0.1, 0.77, 0.4));
        var settings = new Settings();
        foreach (var cells in new[] { 16, 32, 64 })
        {
            var solved = Conduction.Of(geometry.GridOf(cells, settings), settings).ThrowIfFail();
            Assert.Equal(0.879189, solved.Conductivity.Trace / 3 / geometry.Porosity, 0.7 / (cells * cells));
        }
    }

    private static Vec Middle(GridShape shape, int cell) =>
        shape.Corner(shape.Place(cell, 0), shape.Place(cell, 1), shape.Place(cell, 2)) + shape.Spacing / 2;

    private static double Sphere(double radius) => 4 * Math.PI / 3 * radius * radius * radius;

    private static double Cap(double radius, double height) => Math.PI * height * height * (radius - height / 3);
}
