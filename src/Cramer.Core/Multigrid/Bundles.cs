using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cramer.Multigrid;

/// <summary>
/// The values at one node of some problems that share their links, one in each lane. Nothing is fused or reordered,
/// so every processor gives the same bytes.
/// </summary>
internal interface IBundle<T>
    where T : unmanaged, IBundle<T>
{
    static abstract int Width { get; }

    /// <summary>The lanes as doubles. A single lane is repeated.</summary>
    Vector256<double> Wide { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Of(float all);

    /// <summary>From as many of some doubles as there are lanes.</summary>
    static abstract T Of(Vector256<double> lanes);

    /// <summary>The same, with 1 in each lane that is 0.</summary>
    T OrOne();
}

/// <summary>One problem, in floats or doubles.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Unbundled<TReal>(TReal value) : IBundle<Unbundled<TReal>>
    where TReal : unmanaged, IFloatingPoint<TReal>
{
    public readonly TReal Value = value;

    public static int Width => 1;

    public Vector256<double> Wide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Create(double.CreateTruncating(Value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbundled<TReal> operator +(Unbundled<TReal> a, Unbundled<TReal> b) =>
        new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbundled<TReal> operator -(Unbundled<TReal> a, Unbundled<TReal> b) =>
        new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbundled<TReal> operator *(Unbundled<TReal> a, Unbundled<TReal> b) =>
        new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbundled<TReal> operator /(Unbundled<TReal> a, Unbundled<TReal> b) =>
        new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbundled<TReal> Of(float all) => new(TReal.CreateTruncating(all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbundled<TReal> Of(Vector256<double> lanes) => new(TReal.CreateTruncating(lanes.ToScalar()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Unbundled<TReal> OrOne() => new(Value == TReal.Zero ? TReal.One : Value);
}

/// <summary>Four problems in single precision.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct FourFloats(Vector128<float> value) : IBundle<FourFloats>
{
    public readonly Vector128<float> Value = value;

    public static int Width => 4;

    public Vector256<double> Wide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.WidenLower(Value.ToVector256Unsafe());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourFloats operator +(FourFloats a, FourFloats b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourFloats operator -(FourFloats a, FourFloats b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourFloats operator *(FourFloats a, FourFloats b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourFloats operator /(FourFloats a, FourFloats b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourFloats Of(float all) => new(Vector128.Create(all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourFloats Of(Vector256<double> lanes) => new(Vector256.Narrow(lanes, lanes).GetLower());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourFloats OrOne() => new(Value + (Vector128.IsZero(Value) & Vector128<float>.One));
}

/// <summary>Four problems in double precision.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct FourDoubles(Vector256<double> value) : IBundle<FourDoubles>
{
    public readonly Vector256<double> Value = value;

    public static int Width => 4;

    public Vector256<double> Wide => Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourDoubles operator +(FourDoubles a, FourDoubles b) => new(a.Value + b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourDoubles operator -(FourDoubles a, FourDoubles b) => new(a.Value - b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourDoubles operator *(FourDoubles a, FourDoubles b) => new(a.Value * b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourDoubles operator /(FourDoubles a, FourDoubles b) => new(a.Value / b.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourDoubles Of(float all) => new(Vector256.Create((double)all));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourDoubles Of(Vector256<double> lanes) => new(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourDoubles OrOne() => new(Value + (Vector256.IsZero(Value) & Vector256<double>.One));
}
