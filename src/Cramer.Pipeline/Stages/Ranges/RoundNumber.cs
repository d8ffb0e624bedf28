using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>Numbers that a person would choose. They also keep one CPU's last bits out of a default.</summary>
internal static class RoundNumber
{
    /// <summary>A value that misses a round number by no more than this counts as that number.</summary>
    private const double Slack = 1e-7;

    private static readonly ImmutableArray<double> Mantissas = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

    public static double Below(double value) => Near(value).Last(round => round <= value * (1 + Slack));

    public static double Above(double value) => Near(value).First(round => round >= value * (1 - Slack));

    /// <summary>A product of round numbers, without the error of binary arithmetic.</summary>
    public static double Times(double a, double b) => Precision.Given.Round(a * b);

    private static IEnumerable<double> Near(double value) =>
        from decade in Enumerable.Range((int)Math.Floor(Math.Log10(value)) - 1, 3)
        from mantissa in Mantissas
        select Times(mantissa, Math.Pow(10, decade));
}
