using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Claims;

/// <summary>A statement, a number that tests it, and what that number must be.</summary>
/// <param name="Source">Where the paper makes it, or "ours" for a correction.</param>
/// <param name="Statement">In our words.</param>
/// <param name="Measure">What the number is.</param>
/// <param name="Value">The number.</param>
/// <param name="Noise">The absolute size of the number's own error.</param>
/// <param name="Criterion">Fixed by what is claimed, never by what came out.</param>
internal sealed record Claim(
    string Source, string Statement, string Measure, double Value, double Noise, Criterion Criterion)
{
    public const string Ours = "ours";

    /// <summary>Enough significant digits to hold a number against its bound.</summary>
    public const int Digits = 3;

    public double Shown => new Precision(Digits, Noise).Round(Value);
}

/// <summary>A bound under which a claim holds, and perhaps a weaker one under which it holds loosely.</summary>
internal sealed record Criterion(bool IsUpper, double Bound, double? Loose = null)
{
    /// <summary>For the relative difference of things said to agree: 1% is the width of a plotted curve.</summary>
    public static Criterion Agreement { get; } = AtMost(0.01, loose: 0.1);

    /// <summary>For a relative difference said to be marked.</summary>
    public static Criterion Difference { get; } = AtLeast(0.1, loose: 0.01);

    public static Criterion AtMost(double bound, double? loose = null) => new(IsUpper: true, bound, loose);

    public static Criterion AtLeast(double bound, double? loose = null) => new(IsUpper: false, bound, loose);

    /// <summary>NaN meets no bound, and so fails.</summary>
    public string Verdict(double value)
    {
        if (Meets(value, Bound)) return "holds";
        return Loose is { } loose && Meets(value, loose) ? "holds loosely" : "fails";
    }

    public override string ToString() => Written(Bound) + (Loose is { } loose ? $" (loosely {Written(loose)})" : "");

    private bool Meets(double value, double bound) => IsUpper ? value <= bound : value >= bound;

    private string Written(double bound) => $"{(IsUpper ? '≤' : '≥')} {new Precision(Claim.Digits).Format(bound)}";
}
