using Cramer.Figures.Drawing;
using Cramer.Figures.Drawing.Rendering;

namespace Cramer.Figures.Tests.Drawing;

public class ContourTests
{
    private static LevelSets Of(Func<Vec, double> function)
    {
        var nodes = Enumerable.Range(-4, 9).Select(n => n / 2.0);
        Vec[] grid = [.. from x in nodes from y in nodes select new Vec(x, y)];
        var surface = Surface.OfGrid(
            [.. grid.Select(at => at.X)], [.. grid.Select(at => at.Y)], [.. grid.Select(function)]);
        return new(surface, Frame.Of(new Panel(new(""), new(""), new ColourMap(surface, ""))));
    }

    private static double Area(ImmutableArray<Vec> ring) =>
        Math.Abs(ring.Zip(ring.Skip(1), (a, b) => a.Cross(b)).Sum()) / 2;

    [Fact]
    public void A_coarse_grid_gives_one_smooth_closed_circle()
    {
        var circle = Assert.Single(Of(at => at.LengthSquared).Curves(0.49));

        Assert.Equal(circle[0], circle[^1]);
        Assert.All(circle, point => Assert.Equal(0.7, point.Length, 1e-3));
    }

    [Fact]
    public void The_region_above_a_level_is_the_square_less_the_disc()
    {
        var areas = Of(at => at.LengthSquared).Above(1.1).Select(Area).Order().ToArray();

        Assert.Equal([1.1 * Math.PI, 16], areas, (a, b) => Math.Abs(a - b) < 5e-3);
    }

    [Fact]
    public void A_missing_value_leaves_a_hole_and_moves_no_contour()
    {
        var sets = Of(at => at == default ? double.NaN : at.X);

        Assert.Equal(2, sets.Above(double.NegativeInfinity).Length);
        Assert.Equal(2, sets.Curves(0.21).Length);
        Assert.All(sets.Curves(0.21).SelectMany(curve => curve), point => Assert.Equal(0.21, point.X, 1e-12));
    }
}
