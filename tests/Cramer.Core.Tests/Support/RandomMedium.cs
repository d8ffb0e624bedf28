using Cramer.Geometry;
using CsCheck;
using LanguageExt;

namespace Cramer.Tests;

/// <summary>A recipe for a medium, which can be built again shifted, turned, scaled or on another basis.</summary>
internal sealed record RandomMedium(Vec A, Vec B, RandomMedium.Shape[] Shapes, double Size)
{
    internal sealed record Shape(int Kind, Vec Centre, double Radius, double Angle, double Aspect, int Lobes);

    private static readonly Gen<Shape> AnyShape = Gen.Select(
        Gen.Int[0, 3], Uniform(-2, 2), Uniform(-2, 2), Uniform(0.2, 1), Uniform(0, 360), Uniform(0.15, 0.9), Gen.Int[3, 6],
        (kind, x, y, radius, angle, aspect, lobes) => new Shape(kind, new Vec(x, y), radius, angle, aspect, lobes));

    /// <summary>Any shapes on a skewed lattice, grown until they are between a thousandth and a half short of touching.</summary>
    public static Gen<RandomMedium> Any(int mostShapes) => Gen.Select(
        Uniform(0, 360), Uniform(-3, 3), Uniform(0.7, 1.4), AnyShape.Array[1, mostShapes], Uniform(-3, -0.3),
        (angle, skew, height, shapes, shortfall) =>
            new RandomMedium(Vec.Direction(angle), skew * Vec.Direction(angle) + height * Vec.Direction(angle + 90), shapes, 0)
                .Grown(Math.Pow(10, shortfall)));

    public static Gen<double> Uniform(double from, double to) =>
        Gen.Int[0, 1 << 20].Select(k => double.Lerp(from, to, (double)k / (1 << 20)));

    public Medium Build(Func<Vec, Vec> move = null, double diffusivity = 1) =>
        TryBuild(move ?? (point => point), diffusivity).ThrowIfFail();

    public RandomMedium Doubled() =>
        this with { A = 2 * A, Shapes = [.. Shapes, .. Shapes.Select(shape => shape with { Centre = shape.Centre + A })] };

    private RandomMedium Grown(double shortfall)
    {
        var (fits, fails) = (0.0, 2.0);
        while (fails - fits > 0.3 * shortfall * fails)
        {
            var size = (fits + fails) / 2;
            (fits, fails) = (this with { Size = size }).TryBuild(point => point, 1).IsSucc ? (size, fails) : (fits, size);
        }

        return this with { Size = fits * (1 - shortfall) };
    }

    private Fin<Medium> TryBuild(Func<Vec, Vec> move, double diffusivity)
    {
        var linear = new Mat(move(new Vec(1, 0)) - move(default), move(new Vec(0, 1)) - move(default));
        Fin<Obstacle> Make(Shape shape)
        {
            var (radius, axis) = (Size * shape.Radius, linear * Vec.Direction(shape.Angle));
            IEnumerable<Vec> Star(int count, Func<int, double> reach) =>
                Enumerable.Range(0, count)
                    .Select(k => move(shape.Centre + radius * reach(k) * Vec.Direction(shape.Angle + 360.0 * k / count)));
            return shape.Kind switch
            {
                0 => Obstacle.Disc(move(shape.Centre), radius * axis.Length),
                1 => Obstacle.Ellipse(move(shape.Centre), radius * axis.Length, shape.Aspect * radius * axis.Length,
                    double.RadiansToDegrees(Math.Atan2(axis.Y, axis.X))),
                2 => Obstacle.Polygon(Star(shape.Lobes, k => k == 0 ? shape.Aspect : 1)),
                _ => Obstacle.Curve(Star(60, k => 1 + 0.35 * shape.Aspect * double.CosPi(shape.Lobes * k / 30.0))),
            };
        }

        return Lattice.Of(linear * A, linear * B)
            .Bind(lattice => Shapes.Select(Make).All().Bind(obstacles => Medium.Of(lattice, obstacles, diffusivity)));
    }
}
