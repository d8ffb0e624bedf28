using System.Globalization;

namespace Cramer.Pipeline.Tables;

/// <summary>How much of a number is worth printing. The store always keeps every bit.</summary>
/// <param name="Digits">Significant digits.</param>
/// <param name="Floor">The absolute size of the noise. No digit finer than this is printed.</param>
/// <param name="IsEstimate">An error estimate: rounded up, and never printed below the floor.</param>
internal readonly record struct Precision(int Digits, double Floor = 0, bool IsEstimate = false)
{
    /// <summary>A double holds no more digits than this.</summary>
    private const int MostDigits = 15;

    /// <summary>The decade of the smallest double.</summary>
    private const int LowestDecade = -324;

    /// <summary>So many times below the tolerance, an error estimate is rounding, on which CPUs disagree.</summary>
    private const double EstimateNoise = 100;

    /// <summary>Rounding moves a number by half a unit in the last place, and noise by up to a quarter more.</summary>
    private const double AdmittedUnits = 0.75;

    // An estimate, once rounded up to one digit, is 1 to 2 times its value. Noise widens that a little.
    private const double LeastEstimateRatio = 0.8;
    private const double MostEstimateRatio = 2.5;

    /// <summary>Keeps a number that is round but for its last bits from being rounded up.</summary>
    private const double RoundUpSlack = 1e-9;

    /// <summary>Keeps 1e-6 in its own decade whichever way the logarithm rounds.</summary>
    private const double DecadeSlack = 1e-13;

    /// <summary>For what was asked: coordinates, times, parameters. Hides only the last bits of a sine.</summary>
    public static Precision Given { get; } = new(12);

    /// <summary>
    /// For a result good to a relative tolerance: the fewest digits whose rounding stays within it. Where the result
    /// may vanish, as κxy does by symmetry, give the size of its neighbours as <paramref name="scale"/>, so that noise
    /// prints as 0.
    /// </summary>
    public static Precision Within(double tolerance, double scale = 0) => new(
        Digits: Math.Clamp(1 - Decade(tolerance), 2, MostDigits),
        Floor: double.IsNormal(scale) ? PowerOfTen(Decade(tolerance * scale)) : 0);

    /// <summary>For a coordinate: a fixed number of decimals, which resolve a share of some length.</summary>
    public static Precision Decimals(double share, double length) => Given with { Floor = Within(share, length).Floor };

    /// <summary>For an error estimate: one digit, and no less than a hundredth of the tolerance.</summary>
    public static Precision Estimate(double tolerance) =>
        new(1, Significant(tolerance / EstimateNoise, 1), IsEstimate: true);

    /// <summary>The shortest text of the rounded value, in any culture. NaN, a missing value, is empty.</summary>
    public string Format(double value) =>
        double.IsNaN(value) ? ""
        : double.IsInfinity(value) ? (value > 0 ? "inf" : "-inf")
        : Numeral.Of(Round(value));

    public double Round(double value)
    {
        if (!double.IsFinite(value))
            return value;
        if (IsEstimate)
            return RoundUp(Math.Max(value, Floor));
        if (value == 0)
            return 0;
        var digits = Decade(value) - LastPlace(value) + 1;
        return digits > 0 ? Significant(value, digits)
            : Math.Abs(value) > Unit(value) / 2 ? Math.CopySign(Unit(value), value)
            : 0;
    }

    /// <summary>The relative change that the digits printed can just show.</summary>
    public double Tolerance() => PowerOfTen(1 - Digits);

    /// <summary>Whether a printed number is the rounding of one that differs from the value only by noise.</summary>
    public bool Admits(double printed, double value) =>
        Round(printed) == printed
        && (IsEstimate
            ? printed / Math.Max(value, Floor) is >= LeastEstimateRatio and <= MostEstimateRatio
            : Math.Abs(printed - value) <= AdmittedUnits * Unit(value));

    // The worth of the last digit printed.
    private double Unit(double value) => PowerOfTen(LastPlace(value));

    private int LastPlace(double value)
    {
        var byDigits = value == 0 ? LowestDecade : Decade(value) - Digits + 1;
        var byFloor = Floor > 0 ? Decade(Floor) : LowestDecade;
        return Math.Max(byDigits, byFloor);
    }

    private double RoundUp(double value)
    {
        var nearest = Significant(value, Digits);
        return nearest >= value * (1 - RoundUpSlack) ? nearest : Significant(nearest + Unit(value), Digits);
    }

    private static int Decade(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)) + DecadeSlack);

    // Decimal conversion is exact on every platform; Math.Pow is not.
    private static double Significant(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double PowerOfTen(int exponent) =>
        double.Parse(string.Create(CultureInfo.InvariantCulture, $"1e{exponent}"), CultureInfo.InvariantCulture);
}
