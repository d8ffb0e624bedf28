using System.Runtime.CompilerServices;
using Cramer.Kernels;

namespace Cramer.Elements;

/// <summary>
/// A function u and its field a = ∇u − pu, kept at the quadrature points. In a grain that conducts well the field is
/// below the rounding of u, and yet σa is not small. Corrections are added to the field itself, which can hold them.
/// </summary>
internal sealed unsafe class TiltedField<T>(FluxPoints points, Arena arena)
    where T : unmanaged, IRealLanes<T>
{
    private readonly T* values = arena.Take<T>(points.All.Length);
    private readonly T*[] along = [arena.Take<T>(points.All.Length), arena.Take<T>(points.All.Length)];

    /// <summary>A number for each basis function of one element.</summary>
    private readonly T* local = arena.Take<T>(points.Numbering.Size);

    private T p;
    private T q;

    /// <summary>If u is the derivative of another function by a component of p, that function and that axis.</summary>
    private (TiltedField<T> Field, int Axis)? parent;

    /// <summary>Makes u zero, at a tilt.</summary>
    public void Start(T tiltX, T tiltY)
    {
        (p, q, parent) = (tiltX, tiltY, null);
        for (var k = 0; k < points.All.Length; k++) values[k] = along[0][k] = along[1][k] = default;
    }

    /// <summary>Makes u zero, as a first guess at ∂φ/∂p along an axis e. Its field is ∇u − pu − eφ.</summary>
    public void StartAsSlope(TiltedField<T> of, int axis)
    {
        Start(of.p, of.q);
        parent = (of, axis);
        for (var k = 0; k < points.All.Length; k++) along[axis][k] = of.values[k].Negated();
    }

    /// <summary>Adds a function, given by its coefficients, to u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(T* function)
    {
        var size = points.Numbering.Size;
        for (int element = 0, k = 0; element < points.Numbering.Elements; element++)
        {
            var reference = points.References[element];
            var unknowns = points.Numbering.Of(element);
            for (var i = 0; i < size; i++) local[i] = T.All(points.Signs[element * size + i]) * function[unknowns[i]];

            // The three corner functions add up to the constant, which has no gradient.
            var constant = local[0];
            for (var i = 0; i < 3; i++) local[i] -= constant;
            for (var point = 0; point < reference.Rule.Length; point++, k++)
            {
                T value = constant, byR = default, byS = default;
                for (int i = 0, at = point * reference.Width; i < size; i++, at++)
                {
                    value = T.MultiplyAdd(reference.Values[at], local[i], value);
                    byR = T.MultiplyAdd(reference.AlongR[at], local[i], byR);
                    byS = T.MultiplyAdd(reference.AlongS[at], local[i], byS);
                }

                var (_, _, byX, byY) = points.All[k];
                values[k] += value;
                along[0][k] += T.All(byX.X) * byR + T.All(byX.Y) * byS - p * value;
                along[1][k] += T.All(byY.X) * byR + T.All(byY.Y) * byS - q * value;
            }
        }
    }

    /// <summary>Takes ∫ σ a·(∇v + pv), or for a slope the derivative of that, from each v's residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drain(T* residual)
    {
        var size = points.Numbering.Size;
        var inherited = parent is var (field, axis) ? field.along[axis] : null;
        for (int element = 0, k = 0; element < points.Numbering.Elements; element++)
        {
            var reference = points.References[element];
            new Span<T>(local, size).Clear();
            for (var point = 0; point < reference.Rule.Length; point++, k++)
            {
                var (_, _, byX, byY) = points.All[k];
                var weight = T.All(points.All[k].Weight);
                var (x, y) = (weight * along[0][k], weight * along[1][k]);
                var onValue = p * x + q * y + (inherited is null ? default : weight * inherited[k]);
                var onR = T.All(byX.X) * x + T.All(byY.X) * y;
                var onS = T.All(byX.Y) * x + T.All(byY.Y) * y;
                for (int i = 0, at = point * reference.Width; i < size; i++, at++)
                {
                    var sum = T.MultiplyAdd(reference.Values[at], onValue, local[i]);
                    sum = T.MultiplyAdd(reference.AlongR[at], onR, sum);
                    local[i] = T.MultiplyAdd(reference.AlongS[at], onS, sum);
                }
            }

            var unknowns = points.Numbering.Of(element);
            for (var i = 0; i < size; i++) residual[unknowns[i]] -= T.All(points.Signs[element * size + i]) * local[i];
        }
    }

    /// <summary>∫ σ a·a†.</summary>
    public T Energy(TiltedField<T> left) =>
        Integral(along[0], left.along[0]) + Integral(along[1], left.along[1]);

    /// <summary>∫ σ (u a† − u† a) along an axis.</summary>
    public T Current(TiltedField<T> left, int axis) =>
        Integral(values, left.along[axis]) - Integral(left.values, along[axis]);

    /// <summary>∫ σ u u†, with no σ above the pores'.</summary>
    public T ModestSpread(TiltedField<T> left) => Integral(values, left.values, mostConductivity: 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Integral(T* a, T* b, double mostConductivity = double.PositiveInfinity)
    {
        T sum = default;
        foreach (var point in points.All)
            sum = T.MultiplyAdd(point.Area * Math.Min(point.Conductivity, mostConductivity), *a++ * *b++, sum);
        return sum;
    }
}
