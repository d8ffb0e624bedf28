using System.Runtime.CompilerServices;

namespace Cramer.Meshing;

/// <summary>A value with its gradient in the reference coordinates (r, s): a formula differentiates itself.</summary>
internal readonly record struct Dual(double Value, double ByR, double ByS)
{
    public static implicit operator Dual(double constant) => new(constant, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.ByR + b.ByR, a.ByS + b.ByS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.ByR - b.ByR, a.ByS - b.ByS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(double scale, Dual a) => new(scale * a.Value, scale * a.ByR, scale * a.ByS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) =>
        new(a.Value * b.Value, a.Value * b.ByR + b.Value * a.ByR, a.Value * b.ByS + b.Value * a.ByS);

    /// <summary>The barycentric coordinate of a corner of the triangle (0, 0), (1, 0), (0, 1).</summary>
    public static Dual Barycentric(int corner, Vec at) => (corner % 3) switch
    {
        0 => new Dual(1 - at.X - at.Y, -1, -1),
        1 => new Dual(at.X, 1, 0),
        _ => new Dual(at.Y, 0, 1),
    };
}
