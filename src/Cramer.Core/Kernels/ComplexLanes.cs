using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cramer.Kernels;

/// <summary>A complex number in each lane.</summary>
internal readonly struct ComplexLanes<T>(T real, T imaginary) : ILanes<ComplexLanes<T>>
    where T : unmanaged, IRealLanes<T>
{
    public readonly T Real = real, Imaginary = imaginary;

    public ComplexLanes<T> Conjugate => new(Real, default(T) - Imaginary);

    public Complex Lane(int lane) => new(Real.Lane(lane), Imaginary.Lane(lane));

    public static ComplexLanes<T> From(Func<int, Complex> lane) =>
        new(Lanes.From<T>(k => lane(k).Real), Lanes.From<T>(k => lane(k).Imaginary));

    public static ComplexLanes<T> All(double value) => new(T.All(value), default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);

    public static ComplexLanes<T> operator /(ComplexLanes<T> a, ComplexLanes<T> b)
    {
        var product = a * b.Conjugate;
        var norm = b.Real * b.Real + b.Imaginary * b.Imaginary;
        return new(product.Real / norm, product.Imaginary / norm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> MultiplyAdd(ComplexLanes<T> a, ComplexLanes<T> b, ComplexLanes<T> c) => new(
        T.MultiplyAdd(a.Real, b.Real, c.Real) - a.Imaginary * b.Imaginary,
        T.MultiplyAdd(a.Real, b.Imaginary, T.MultiplyAdd(a.Imaginary, b.Real, c.Imaginary)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> MultiplyAdd(double a, ComplexLanes<T> b, ComplexLanes<T> c) =>
        new(T.MultiplyAdd(a, b.Real, c.Real), T.MultiplyAdd(a, b.Imaginary, c.Imaginary));
}
