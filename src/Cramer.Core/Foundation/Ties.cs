namespace Cramer;

/// <summary>Makes choices that rounding would otherwise make, the same way on every processor.</summary>
internal static class Ties
{
    /// <summary>Of a double's 52 bits, all but about seven digits' worth.</summary>
    private const int DroppedBits = 28;

    /// <summary>
    /// A key to sort or compare by. In a symmetric medium many lengths are equal but for rounding, which differs
    /// between processors. Without their last digits they tie, and every processor makes the same mesh.
    /// </summary>
    public static double Rank(this double value)
    {
        var rounded = BitConverter.DoubleToInt64Bits(value) + (1 << (DroppedBits - 1));
        return BitConverter.Int64BitsToDouble(rounded >> DroppedBits << DroppedBits);
    }
}
