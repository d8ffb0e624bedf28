using System.Globalization;

namespace Cramer.Tests;

/// <summary>The reference media and tables, and short ways to make others.</summary>
internal static class Media
{
    public static readonly Settings OneThread = new() { Threads = 1 };

    public static Lattice Square(double spacing = 2 * Math.PI) => Lattice.Square(spacing).ThrowIfFail();

    public static Obstacle Disc(double x, double y, double radius) =>
        Obstacle.Disc(new Vec(x, y), radius).ThrowIfFail();

    public static Obstacle Polygon(params double[] coordinates) =>
        Obstacle.Polygon(coordinates.Chunk(2).Select(pair => new Vec(pair[0], pair[1]))).ThrowIfFail();

    public static Obstacle Curve(int samples, Func<double, Vec> at) =>
        Obstacle.Curve(Enumerable.Range(0, samples).Select(k => at(2 * Math.PI * k / samples))).ThrowIfFail();

    public static Medium Of(Lattice lattice, params Obstacle[] obstacles) =>
        Medium.Of(lattice, obstacles).ThrowIfFail();

    public static Medium Named(string name) => name switch
    {
        "empty" => Of(Square()),
        "dilute" => Medium.Discs(0.01).ThrowIfFail(),
        "middle" => Medium.Discs(Math.PI / 2).ThrowIfFail(),
        "hexagonal" => Of(Lattice.Hexagonal().ThrowIfFail(), Disc(0, 0, Math.Sqrt(Math.PI * Math.Sqrt(3)))),
        "ellipse" => Of(Square(), Obstacle.Ellipse(default, 2.6, 1.2, 30).ThrowIfFail()),
        "square-inclusion" => Of(Square(1), Polygon(0.25, 0.25, 0.75, 0.25, 0.75, 0.75, 0.25, 0.75)),
        "worm" => Of(Square(1), Curve(256, Worm)),
        "eight-discs" => Of(
            Square(1), Disc(0.5118, 0.9505, 0.1001), Disc(0.9486, 0.3118, 0.1228),
            Disc(0.0276, 0.7535, 0.1321), Disc(0.3297, 0.7884, 0.113),
            Disc(0.2804, 0.4852, 0.1681), Disc(0.5929, 0.2601, 0.1567),
            Disc(0.1913, 0.0816, 0.1579), Disc(0.7199, 0.8356, 0.1113)),
        _ => Medium.Discs(Math.PI - Number(name["gap-".Length..])).ThrowIfFail(),
    };

    public static Solver Solve(this Medium medium, Model model = Model.Numerical, double tolerance = 1e-6) =>
        new(medium, model, OneThread with { Tolerance = tolerance });

    /// <summary>Each row of a reference table: its first cell, and the numbers in the rest.</summary>
    public static IEnumerable<(string Name, double[] Values)> Reference(string table) =>
        File.ReadLines(Repository.PathOf("tests", "reference", table + ".csv")).Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => (cells[0], cells[1..].Select(Number).ToArray()));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Vec Worm(double t) => new(0.7 * Math.Cos(t), 0.15 * Math.Sin(t) + 0.3 * Math.Sin(1.4 * Math.Cos(t)));
}
