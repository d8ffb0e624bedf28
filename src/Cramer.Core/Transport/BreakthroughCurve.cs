namespace Cramer.Transport;

/// <summary>θ at one time, measured against a level.</summary>
/// <param name="LogTime">ln t.</param>
/// <param name="Height">ln(θ / level).</param>
/// <param name="Error">The estimated error of the height.</param>
/// <param name="Warning">The model's, at that time.</param>
internal sealed record CurvePoint(double LogTime, double Height, double Error, string? Warning);

/// <summary>What is known of ln θ against ln t at one place, and where interpolation says to look next.</summary>
/// <param name="Points">In order of time.</param>
internal sealed record BreakthroughCurve(ImmutableArray<CurvePoint> Points)
{
    /// <summary>A new point near a peak keeps this fraction of the wider gap away from the highest one.</summary>
    private const double LeastShare = 0.15;

    /// <summary>The place of the first point that is not below the level, or else the number of points.</summary>
    public int FirstAbove => Points.TakeWhile(point => point.Height < 0).Count();

    public CurvePoint Highest => Points.MaxBy(point => point.Height)!;

    /// <summary>The places of the points that are higher than both neighbours, before the level is reached.</summary>
    public IEnumerable<int> Peaks => Enumerable.Range(1, Math.Max(0, FirstAbove - 2))
        .Where(k => Points[k].Height >= Math.Max(Points[k - 1].Height, Points[k + 1].Height));

    public BreakthroughCurve With(CurvePoint point) => new([.. Points.Add(point).OrderBy(one => one.LogTime)]);

    /// <summary>How far a concave curve can rise above the point at a peak, between its neighbours.</summary>
    public double Headroom(int peak) => Math.Max(Slope(peak - 1) * Gap(peak), -Slope(peak) * Gap(peak - 1));

    /// <summary>The ln t of the top of a parabola through a peak, unless that would teach too little.</summary>
    public double NearTop(int peak)
    {
        var bend = (Slope(peak) - Slope(peak - 1)) / (Gap(peak) + Gap(peak - 1));
        var step = -(Slope(peak - 1) / bend + Gap(peak - 1)) / 2;
        var wider = Gap(peak) > Gap(peak - 1) ? Gap(peak) : -Gap(peak - 1);
        return Points[peak].LogTime + (Math.Abs(step) > LeastShare * Math.Abs(wider) ? step : LeastShare * wider);
    }

    /// <summary>
    /// How far before the first point, in ln t, the curve falls to a height, if it goes on as a line in 1/t. That is
    /// how diffusion's tail goes.
    /// </summary>
    public double BackTo(double height)
    {
        if (Points.Length < 2 || !(Slope(0) > 0)) return double.PositiveInfinity;
        var fraction = (Points[0].Height - height) / (Points[1].Height - Points[0].Height);
        return Math.Log(1 + fraction * (1 - Math.Exp(-Gap(0))));
    }

    /// <summary>
    /// Where the curve first crosses the level, by a parabola in 1/t through the points on either side and the next
    /// nearest. It comes with the slope there, and the distance to the nearest point, both against ln t.
    /// </summary>
    public (double LogTime, double Slope, double Distance) FirstCrossing()
    {
        var k = FirstAbove;
        var below = Points[k - 1];
        var above = Points[k];
        double X(CurvePoint point) => 1 - Math.Exp(below.LogTime - point.LogTime);
        double Chord(CurvePoint point) => (point.Height - below.Height) / X(point);

        var guess = -below.Height / Chord(above);
        var third = Points.Where((_, place) => place == k - 2 || place == k + 1)
            .MinBy(point => Math.Abs(X(point) - guess));
        var bend = third is null ? 0 : (Chord(third) - Chord(above)) / (X(third) - X(above));
        var linear = Chord(above) - bend * X(above);
        var rise = Math.Sqrt(Math.Max(0, linear * linear - 4 * bend * below.Height));
        var x = -2 * below.Height / (linear + rise);
        var logTime = below.LogTime - Math.Log(1 - x);
        return (logTime, rise * (1 - x), Math.Min(logTime - below.LogTime, above.LogTime - logTime));
    }

    /// <summary>In ln t, from a point to the next.</summary>
    public double Gap(int k) => Points[k + 1].LogTime - Points[k].LogTime;

    private double Slope(int k) => (Points[k + 1].Height - Points[k].Height) / Gap(k);
}
