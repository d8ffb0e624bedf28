namespace Cramer.Figures.Drawing;

/// <summary>A function of the plane, linear on each of some triangles, which may leave holes.</summary>
internal sealed class Surface
{
    /// <summary>About as many intervals a side as a printed panel can show.</summary>
    private const int Fine = 120;

    private Surface(ImmutableArray<Vec> points, ImmutableArray<double> values, IEnumerable<(int A, int B, int C)> triangles)
    {
        (Points, Values) = (points, values);
        Triangles = [.. triangles.Where(t => double.IsFinite(values[t.A] + values[t.B] + values[t.C]))];
    }

    public ImmutableArray<Vec> Points { get; }

    public ImmutableArray<double> Values { get; }

    public ImmutableArray<(int A, int B, int C)> Triangles { get; }

    /// <summary>From triangles that need not share their corners, such as a field sampled element by element.</summary>
    public static Surface OfTriangles(
        IReadOnlyList<Vec> points, IEnumerable<double> values, IEnumerable<(int A, int B, int C)> triangles)
    {
        // Corners that coincide become one, or every element would be outlined in the file.
        var grain = 1e-10 * points.Select(point => point.Length).DefaultIfEmpty().Max();
        var first = new Dictionary<(double, double), int>();
        var same = points.Select((point, n) =>
        {
            var place = (Math.Round(point.X / grain) + 0, Math.Round(point.Y / grain) + 0);
            return first.TryAdd(place, n) ? n : first[place];
        }).ToArray();
        return new([.. points], [.. values], triangles.Select(t => (same[t.A], same[t.B], same[t.C])));
    }

    /// <summary>
    /// From the rows (x, y, value) of a full grid, in any order and with any spacing, interpolated by cubics so that contours
    /// come out smooth. A missing or NaN value leaves a hole.
    /// </summary>
    public static Surface OfGrid(IReadOnlyList<double> x, IReadOnlyList<double> y, IReadOnlyList<double> values)
    {
        double[] xs = [.. x.Distinct().Order()], ys = [.. y.Distinct().Order()];
        if (xs.Length < 2 || ys.Length < 2) return new([], [], []);
        var coarse = ys.Select(_ => Enumerable.Repeat(double.NaN, xs.Length).ToArray()).ToArray();
        for (var n = 0; n < values.Count; n++) coarse[Array.BinarySearch(ys, y[n])][Array.BinarySearch(xs, x[n])] = values[n];

        double[] fineX = Refined(xs, xs), fineY = Refined(ys, ys);
        var rows = coarse.Select(row => Refined(xs, row)).ToArray();
        var columns = fineX.Select((_, i) => Refined(ys, [.. rows.Select(row => row[i])]));
        var height = fineY.Length;
        var corners = Enumerable.Range(0, (fineX.Length - 1) * height).Where(n => n % height < height - 1);
        return new(
            [.. fineX.SelectMany(a => fineY.Select(b => new Vec(a, b)))],
            [.. columns.SelectMany(column => column)],
            corners.SelectMany(n => new[] { (n, n + height, n + height + 1), (n, n + height + 1, n + 1) }));
    }

    /// <summary>The same values at moved points: a grid in radius and angle, say, laid out in the plane.</summary>
    public Surface Moved(Func<Vec, Vec> move) => OfTriangles([.. Points.Select(move)], Values, Triangles);

    /// <summary>Copies at each shift, joined into one surface: a periodic field over several cells.</summary>
    public Surface Tiled(IReadOnlyList<Vec> shifts) => OfTriangles(
        [.. shifts.SelectMany(shift => Points.Select(point => point + shift))],
        shifts.SelectMany(_ => Values),
        shifts.SelectMany(
            (_, n) => Triangles.Select(t => (t.A + n * Points.Length, t.B + n * Points.Length, t.C + n * Points.Length))));

    /// <summary>Values at even steps within each interval, from the cubic through the four nearest nodes.</summary>
    private static double[] Refined(double[] nodes, double[] values)
    {
        var parts = Math.Max(1, Fine / (nodes.Length - 1));
        return [.. Enumerable.Range(0, (nodes.Length - 1) * parts + 1).Select(n =>
        {
            var (i, s) = (n / parts, (double)(n % parts) / parts);
            if (s == 0) return values[i];
            var start = Math.Max(0, Math.Min(i - 1, nodes.Length - 4));
            var cubic = Lagrange(nodes, values, start, Math.Min(start + 4, nodes.Length), double.Lerp(nodes[i], nodes[i + 1], s));
            return double.IsFinite(cubic) ? cubic : double.Lerp(values[i], values[i + 1], s);
        })];
    }

    private static double Lagrange(double[] nodes, double[] values, int start, int end, double at)
    {
        var sum = 0.0;
        for (var j = start; j < end; j++)
        {
            var term = values[j];
            for (var k = start; k < end; k++) term *= k == j ? 1 : (at - nodes[k]) / (nodes[j] - nodes[k]);
            sum += term;
        }
        return sum;
    }
}
