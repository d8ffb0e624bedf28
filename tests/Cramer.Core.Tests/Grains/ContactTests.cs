using Cramer.Geometry;
using Cramer.Meshing;

namespace Cramer.Tests;

/// <summary>Different materials that touch, at points and along edges, and flow past merged grains.</summary>
public class ContactTests
{
    private const double Tolerance = 1e-6;

    /// <summary>Layers conduct side by side along them, and one after another across them.</summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.8)]
    public void A_laminate_has_the_two_means_with_or_without_a_pore(double thickness)
    {
        var pore = 0.8 - thickness;
        var found = Kappa(Filled(Box(0, 0, 1, 0.2), 5, 2), Filled(Box(0.37, 0.2, 1, thickness), 0.1, 3));
        var capacity = pore + 0.2 * 2 + thickness * 3;
        Assert.Equal(pore, found.Porosity, 1e-13);
        Expect.Close((pore + 0.2 * 10 + thickness * 0.3) / capacity, found.Kappa.XX, 1e-9);
        Expect.Close(1 / (pore + 0.2 / 10 + thickness / 0.3) / capacity, found.Kappa.YY, 1e-9);
    }

    /// <summary>Across two layers, the transfer matrix of a period at the rate f has the eigenvalue exp(q).</summary>
    [Fact]
    public void The_tails_across_a_laminate_follow_its_transfer_matrix()
    {
        const double F = 3;
        var (first, second) = (0.4 * Math.Sqrt(F / 5), 0.6 * Math.Sqrt(F / 0.2));
        var ratio = 2 * Math.Sqrt(5) / (3 * Math.Sqrt(0.2));
        var q = Math.Acosh(
            Math.Cosh(first) * Math.Cosh(second) + (ratio + 1 / ratio) / 2 * Math.Sinh(first) * Math.Sinh(second));
        var laminate = Merged(Filled(Box(0, 0, 1, 0.4), 5, 2), Filled(Box(0.3, 0.4, 1, 0.6), 0.2, 3));
        Expect.Close(F, laminate.Solve().Eigenvalue(new Vec(0, q)).ThrowIfFail().F, Tolerance);
    }

    [Fact]
    public void One_grain_that_covers_the_cell_has_its_own_diffusivity_and_no_flow()
    {
        var solver = Merged(Filled(Media.Disc(0, 0, 0.8), 0.25, 3)).Solve();
        Expect.Close(0.25 * Tensor.Identity, solver.Diffusivity().ThrowIfFail().Kappa, 1e-9);
        Expect.Refused(solver.Permeability(), "nothing flows");
    }

    [Fact]
    public void A_square_like_the_pores_changes_nothing_beside_a_solid_one()
    {
        var solid = Box(0, 0, 0.4, 0.4);
        var found = Kappa(solid, Filled(Box(0.4, 0.1, 0.4, 0.4), 1));
        Expect.Close(0.68, found.Porosity, 1e-12);
        Expect.Close(Kappa(solid).Kappa, found.Kappa, 2 * Tolerance);
    }

    [Fact]
    public void A_lining_on_a_solid_wall_conducts_beside_the_channel()
    {
        var found = Kappa(Filled(Box(0.2, 0.3, 1, 0.2), 4, 2), Box(0, 0, 1, 0.3));
        Expect.Close(0.5 + 0.2 * 8, found.Conductivity.XX, 1e-9);
        Assert.Equal(0, found.Conductivity.YY);
    }

    /// <summary>Keller's theorem: reciprocal conductivities give the reciprocal tensor, turned.</summary>
    [Fact]
    public void Tangent_discs_of_two_materials_are_reciprocal()
    {
        static Tensor With(double first, double second) =>
            Kappa(Filled(Media.Disc(0, 0, 0.3), first), Filled(Media.Disc(0.5, 0, 0.2), second)).Conductivity;
        Expect.Close(1, With(4, 0.5).XX * With(0.25, 2).YY, 2 * Tolerance);
    }

    [Fact]
    public void Bricks_that_meet_in_T_junctions_are_reciprocal()
    {
        static Tensor With(double power) => Kappa(
            Filled(Box(0, 0, 0.8, 0.3), Math.Pow(2, power)),
            Filled(Box(0.1, 0.3, 0.3, 0.3), Math.Pow(3, power)),
            Filled(Box(0.4, 0.3, 0.3, 0.3), Math.Pow(0.5, power))).Conductivity;
        var (direct, dual) = (With(1), With(-1));
        Expect.Close(direct.XX / (direct.XX * direct.YY - direct.XY * direct.XY), dual.XX, 3 * Tolerance);
    }

