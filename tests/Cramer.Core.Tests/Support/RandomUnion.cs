namespace Cramer.Tests;

/// <summary>Seeded obstacles that overlap, many of them in the exact ways that are hard to merge.</summary>
internal static class RandomUnion
{
    public static (Lattice Lattice, Obstacle[] Obstacles) Of(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double Tenths(int low, int high) => random.Next(low, high + 1) / 10.0;
        Vec Anywhere() => new(Between(-1, 2), Between(-1, 2));

        Obstacle Disc() => Obstacle.Disc(Anywhere(), Between(0.08, 0.3)).ThrowIfFail();
        Obstacle Ellipse() =>
            Obstacle.Ellipse(Anywhere(), Between(0.1, 0.7), Between(0.04, 0.2), Between(0, 180)).ThrowIfFail();
        Obstacle GridDisc() => Media.Disc(Tenths(0, 10), Tenths(0, 10), Tenths(1, 3));
        Obstacle GridBox()
        {
            var (x, y, width, height) = (Tenths(0, 9), Tenths(0, 9), Tenths(1, 12), Tenths(1, 3));
            return random.Next(3) == 0 ? Box(x, y, height, width / 2) : Box(x, y, width, height);
        }

        Obstacle Star()
        {
            var (centre, count) = (Anywhere(), random.Next(3, 9));
            return Obstacle.Polygon(Enumerable.Range(0, count).Select(k =>
                centre + Between(0.08, 0.35) * Vec.Direction(360 * (k + Between(0, 0.4)) / count))).ThrowIfFail();
        }

        Obstacle Blob()
        {
            var (centre, size, lobes) = (Anywhere(), Between(0.1, 0.25), random.Next(2, 5));
            return Media.Curve(48, t =>
                centre + size * (1 + 0.3 * Math.Cos(lobes * t)) * new Vec(Math.Cos(t), Math.Sin(t)));
        }

        // Each disc is tangent to the one before it, exactly or nearly, from outside or from inside.
        var (last, radius) = (Anywhere(), 0.2);
        Obstacle Tangent()
        {
            double[] gaps = [0, 0, 0, 0, 1e-9, -1e-9, 1e-6, -1e-6];
            var next = Between(0.08, 0.25);
            var distance = (random.Next(5) == 0 ? radius - next : radius + next) + gaps[random.Next(gaps.Length)];
            (last, radius) = (last + distance * Vec.Direction(Between(0, 360)), next);
            return Obstacle.Disc(last, radius).ThrowIfFail();
        }

        Func<Obstacle>[][] families =
            [[Disc], [Disc, Ellipse, Star, Blob], [Tangent], [GridBox], [GridBox, GridDisc, GridDisc]];
        var family = families[seed % families.Length];
        Obstacle[] obstacles =
            [.. Enumerable.Range(0, random.Next(2, 8)).Select(_ => family[random.Next(family.Length)]())];
        var second = random.Next(4) == 0 ? new Vec(0.3, 1.1) : new Vec(0, 1);
        var lattice = Lattice.Of(new Vec(1, 0), second).ThrowIfFail();
        return (lattice, random.Next(8) == 0 ? [.. obstacles, obstacles[0]] : obstacles);
    }

    public static Obstacle Box(double x, double y, double width, double height) =>
        Media.Polygon(x, y, x + width, y, x + width, y + height, x, y + height);
}
