using MathNet.Numerics.Interpolation;

namespace Cramer.Figures.Drawing;

/// <summary>A function of the plane, linear on each of some triangles, which may leave holes.</summary>
internal sealed class Surface
{
    /// <summary>About as many intervals a side as a printed panel can show.</summary>
    private const int FineIntervals = 120;

    /// <summary>A cubic passes through four nodes.</summary>
    private const int CubicNodes = 4;

    /// <summary>Corners this close, as a fraction of the surface's size, differ only by rounding.</summary>
    private const double Coincident = 1e-10;

    private Surface(
        ImmutableArray<Vec> points, ImmutableArray<double> values, IEnumerable<(int A, int B, int C)> triangles)
    {
        Points = points;
        Values = values;
        Triangles = [.. triangles.Where(t => double.IsFinite(values[t.A] + values[t.B] + values[t.C]))];
    }

    public ImmutableArray<Vec> Points { get; }

    public ImmutableArray<double> Values { get; }

    public ImmutableArray<(int A, int B, int C)> Triangles { get; }

    /// <summary>From triangles that need not share corners, such as a field sampled element by element.</summary>
    public static Surface OfTriangles(
        IReadOnlyList<Vec> points, IEnumerable<double> values, IEnumerable<(int A, int B, int C)> triangles)
    {
        // Corners that coincide become one, or every element would be outlined in the file.
        var grain = Coincident * points.Select(point => point.Length).DefaultIfEmpty().Max();
        var firstAt = new Dictionary<(double X, double Y), int>();
        var merged = new int[points.Count];
        foreach (var (n, point) in points.Index())
        {
            var place = (Math.Round(point.X / grain), Math.Round(point.Y / grain));
            firstAt.TryAdd(place, n);
            merged[n] = firstAt[place];
        }
        return new([.. points], [.. values], triangles.Select(t => (merged[t.A], merged[t.B], merged[t.C])));
    }

    /// <summary>
    /// From the rows (x, y, value) of a full grid, in any order and with any spacing, interpolated by cubics so that
    /// contours come out smooth. A missing or NaN value leaves a hole.
    /// </summary>
    public static Surface OfGrid(IReadOnlyList<double> x, IReadOnlyList<double> y, IReadOnlyList<double> values)
    {
        double[] xs = [.. x.Distinct().Order()];
        double[] ys = [.. y.Distinct().Order()];
        if (xs.Length < 2 || ys.Length < 2) return new([], [], []);
        var coarse = ys.Select(_ => Enumerable.Repeat(double.NaN, xs.Length).ToArray()).ToArray();
        for (var n = 0; n < values.Count; n++)
            coarse[Array.BinarySearch(ys, y[n])][Array.BinarySearch(xs, x[n])] = values[n];

        // Refine along x, and then along y. The fine points are numbered column by column.
        var fineX = Refined(xs, xs);
        var fineY = Refined(ys, ys);
        var rows = coarse.Select(row => Refined(xs, row)).ToArray();
        var columns = fineX.Select((_, i) => Refined(ys, [.. rows.Select(row => row[i])]));
        return new(
            [.. from across in fineX from up in fineY select new Vec(across, up)],
            [.. columns.SelectMany(column => column)],
            GridTriangles(fineX.Length, fineY.Length));
    }

    /// <summary>The same values at moved points: a grid in radius and angle, say, laid out in the plane.</summary>
    public Surface Moved(Func<Vec, Vec> move) => OfTriangles([.. Points.Select(move)], Values, Triangles);

    /// <summary>Copies at each shift, joined into one surface: a periodic field over several cells.</summary>
    public Surface Tiled(IReadOnlyList<Vec> shifts)
    {
        var points = shifts.SelectMany(shift => Points.Select(point => point + shift));
        var triangles =
            from copy in Enumerable.Range(0, shifts.Count)
            let offset = copy * Points.Length
            from triangle in Triangles
            select (triangle.A + offset, triangle.B + offset, triangle.C + offset);
        return OfTriangles([.. points], shifts.SelectMany(_ => Values), triangles);
    }

    /// <summary>Two triangles for each rectangle of a grid whose points are numbered column by column.</summary>
    private static IEnumerable<(int A, int B, int C)> GridTriangles(int columns, int rows)
    {
        for (var column = 0; column < columns - 1; column++)
        {
            for (var row = 0; row < rows - 1; row++)
            {
                var left = column * rows + row;
                var right = left + rows;
                yield return (left, right, right + 1);
                yield return (left, right + 1, left + 1);
            }
        }
    }

    /// <summary>Values at even steps within each interval, from the cubic through the four nearest nodes.</summary>
    private static double[] Refined(double[] nodes, double[] values)
    {
        var parts = Math.Max(1, FineIntervals / (nodes.Length - 1));
        var refined = new List<double>();
        for (var i = 0; i < nodes.Length - 1; i++)
        {
            var start = Math.Max(0, Math.Min(i - 1, nodes.Length - CubicNodes));
            var nearest = start..Math.Min(start + CubicNodes, nodes.Length);
            var cubic = NevillePolynomialInterpolation.InterpolateSorted(nodes[nearest], values[nearest]);
            refined.Add(values[i]);
            for (var part = 1; part < parts; part++)
            {
                var fraction = (double)part / parts;
                var value = cubic.Interpolate(double.Lerp(nodes[i], nodes[i + 1], fraction));
                // Next to a hole there is no cubic, and a straight line serves.
                refined.Add(double.IsFinite(value) ? value : double.Lerp(values[i], values[i + 1], fraction));
            }
        }
        return [.. refined, values[^1]];
    }
}
