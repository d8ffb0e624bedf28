using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cramer.Grids;

/// <summary>The runtime's ExpM1 subtracts 1 from the exponential, which loses the digits of a small x.</summary>
internal static class Exponential
{
    /// <summary>Within this size of x, eˣ is a normal double.</summary>
    private const double Range = 700;

    /// <summary>Adding this rounds a number, and leaves it in the last bits as the exponent of a double.</summary>
    private const double Rounder = (3L << 51) + 1023;

    private const int MantissaBits = 52;

    private const double LnTwo = 0.6931471805599453;

    /// <summary>eˣ − 1, as 2ᵏ (eʳ − 1) + 2ᵏ − 1 for the least r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MinusOne(Vector<double> x)
    {
        x = Vector.MinNative(new Vector<double>(Range), Vector.MaxNative(new Vector<double>(-Range), x));
        var rounded = Line(x, Rounder, 1 / LnTwo);
        var power = Vector.AsVectorDouble(Vector.AsVectorInt64(rounded) << MantissaBits);
        var rest = Sum(x, rounded - new Vector<double>(Rounder), new Vector<double>(-LnTwo));
        return Sum(power - Vector<double>.One, power, Series(rest));
    }

    /// <summary>Thirteen terms of the series for eˣ − 1, grouped so that few products wait for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Series(Vector<double> x)
    {
        var square = x * x;
        var fourth = square * square;
        var low = Sum(Line(x, 1.0 / 2, 1.0 / 6), square, Line(x, 1.0 / 24, 1.0 / 120));
        var middle = Sum(Line(x, 1.0 / 720, 1.0 / 5040), square, Line(x, 1.0 / 40_320, 1.0 / 362_880));
        var high = Sum(
            Line(x, 1.0 / 3_628_800, 1.0 / 39_916_800), square, Line(x, 1.0 / 479_001_600, 1.0 / 6_227_020_800));
        return Sum(x, square, Sum(low, fourth, Sum(middle, fourth, high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(Vector<double> x, double constant, double slope) =>
        Sum(new Vector<double>(constant), new Vector<double>(slope), x);

    /// <summary>a + bc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Sum(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(b, c, a);
}
