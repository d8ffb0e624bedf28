using Cramer.Geometry;
using Cramer.Media;
using Cramer.Voxels;
using static Cramer.Tests.Voxels.SomeSolids;

namespace Cramer.Tests.Voxels;

/// <summary>The symmetry, porosity and connections of solids in a box.</summary>
public class SolidGeometryTests
{
    private static readonly Solid Centred = Ball(0, 0, 0, 0.2);

    /// <summary>The maps, counted with their opposites, and the mirrored axes as bits.</summary>
    private static readonly Dictionary<string, (Vec Box, Solid[] Solids, int Maps, int Mirrored)> Crystals = new()
    {
        ["empty"] = (Cube, [], 48, 7),
        ["cubic"] = (Cube, [Centred], 48, 7),
        ["bcc"] = (Cube, Bcc(0.4), 48, 7),
        ["fcc"] = (Cube, Fcc(0.3), 48, 7),
        ["diamond"] = (Cube, [.. Fcc(0.2), .. Fcc(0.2).Shifted(Cube / 4)], 48, 0),
        ["tetragonal"] = (new(1, 1 + 1e-9, 1), [Centred], 16, 7),
        ["orthorhombic"] = (new(1, 2, 3), [Centred], 8, 7),
        ["fcc with a larger sphere"] = (Cube, [.. Fcc(0.3)[1..], Ball(0, 0, 0, 0.31)], 48, 7),
        ["fcc of two sizes"] = (Cube, [.. Fcc(0.3)[..2], .. Fcc(0.3 + 1e-9)[2..]], 16, 7),
        ["bcc moved along x"] = (Cube, [Centred, Ball(0.5 + 1e-9, 0.5, 0.5, 0.1)], 16, 6),
        ["equal pair along x"] = (Cube, [Centred, Ball(0.43, 0, 0, 0.2)], 16, 7),
        ["equal pair in a plane"] = (Cube, [Centred, Ball(0.43, 0.2, 0, 0.2)], 4, 4),
        ["pair on the diagonal"] = (Cube, [Centred, Ball(0.3, 0.3, 0.3, 0.1)], 12, 0),
        ["pair askew"] = (Cube, [Centred, Ball(0.3, 0.2, 0.4, 0.2)], 2, 0),
        ["cylinder"] = (Cube, [Rod(2, 0, 0, 0, 0.2)], 16, 7),
        ["cylinders askew"] = (Cube, [Rod(0, 0, 0, 0, 0.2), Rod(0, 0.7, 0.3, 0.4, 0.1)], 4, 1),
        ["woodpile"] = (Cube, [Rod(0, 0, 0, 0, 0.2), Rod(1, 0.3, 0, 0.41, 0.2)], 16, 3),
        ["unequal woodpile"] = (Cube, [Rod(0, 0, 0, 0, 0.2), Rod(1, 0.3, 0, 0.5, 0.1)], 8, 7),
        ["scaffold"] = (Cube, [Rod(0, 0, 0, 0.5, 0.2), Rod(1, 0.5, 0, 0, 0.2), Rod(2, 0, 0.5, 0, 0.2)], 48, 7),
        ["sphere beside a cylinder"] = (Cube, [Centred, Rod(2, 0.41, 0, 0.3, 0.2)], 8, 6),
    };

    public static TheoryData<string> CrystalNames => [.. Crystals.Keys];

    [Theory]
    [MemberData(nameof(CrystalNames))]
    public void The_symmetry_is_that_of_the_crystal_wherever_it_stands(string name)
    {
        var (box, solids, maps, mirrored) = Crystals[name];
        foreach (var step in new[] { default, new Vec(0.123, -3.7, 0.5), new Vec(-1e-17, 1, 0.25) })
        {
            var geometry = InBox(box, solids.Shifted(step));
            Assert.Equal((maps, mirrored), (geometry.Symmetry.Maps.Length, geometry.ShapeOf(8).Mirrored));
            Assert.Equal(Isometry.Identity, geometry.Symmetry.Maps[0]);
        }
    }

    /// <summary>Solids on a coarse raster are often symmetric by chance, and trying every shift shows it.</summary>
    [Fact]
    public void The_maps_and_mirrors_are_those_that_a_full_search_finds()
    {
        var random = new Random(5);
        var all = InCube().Symmetry.Maps;
        Vec[] shifts = [.. Enumerable.Range(0, 64).Select(k => new Vec(k % 4, k / 4 % 4, k / 16) / 4)];
        for (var trial = 0; trial < 60; trial++)
        {
            Solid[] solids =
            [
                .. Jumble(random, random.Next(2, 5))
                    .Select(solid => new Solid(shifts[random.Next(64)], random.Next(5) == 0 ? 0.1 : 0.2, solid.Axis)),
            ];
            var own = solids.Select(solid => Moved(solid, Isometry.Identity, default)).ToHashSet();
            bool Holds(Isometry map, Vec shift) => solids.All(solid => own.Contains(Moved(solid, map, shift)));
            var geometry = InCube(solids);
            var expected = all.Where(map => shifts.Any(shift => Holds(map, shift) || Holds(-map, shift)));
            Assert.Equal(expected.ToHashSet(), geometry.Symmetry.Maps.ToHashSet());

            var shape = geometry.ShapeOf(8);
            foreach (var (axis, unit) in Subspace.Space.Axes.Index())
            {
                var flip = all.Single(map => map * new Vec(1, 2, 3) == new Vec(1, 2, 3) - 2 * (axis + 1) * unit);
                Assert.Equal(shifts.Any(shift => Holds(flip, shift[axis] * unit)), shape.IsMirrored(axis));
                Assert.Equal(shape.IsMirrored(axis), Holds(flip, 2 * shape.Origin[axis] * unit));
            }
        }
    }

