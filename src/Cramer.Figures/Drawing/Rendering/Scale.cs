namespace Cramer.Figures.Drawing.Rendering;

/// <summary>An axis with both ends settled.</summary>
internal sealed record Scale(Axis Axis, double Min, double Max)
{
    /// <summary>Numbers whose relative difference is less than this differ only by rounding.</summary>
    public const double Rounding = 1e-9;

    /// <summary>A tick that misses an end by this fraction of a step, or of the axis, is still drawn.</summary>
    public const double EndSlack = 1e-6;

    /// <summary>Data that are all equal get an axis that reaches this fraction of their value to either side.</summary>
    private const double AroundConstant = 0.1;

    /// <summary>Round steps run through this many decades, far past a step that leaves a single tick.</summary>
    private const int StepDecades = 8;

    public static ImmutableArray<int> RoundDigits { get; } = [1, 2, 5];

    public double Range => Max - Min;

    /// <summary>Covers the data with a margin, a fraction of their range. The margin does not cross zero.</summary>
    public static Scale Covering(Axis axis, IEnumerable<double> data, double margin)
    {
        // A position is a value as the axis spaces it: the value itself, or its logarithm.
        double Position(double value) => axis.Log ? Math.Log10(value) : value;
        double Value(double position) => axis.Log ? Math.Pow(10, position) : position;
        double? Given(double? end) => end is { } value && double.IsFinite(Position(value)) ? Position(value) : null;
        var givenLow = Given(axis.Min);
        var givenHigh = Given(axis.Max);
        var givenEnds = new[] { givenLow, givenHigh }.OfType<double>();
        var positions = data.Select(Position).Where(double.IsFinite).Concat(givenEnds).DefaultIfEmpty().ToArray();
        var low = givenLow ?? positions.Min();
        var high = givenHigh ?? positions.Max();
        if (high - low <= Rounding * Math.Abs(high))
        {
            var half = axis.Log || high == 0 ? 1 : AroundConstant * Math.Abs(high);
            return new(axis, Value(high - half), Value(high + half));
        }

        double Padded(double end, double by) => axis.Log || end * (end + by) > 0 ? end + by : 0;
        var pad = margin * (high - low);
        return new(axis, Value(givenLow ?? Padded(low, -pad)), Value(givenHigh ?? Padded(high, pad)));
    }

    /// <summary>1, 2, 5, 10, 20, …, from the first that is at least as large as given.</summary>
    public static IEnumerable<double> RoundSteps(double least) =>
        from exponent in Enumerable.Range((int)Math.Floor(Math.Log10(least)), StepDecades)
        from digit in RoundDigits
        let step = digit * Math.Pow(10, exponent)
        where step >= least * (1 - Rounding)
        select step;

    /// <summary>0 at the lower end and 1 at the upper.</summary>
    public double Fraction(double value) =>
        Axis.Log ? (Math.Log(value) - Math.Log(Min)) / (Math.Log(Max) - Math.Log(Min)) : (value - Min) / Range;

    public Scale WidenedTo(double range) =>
        range <= Range ? this : new(Axis, (Min + Max - range) / 2, (Min + Max + range) / 2);

    /// <summary>The multiples of a step that lie on the axis.</summary>
    public IEnumerable<double> Multiples(double step)
    {
        for (var n = Math.Ceiling(Min / step - EndSlack); n <= Max / step + EndSlack; n++)
            yield return n == 0 ? 0 : n * step; // Never a negative zero, which would be printed with its sign.
    }
}