    /// <summary>The formula is Mortola and Steffé's. One square is solid, and one is the pore.</summary>
    [Fact]
    public void Four_squares_have_the_conductivity_of_Mortola_and_Steffe()
    {
        const double A = 0, B = 2, C = 1.5, D = 1;
        const double Mean = (A * B * (C + D) + C * D * (A + B)) / (A + B + C + D);
        const double Ratio = (A + C) * (B + D) / ((A + B) * (C + D));
        var found = Kappa(Box(0, 0, 0.5, 0.5), Filled(Box(0.5, 0, 0.5, 0.5), B), Filled(Box(0, 0.5, 0.5, 0.5), C));
        Expect.Close(Math.Sqrt(Mean * Ratio), found.Conductivity.XX, Tolerance);
        Expect.Close(Math.Sqrt(Mean / Ratio), found.Conductivity.YY, Tolerance);
    }

    /// <summary>A tile holds a square, a square with half of it repeated, or a disc that touches its sides.</summary>
    [Fact]
    public void Random_mosaics_are_meshed_with_the_area_of_each_material()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var across = random.Next(2, 5);
            var side = 1.0 / across;
            var areas = new double[4];
            List<Obstacle> obstacles = [];
            for (var row = 0; row < across; row++)
            {
                var offset = random.Next(3) switch { 0 => 0, 1 => side / 2, _ => random.NextDouble() };
                for (var column = 0; column < across; column++)
                {
                    var (x, y, material) = (offset + column * side, row * side, random.Next(-1, 4));
                    if (material < 0 || (material == 0 && row == 0)) continue;
                    Obstacle[] shapes = random.Next(3) switch
                    {
                        0 => [Box(x, y, side, side)],
                        1 => [Box(x, y, side, side), Box(x + side / 4, y, side / 2, side)],
                        _ => [Media.Disc(x + side / 2, y + side / 2, side / 2)],
                    };
                    areas[material] += shapes[0].Area;
                    obstacles.AddRange(shapes.Select(shape => material == 0 ? shape : Filled(shape, material)));
                }
            }

            var arrangement = Arrangement.Of(Media.Square(1), [.. obstacles], overlap: true).ThrowIfFail();
            var mesh = Mesher.Mesh(arrangement, new Settings()).ThrowIfFail();
            Assert.Equal(1 - areas.Sum(), mesh.Share(Triangle.Pore), 1e-6);
            foreach (var (k, material) in Material.Of(obstacles).Index())
                Assert.Equal(areas[(int)material.Diffusivity], mesh.Share(k + 1), 1e-6);
        }
    }

    [Fact]
    public void A_shared_edge_is_no_pore_and_an_overlap_is_refused()
    {
        var gel = Filled(Box(0, 0, 0.4, 0.4), 2).Named("gel");
        var medium = Merged(gel, Box(0.4, 0.1, 0.2, 0.2));
        Assert.False(medium.IsPore(new Vec(0.4, 0.2)));
        Assert.True(medium.IsPore(new Vec(0.4, 0.35)));
        foreach (var rock in new[] { Box(0.399, 0, 0.4, 0.4), Box(0, 0, 0.4, 0.4), Box(0, 0, 0.2, 0.4) })
            Expect.Refused(Medium.Merged(Media.Square(1), [gel, rock.Named("rock")]), "overlap: gel and rock");
    }

    /// <summary>
    /// Aris's result for a channel of width w between retaining layers of half thickness h, in which a share R of the
    /// solute moves. It is Golay's equation of chromatography, for plates.
    /// </summary>
    [Fact]
    public void A_channel_between_merged_grains_disperses_as_Golay_found()
    {
        const double W = 0.6, H = 0.2, Inside = 0.5, Partition = 3, Speed = 10;
        var layer = Merged(
            Filled(Box(0, 0, 0.7, 2 * H), Inside, Partition), Filled(Box(0.5, 0, 0.7, 2 * H), Inside, Partition));
        var flow = Flow.OfVelocity(new Vec(Speed, 0)).ThrowIfFail();
        var found = layer.With(flow).ThrowIfFail().Solve().Dispersion().ThrowIfFail();

        const double K = Partition * 2 * H / W, R = 1 / (1 + K);
        const double InFluid = (1 + 9 * K + 25.5 * K * K) * R * R * W * W / 210;
        const double InLayer = K * R * R * H * H / (3 * Inside);
        Expect.Close(R * Speed, found.Drift.X, Tolerance);
        Expect.Close(R * (1 + K * Inside + Speed * Speed * (InFluid + InLayer)), found.Tensor.XX, Tolerance);
    }

    private static Obstacle Filled(Obstacle shape, double diffusivity, double partition = 1) =>
        shape.Permeable(diffusivity, partition).ThrowIfFail();

    private static Obstacle Box(double x, double y, double width, double height) =>
        Media.Polygon(x, y, x + width, y, x + width, y + height, x, y + height);

    private static Medium Merged(params Obstacle[] obstacles) =>
        Medium.Merged(Media.Square(1), obstacles).ThrowIfFail();

    private static Diffusivity Kappa(params Obstacle[] obstacles) =>
        Merged(obstacles).Solve().Diffusivity().ThrowIfFail();
}
