using System.Globalization;

namespace Cramer.Figures.Drawing.Rendering;

internal sealed record Ticks(ImmutableArray<(double At, Text Label)> Major, ImmutableArray<double> Minor, Text Title);

/// <summary>An axis with both ends settled.</summary>
internal sealed record Scale(Axis Axis, double Min, double Max)
{
    /// <summary>Covers the data, with a margin as a fraction of their range, but not past zero if they stop there.</summary>
    public static Scale Covering(Axis axis, IEnumerable<double> data, double margin)
    {
        double Flat(double value) => axis.Log ? Math.Log10(value) : value;
        double Back(double value) => axis.Log ? Math.Pow(10, value) : value;
        double[] values =
            [.. data.Concat(new[] { axis.Min, axis.Max }.OfType<double>()).Select(Flat).Where(double.IsFinite).DefaultIfEmpty()];
        double? Given(double? end) => end is { } value && double.IsFinite(Flat(value)) ? Flat(value) : null;
        var (low, high) = (Given(axis.Min) ?? values.Min(), Given(axis.Max) ?? values.Max());
        if (high - low <= 1e-9 * Math.Abs(high))
        {
            var half = axis.Log || high == 0 ? 1 : 0.1 * Math.Abs(high);
            return new(axis, Back(high - half), Back(high + half));
        }
        double Padded(double end, double by) => Back(axis.Log || end * (end + by) > 0 ? end + by : 0);
        var pad = margin * (high - low);
        return new(
            axis,
            Given(axis.Min) is null ? Padded(low, -pad) : Back(low),
            Given(axis.Max) is null ? Padded(high, pad) : Back(high));
    }

    public double Range => Max - Min;

    /// <summary>0 at the lower end and 1 at the upper.</summary>
    public double Fraction(double value) =>
        Axis.Log ? (Math.Log(value) - Math.Log(Min)) / (Math.Log(Max) - Math.Log(Min)) : (value - Min) / Range;

    public Scale WidenedTo(double range) => range <= Range ? this : new(Axis, (Min + Max - range) / 2, (Min + Max + range) / 2);

    /// <summary>The densest round ticks whose labels, each needing some room along the axis, keep apart.</summary>
    public Ticks TicksFor(double length, Func<Text, double> room)
    {
        if (Axis.IsHidden) return new([], [], "");
        bool Fit(Ticks ticks) => !ticks.Major.Skip(1).Where((tick, n) =>
            length * (Fraction(tick.At) - Fraction(ticks.Major[n].At)) < (room(tick.Label) + room(ticks.Major[n].Label)) / 2).Any();
        var candidates = Axis.Log && Max > 5 * Min ? Logarithmic()
            : (Axis.Step is { } step ? Enumerable.Range(0, 60).Select(n => step * Math.Pow(2, n)) : RoundSteps(Range / 8.5))
                .Select(Even);
        return candidates.First(Fit);
    }

    /// <summary>1, 2, 5, 10, 20, …, from the first that is at least as large as given.</summary>
    public static IEnumerable<double> RoundSteps(double least) =>
        Enumerable.Range((int)Math.Floor(Math.Log10(least)), 8)
            .SelectMany(exponent => ImmutableArray.Create(1, 2, 5), (exponent, digit) => digit * Math.Pow(10, exponent))
            .Where(step => step >= least * (1 - 1e-9));

    public IEnumerable<double> Multiples(double step)
    {
        for (var n = Math.Ceiling(Min / step - 1e-6); n <= Max / step + 1e-6; n++) yield return n * step + 0;
    }

    private Ticks Even(double step)
    {
        var magnitude = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(Min), Math.Abs(Max))) + 1e-9);
        var exponent = magnitude is >= -2 and <= 3 ? 0 : magnitude;
        var unit = Math.Pow(10, exponent);
        var decimals = Enumerable.Range(0, 15)
            .FirstOrDefault(n => Math.Abs(Math.Round(step / unit, n) * unit / step - 1) < 1e-6, 15);
        Text Label(double at) => at == 0 ? "0" : Text.Signed((at / unit).ToString($"F{decimals}", CultureInfo.InvariantCulture));
        return new(
            [.. Multiples(step).Select(at => (at, Label(at)))],
            [],
            exponent == 0 ? Axis.Title : Axis.Title + " (×" + Text.PowerOfTen(exponent) + ")");
    }

    private IEnumerable<Ticks> Logarithmic()
    {
        var first = (int)Math.Floor(Math.Log10(Min));
        int[] decades = [.. Enumerable.Range(first, (int)Math.Ceiling(Math.Log10(Max)) - first + 1)];
        bool Inside(double at) => Fraction(at) is > -1e-6 and < 1 + 1e-6;
        ImmutableArray<double> Within(params int[] digits) =>
            [.. decades.SelectMany(decade => digits.Select(digit => digit * Math.Pow(10, decade))).Where(Inside)];
        var fine = Within(1, 2, 3, 4, 5, 6, 7, 8, 9);
        if (Max < 50 * Min) yield return new([.. Within(1, 2, 5).Select(at => (at, Text.Number(at)))], fine, Axis.Title);
        foreach (var stride in RoundSteps(1))
        {
            var major = decades.Where(decade => decade % stride == 0)
                .Select(decade => (At: Math.Pow(10, decade), Text.PowerOfTen(decade)));
            yield return new(
                [.. major.Where(tick => Inside(tick.At))], decades.Length <= 8 ? fine : stride <= 5 ? Within(1) : [], Axis.Title);
        }
    }
}
