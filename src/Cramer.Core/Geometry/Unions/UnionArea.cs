using MathNet.Numerics.Integration;

namespace Cramer.Geometry;

/// <summary>
/// The area of a union by Green's theorem, as ∮ u dv in the lattice's coordinates. On a torus u jumps by whole
/// numbers from one border to the next. With those jumps allowed for, the integral is the share of the cell that is
/// solid, but for a whole number, whether or not the solid wraps round the cell.
/// </summary>
internal sealed class UnionArea(Lattice lattice, ImmutableArray<Obstacle> obstacles, ImmutableArray<Vec> nodes)
{
    /// <summary>Gauss points on a step that turns by a tenth of a radian, which is enough for rounding.</summary>
    private const int Points = 6;

    /// <summary>Obstacles that add up to half a cell cover more than this share of it, however they overlap.</summary>
    private const double LeastShare = 1e-9;

    private readonly GaussLegendreRule rule = new(0, 1, Points);

    /// <summary>The area of each material, shared among its obstacles in proportion to their own areas.</summary>
    public ImmutableArray<double> Shares(ImmutableArray<Border> borders)
    {
        var bordersOf = borders.ToLookup(border => obstacles[border.Obstacle].Material);
        var shares = new double[obstacles.Length];
        foreach (var members in Enumerable.Range(0, obstacles.Length).GroupBy(k => obstacles[k].Material))
        {
            var total = members.Sum(k => obstacles[k].Area);
            var kept = Enclosed(bordersOf[members.Key], total) / total;
            foreach (var k in members) shares[k] = kept * obstacles[k].Area;
        }

        return [.. shares];
    }

    /// <summary>The obstacles' total area tells a share that is nearly 0 from one that is nearly 1.</summary>
    private double Enclosed(IEnumerable<Border> borders, double total)
    {
        var share = borders.Sum(Swept);
        var whole = total < lattice.Area / 2 ? Math.Round(share) : Math.Floor(share - LeastShare);
        return lattice.Area * (share - whole);
    }

    /// <summary>∫ u dv between nodes, on the image that starts near the origin, less the jump at its end.</summary>
    private double Swept(Border border)
    {
        var obstacle = obstacles[border.Obstacle];
        if (border.IsUncut) return obstacle.Area / lattice.Area;

        var (first, last) = (nodes[border.Start.Node], nodes[border.End.Node]);
        var origin = lattice.Shift(border.Start.Cell + lattice.Round(first));
        var jump = border.End.Cell + lattice.Round(last) - border.Start.Cell - lattice.Round(first);
        Vec Local(Vec point) => lattice.Coordinates(point - origin);
        static double Straight(Vec from, Vec to) => (from.X + to.X) / 2 * (to.Y - from.Y);

        var start = Local(first + lattice.Shift(border.Start.Cell));
        var end = Local(last + lattice.Shift(border.End.Cell));
        var outline = obstacle.Outline;
        double Integrand(double t) => Local(outline.At(t)).X * lattice.Coordinates(outline.Velocity(t)).Y;

        return Straight(start, Local(outline.At(border.From)))
            + Steps(obstacle, border).Sum(step => Integral(Integrand, step.From, step.To))
            + Straight(Local(outline.At(border.To)), end)
            - jump.I * end.Y;
    }

    /// <summary>A border in short steps with no corner inside them.</summary>
    private static IEnumerable<(double From, double To)> Steps(Obstacle obstacle, Border border) =>
        from lap in Enumerable.Range(0, 2)
        from piece in obstacle.Arcs.PiecesWithin(border.From - lap, border.To - lap)
        let start = Math.Max(piece.From, border.From - lap)
        let end = Math.Min(piece.To, border.To - lap)
        let steps = obstacle.Outline.IsStraight ? 1 : Arc.Steps(obstacle.Outline, start, end)
        from k in Enumerable.Range(0, steps)
        select (double.Lerp(start, end, (double)k / steps), double.Lerp(start, end, (k + 1.0) / steps));

    private double Integral(Func<double, double> integrand, double from, double to)
    {
        var sum = 0.0;
        for (var k = 0; k < Points; k++)
            sum += rule.GetWeight(k) * integrand(double.Lerp(from, to, rule.GetAbscissa(k)));
        return (to - from) * sum;
    }
}
