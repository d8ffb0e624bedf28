using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Cramer.Kernels;

/// <summary>
/// Several numbers that go through the same arithmetic, one for each of several problems with one sparsity pattern.
/// Lanes never mix, and a product-sum is fused at every width or (on old processors) at none, so a lane's result is
/// the same to the bit at every width.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T All(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>a b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>a b + c, with one real a for all lanes.</summary>
    static abstract T MultiplyAdd(double a, T b, T c);
}

internal interface IRealLanes<T> : ILanes<T>
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>The larger of a, which is not negative, and |b|.</summary>
    static abstract T Largest(T a, T b);

    /// <summary>a where the flag is positive, and b elsewhere.</summary>
    static abstract T Select(T flag, T a, T b);
}

internal static class Lanes
{
    /// <summary>The most lanes on any processor.</summary>
    public const int Most = 8;

    /// <summary>Runs a job in the widest lanes that this processor has.</summary>
    /// <remarks>The native compiler of .NET 10 crashes if it tries to inline a generic virtual call.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static TResult RunWidest<TResult>(this ILaneJob<TResult> job) =>
        Vector512.IsHardwareAccelerated ? job.Run<EightLanes>() : job.Run<PortableLanes>();

    public static T Negated<T>(this T lanes)
        where T : unmanaged, ILanes<T> => default(T) - lanes;

    public static int Count<T>()
        where T : unmanaged, IRealLanes<T> => Unsafe.SizeOf<T>() / sizeof(double);

    public static double Lane<T>(this T lanes, int lane)
        where T : unmanaged, IRealLanes<T> => MemoryMarshal.Cast<T, double>(new Span<T>(ref lanes))[lane];

    public static T From<T>(Func<int, double> lane)
        where T : unmanaged, IRealLanes<T>
    {
        T lanes = default;
        var values = MemoryMarshal.Cast<T, double>(new Span<T>(ref lanes));
        for (var k = 0; k < values.Length; k++) values[k] = lane(k);
        return lanes;
    }
}

/// <summary>A computation that can run at any width.</summary>
internal interface ILaneJob<out TResult>
{
    TResult Run<T>()
        where T : unmanaged, IRealLanes<T>;
}

/// <summary>A single number, for one large problem.</summary>
internal readonly struct OneLane(double value) : IRealLanes<OneLane>
{
    private readonly double value = value;

    public static OneLane All(double value) => new(value);

    public static OneLane operator +(OneLane a, OneLane b) => new(a.value + b.value);

    public static OneLane operator -(OneLane a, OneLane b) => new(a.value - b.value);

    public static OneLane operator *(OneLane a, OneLane b) => new(a.value * b.value);

    public static OneLane operator /(OneLane a, OneLane b) => new(a.value / b.value);

    public static OneLane MultiplyAdd(OneLane a, OneLane b, OneLane c) =>
        new(double.MultiplyAddEstimate(a.value, b.value, c.value));

    public static OneLane MultiplyAdd(double a, OneLane b, OneLane c) =>
        new(double.MultiplyAddEstimate(a, b.value, c.value));

    public static OneLane Largest(OneLane a, OneLane b) => new(double.MaxNative(a.value, Math.Abs(b.value)));

    public static OneLane Select(OneLane flag, OneLane a, OneLane b) => flag.value > 0 ? a : b;
}

/// <summary>The portable vector: four lanes with AVX2, two on Arm.</summary>
internal readonly struct PortableLanes(Vector<double> value) : IRealLanes<PortableLanes>
{
    private readonly Vector<double> value = value;

    public static PortableLanes All(double value) => new(new Vector<double>(value));

    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a.value + b.value);

    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a.value - b.value);

    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a.value * b.value);

    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a.value / b.value);

    public static PortableLanes MultiplyAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(a.value, b.value, c.value));

    public static PortableLanes MultiplyAdd(double a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(new Vector<double>(a), b.value, c.value));

    public static PortableLanes Largest(PortableLanes a, PortableLanes b) =>
        new(Vector.MaxNative(a.value, Vector.Abs(b.value)));

    public static PortableLanes Select(PortableLanes flag, PortableLanes a, PortableLanes b) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan(flag.value, Vector<double>.Zero), a.value, b.value));
}

/// <summary>Eight lanes, where the processor has them: <see cref="Vector{T}"/> stops at four.</summary>
internal readonly struct EightLanes(Vector512<double> value) : IRealLanes<EightLanes>
{
    private readonly Vector512<double> value = value;

    public static EightLanes All(double value) => new(Vector512.Create(value));

    public static EightLanes operator +(EightLanes a, EightLanes b) => new(a.value + b.value);

    public static EightLanes operator -(EightLanes a, EightLanes b) => new(a.value - b.value);

    public static EightLanes operator *(EightLanes a, EightLanes b) => new(a.value * b.value);

    public static EightLanes operator /(EightLanes a, EightLanes b) => new(a.value / b.value);

    public static EightLanes MultiplyAdd(EightLanes a, EightLanes b, EightLanes c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    public static EightLanes MultiplyAdd(double a, EightLanes b, EightLanes c) =>
        new(Vector512.MultiplyAddEstimate(Vector512.Create(a), b.value, c.value));

    public static EightLanes Largest(EightLanes a, EightLanes b) =>
        new(Vector512.MaxNative(a.value, Vector512.Abs(b.value)));

    public static EightLanes Select(EightLanes flag, EightLanes a, EightLanes b) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(flag.value, Vector512<double>.Zero), a.value, b.value));
}
