using System.Globalization;

namespace Cramer.Figures.Drawing.Rendering;

/// <summary>The marks along an axis, and its title with any power of ten that their labels leave out.</summary>
internal sealed record Ticks(ImmutableArray<(double At, Text Label)> Major, ImmutableArray<double> Minor, Text Title);

/// <summary>Chooses the ticks of a scale, by trying round ones from the densest to the sparsest.</summary>
internal static class TickChoice
{
    /// <summary>Up to eight steps read well. The half allows for the margins around the data.</summary>
    private const double MostSteps = 8.5;

    /// <summary>A step that the axis prescribes is doubled until the labels fit, at most this often.</summary>
    private const int MostDoublings = 60;

    /// <summary>A shorter logarithmic axis holds too few of 1, 2 and 5, and so is ticked evenly.</summary>
    private const double LeastRatioForLogTicks = 5;

    /// <summary>A shorter axis may hold one power of ten alone, so 2 and 5 get labels too.</summary>
    private const double LeastRatioForDecades = 50;

    // Beyond these, minor ticks would run together: first those at each digit, and then those at each decade.
    private const int MostDecadesWithDigits = 8;
    private const int LongestStrideWithDecades = 5;

    // Labels from 0.01 to 9999 are short enough to need no power of ten.
    private const int LeastPlainExponent = -2;
    private const int MostPlainExponent = 3;

    /// <summary>All that a double holds.</summary>
    private const int MostDecimals = 15;

    /// <summary>A label shows its step exactly if rounding changes the step by less than this fraction.</summary>
    private const double LabelError = 1e-6;

    /// <summary>The densest round ticks whose labels, each needing some room along the axis, keep apart.</summary>
    public static Ticks TicksFor(this Scale scale, double length, Func<Text, double> room)
    {
        if (scale.Axis.IsHidden) return new([], [], "");
        bool Collide((double At, Text Label) first, (double At, Text Label) second)
        {
            var distance = length * (scale.Fraction(second.At) - scale.Fraction(first.At));
            return distance < (room(second.Label) + room(first.Label)) / 2;
        }
        return Candidates(scale).First(ticks => !ticks.Major.Zip(ticks.Major.Skip(1), Collide).Contains(true));
    }

    private static IEnumerable<Ticks> Candidates(Scale scale)
    {
        if (scale.Axis.Log && scale.Max > LeastRatioForLogTicks * scale.Min) return Logarithmic(scale);
        var steps = scale.Axis.Step is { } given
            ? Enumerable.Range(0, MostDoublings).Select(n => given * Math.Pow(2, n))
            : Scale.RoundSteps(scale.Range / MostSteps);
        return steps.Select(step => Even(scale, step));
    }

    private static Ticks Even(Scale scale, double step)
    {
        var largest = Math.Max(Math.Abs(scale.Min), Math.Abs(scale.Max));
        var magnitude = (int)Math.Floor(Math.Log10(largest) + Scale.Rounding);
        var exponent = magnitude is >= LeastPlainExponent and <= MostPlainExponent ? 0 : magnitude;
        var unit = Math.Pow(10, exponent);
        bool ShowsStep(int decimals) => Math.Abs(Math.Round(step / unit, decimals) * unit / step - 1) < LabelError;
        var format = $"F{Enumerable.Range(0, MostDecimals).FirstOrDefault(ShowsStep, MostDecimals)}";
        Text Label(double at) =>
            at == 0 ? "0" : Text.Signed((at / unit).ToString(format, CultureInfo.InvariantCulture));
        var title = exponent == 0 ? scale.Axis.Title : scale.Axis.Title + " (×" + Text.PowerOfTen(exponent) + ")";
        return new([.. scale.Multiples(step).Select(at => (at, Label(at)))], Minor: [], title);
    }

    private static IEnumerable<Ticks> Logarithmic(Scale scale)
    {
        var first = (int)Math.Floor(Math.Log10(scale.Min));
        var last = (int)Math.Ceiling(Math.Log10(scale.Max));
        int[] decades = [.. Enumerable.Range(first, last - first + 1)];
        bool Inside(double at) => scale.Fraction(at) is > -Scale.EndSlack and < 1 + Scale.EndSlack;
        ImmutableArray<double> AtDigits(IEnumerable<int> digits) =>
            [.. decades.SelectMany(decade => digits.Select(digit => digit * Math.Pow(10, decade))).Where(Inside)];
        var everyDigit = AtDigits(Enumerable.Range(1, 9));

        if (scale.Max < LeastRatioForDecades * scale.Min)
        {
            var major = AtDigits(Scale.RoundDigits).Select(at => (at, Text.Number(at)));
            yield return new([.. major], everyDigit, scale.Axis.Title);
        }
        foreach (var stride in Scale.RoundSteps(1))
        {
            var major = decades.Where(decade => decade % stride == 0)
                .Select(decade => (At: Math.Pow(10, decade), Text.PowerOfTen(decade)))
                .Where(tick => Inside(tick.At));
            var everyDecade = stride <= LongestStrideWithDecades ? AtDigits([1]) : [];
            var minor = decades.Length <= MostDecadesWithDigits ? everyDigit : everyDecade;
            yield return new([.. major], minor, scale.Axis.Title);
        }
    }
}
