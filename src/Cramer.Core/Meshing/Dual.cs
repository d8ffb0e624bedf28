using System.Runtime.CompilerServices;

namespace Cramer.Meshing;

/// <summary>A value with its gradient in the reference coordinates (r, s): a formula differentiates itself.</summary>
internal readonly record struct Dual(double Value, Vec Gradient)
{
    public static implicit operator Dual(double constant) => new(constant, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.Gradient + b.Gradient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.Gradient - b.Gradient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(double scale, Dual a) => new(scale * a.Value, scale * a.Gradient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) =>
        new(a.Value * b.Value, a.Value * b.Gradient + b.Value * a.Gradient);

    /// <summary>The barycentric coordinate of a corner of the triangle (0, 0), (1, 0), (0, 1).</summary>
    public static Dual Barycentric(int corner, Vec at) => (corner % 3) switch
    {
        0 => new Dual(1 - at.X - at.Y, new Vec(-1, -1)),
        1 => new Dual(at.X, new Vec(1, 0)),
        _ => new Dual(at.Y, new Vec(0, 1)),
    };
}
