namespace Cramer.Geometry;

internal static class Ties
{
    /// <summary>
    /// A key to sort or compare by. In a symmetric medium many lengths are equal but for rounding, which differs between
    /// processors. Without their last digits they tie, and every processor makes the same mesh.
    /// </summary>
    public static double Rank(this double value) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + (1 << 27)) >> 28 << 28);
}
