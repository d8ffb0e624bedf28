using CsCheck;
using LanguageExt;

namespace Cramer.Tests;

/// <summary>A recipe for a medium, which can be built again shifted, turned, scaled or on another basis.</summary>
internal sealed record RandomMedium(Vec A, Vec B, RandomMedium.Shape[] Shapes, double Size)
{
    internal sealed record Shape(ShapeKind Kind, Vec Centre, double Radius, double Angle, double Aspect, int Lobes);

    private static readonly Gen<Shape> AnyShape = Gen.Select(
        Gen.Int[0, 3],
        Uniform(-2, 2),
        Uniform(-2, 2),
        Uniform(0.2, 1),
        Uniform(0, 360),
        Uniform(0.15, 0.9),
        Gen.Int[3, 6],
        (kind, x, y, radius, angle, aspect, lobes) =>
            new Shape((ShapeKind)kind, new Vec(x, y), radius, angle, aspect, lobes));

    /// <summary>Any shapes on a skewed lattice, grown to between a thousandth and a half short of touching.</summary>
    public static Gen<RandomMedium> Any(int mostShapes) => Gen.Select(
        Uniform(0, 360), Uniform(-3, 3), Uniform(0.7, 1.4), AnyShape.Array[1, mostShapes], Uniform(-3, -0.3),
        (angle, skew, height, shapes, logShortfall) =>
        {
            var a = Vec.Direction(angle);
            var b = skew * a + height * Vec.Direction(angle + 90);
            return new RandomMedium(a, b, shapes, Size: 0).Grown(Math.Pow(10, logShortfall));
        });

    public static Gen<double> Uniform(double from, double to) =>
        Gen.Int[0, 1 << 20].Select(k => double.Lerp(from, to, (double)k / (1 << 20)));

    public Medium Build(Func<Vec, Vec> move = null, double diffusivity = 1) =>
        TryBuild(move ?? (point => point), diffusivity).ThrowIfFail();

    /// <summary>The same medium, on a cell twice as long.</summary>
    public RandomMedium Doubled()
    {
        var copies = Shapes.Select(shape => shape with { Centre = shape.Centre + A });
        return this with { A = 2 * A, Shapes = [.. Shapes, .. copies] };
    }

    /// <summary>Finds by bisection the size at which shapes touch, and stops short of it by a given share.</summary>
    private RandomMedium Grown(double shortfall)
    {
        var fits = 0.0;
        var fails = 2.0;
        while (fails - fits > 0.3 * shortfall * fails)
        {
            var trial = this with { Size = (fits + fails) / 2 };
            if (trial.TryBuild(point => point, 1).IsSucc) fits = trial.Size;
            else fails = trial.Size;
        }

        return this with { Size = fits * (1 - shortfall) };
    }

    private Fin<Medium> TryBuild(Func<Vec, Vec> move, double diffusivity)
    {
        var linear = new Mat(move(new Vec(1, 0)) - move(default), move(new Vec(0, 1)) - move(default));
        return
            from lattice in Lattice.Of(linear * A, linear * B)
            from obstacles in Shapes.Select(shape => Make(shape, move, linear)).All()
            from medium in Medium.Of(lattice, obstacles, diffusivity)
            select medium;
    }

    private Fin<Obstacle> Make(Shape shape, Func<Vec, Vec> move, Mat linear)
    {
        var radius = Size * shape.Radius;
        var centre = move(shape.Centre);
        var axis = linear * Vec.Direction(shape.Angle);
        var angle = double.RadiansToDegrees(Math.Atan2(axis.Y, axis.X));
        IEnumerable<Vec> Star(int count, Func<int, double> reach) => Enumerable.Range(0, count)
            .Select(k => move(shape.Centre + radius * reach(k) * Vec.Direction(shape.Angle + 360.0 * k / count)));
        return shape.Kind switch
        {
            ShapeKind.Disc => Obstacle.Disc(centre, radius * axis.Length),
            ShapeKind.Ellipse =>
                Obstacle.Ellipse(centre, radius * axis.Length, shape.Aspect * radius * axis.Length, angle),
            ShapeKind.Polygon => Obstacle.Polygon(Star(shape.Lobes, k => k == 0 ? shape.Aspect : 1)),
            _ => Obstacle.Curve(Star(60, k => 1 + 0.35 * shape.Aspect * double.CosPi(shape.Lobes * k / 30.0))),
        };
    }
}