    [Fact]
    public void Touching_spheres_leave_one_open_pore_of_exact_volume()
    {
        var geometry = InCube(Fcc(Math.Sqrt(0.125)));
        Assert.Equal(1 - Math.PI / Math.Sqrt(18), geometry.Porosity, 1e-15);
        Assert.Equal((3, 1, 0), (geometry.Clusters.Open.Rank, geometry.Regions, geometry.Clusters.SealedCount));
        Assert.True(geometry.IsPore(new Vec(-1.5, 0.5, 2.5)));
        Assert.True(geometry.IsPore(new Vec(0.25, 0.25, 0)));
        Assert.False(geometry.IsPore(new Vec(-1.02, 0.5, 2.5)));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.55)]
    public void Cylinders_that_meet_leave_a_channel(double radius)
    {
        var geometry = InCube(Rod(1, 0.123, 0, 0.77, radius));
        Assert.Equal((new Vec(0, 1, 0), 1), (geometry.Channel, geometry.Regions));
        Assert.Equal(geometry.TotalPorosity, geometry.Porosity);
    }

    /// <summary>Each cylinder meets four of the other size, at places that fall anywhere in the cells.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e-5)]
    [InlineData(1e-3)]
    public void Cylinders_that_meet_within_a_cell_let_nothing_through(double overlap)
    {
        var random = new Random(6);
        for (var trial = 0; trial < 30; trial++)
        {
            var (along, radius) = (trial % 3, 0.3 + 0.1 * random.NextDouble());
            var box = Cube + 0.2 * Anywhere(random);
            var first = new Solid(Anywhere(random), radius, along);
            var second = new Solid(first.Centre + box / 2, first.Across(box / 2).Length - radius + overlap, along);
            var (bins, cells) = (new SolidBins(box, [first, second]), random.Next(12, 24));
            Grid[] grids =
            [
                InBox(box, first, second).GridOf(cells, new Settings()).Unfolded(7),
                CutGrid.Of(bins, new GridShape(cells, cells, cells, box / cells, 0), new Settings()),
            ];
            foreach (var clusters in grids.Select(grid => grid.Clusters(new Settings())))
                Assert.Equal((1, 2, 0), (clusters.Open.Rank, clusters.Spanning.Length, clusters.SealedCount));
        }
    }

    /// <summary>The windows of a cubic lattice close at the radius 1/√2.</summary>
    [Fact]
    public void Spheres_that_close_their_windows_seal_the_pores()
    {
        var (open, closed) = (InCube(Ball(0, 0, 0, 0.705)), InCube(Ball(0, 0, 0, 0.709)));
        Assert.Equal((3, open.TotalPorosity), (open.Open.Rank, open.Porosity));
        Assert.Equal((0, 0.0), (closed.Open.Rank, closed.Porosity));
        Assert.InRange(closed.TotalPorosity, 0.03, 0.035);
        Assert.True(closed.IsSealed(Cube / 2) && !closed.IsPore(Cube / 2) && open.IsPore(Cube / 2));
    }

    [Fact]
    public void A_cage_of_spheres_seals_only_its_inside()
    {
        var cage = Subspace.Space.Axes.SelectMany(axis => new[] { axis, -axis });
        var geometry = InCube([.. cage.Select(way => new Solid(Cube / 2 + 0.25 * way, 0.22, null))]);
        Assert.Equal(3, geometry.Open.Rank);
        Assert.InRange(geometry.TotalPorosity - geometry.Porosity, 0.06 * 0.06 * 0.06, 0.08 * 0.08 * 0.08);
        Assert.True(geometry.IsSealed(Cube / 2) && geometry.IsPore(default));
    }

    [Fact]
    public void A_solid_that_fills_the_box_is_refused() =>
        Assert.True(SolidGeometry.Of(Cube, [Rod(0, 0, 0, 0, 0.71)]).IsFail);

    private static Solid Moved(Solid solid, Isometry map, Vec shift)
    {
        var along = solid.Axis is { } axis ? map * Subspace.Space.Axes[axis] : default;
        var centre = map * solid.Centre + shift;
        double Place(int k) => along[k] == 0 ? (centre[k] + 2) % 1 : 0;
        var turned = Enumerable.Range(0, 3).Where(k => along[k] != 0).Cast<int?>().SingleOrDefault();
        return new Solid(new Vec(Place(0), Place(1), Place(2)), solid.Radius, turned);
    }
}
