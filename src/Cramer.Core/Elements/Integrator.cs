using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Kernels;
using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Elements;

/// <summary>The basis at the quadrature points of the reference triangle: a row of functions for each point.</summary>
internal sealed class ReferenceSamples
{
    public ReferenceSamples(int order)
        : this(order, [.. Quadrature.OnTriangle(order).Select(one => (one.At, one.Weight, Basis.At(order, one.At)))])
    {
    }

    private ReferenceSamples(int order, (Vec At, double Weight, Dual[] Functions)[] points)
    {
        Order = order;
        Rule = [.. points.Select(point => (point.At, point.Weight))];
        Width = (Basis.Size(order) + Lanes.Most - 1) / Lanes.Most * Lanes.Most;
        Values = new double[Rule.Length * Width];
        AlongR = new double[Values.Length];
        AlongS = new double[Values.Length];
        for (var point = 0; point < Rule.Length; point++)
        {
            var functions = points[point].Functions;
            for (var i = 0; i < functions.Length; i++)
            {
                Values[point * Width + i] = functions[i].Value;
                AlongR[point * Width + i] = functions[i].ByR;
                AlongS[point * Width + i] = functions[i].ByS;
            }
        }
    }

    public int Order { get; }

    public ImmutableArray<(Vec At, double Weight)> Rule { get; }

    /// <summary>The length of a row, padded with zeros to whole vectors.</summary>
    public int Width { get; }

    public double[] Values { get; }

    public double[] AlongR { get; }

    public double[] AlongS { get; }

    /// <summary>The samples for an element: these, unless it has a tip.</summary>
    public ReferenceSamples For(Tip? tip) => tip is null ? this : new(Order, [.. tip.Samples(Order)]);
}

/// <summary>
/// One thread's loop that integrates any form on one triangle. Each entry is summed in one fixed order, so it is the
/// same to the bit at every width.
/// </summary>
internal sealed unsafe class Integrator<T>(ReferenceSamples reference)
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>The rows of a block that are summed at once: enough to keep the multiply-adders busy.</summary>
    private const int Rows = Lanes.Most;

    private readonly int width = reference.Width;

    /// <summary>
    /// For each <see cref="Derivative"/>, the functions on this triangle, times the root of the weight.
    /// </summary>
    private readonly double[][] samples =
        [new double[reference.Values.Length], new double[reference.Values.Length], new double[reference.Values.Length]];

    private readonly Site[] sites = new Site[reference.Rule.Length];
    private readonly double[] weighted = new double[reference.Values.Length];
    private readonly double[] sums = new double[reference.Width * reference.Width];
    private double[] signs = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Mesh mesh, int triangle)
    {
        var map = mesh.Map(triangle);
        signs = Basis.Signs(reference.Order, mesh.Triangles[triangle]);
        for (var point = 0; point < sites.Length; point++)
        {
            var (fromOrigin, jacobian) = map.Evaluate(reference.Rule[point].At);
            sites[point] = new Site(triangle, map.Origin + fromOrigin) { Phase = mesh.Triangles[triangle].Phase };
            var root = Math.Sqrt(reference.Rule[point].Weight * jacobian.Determinant);
            var (byX, byY) = jacobian.Inverse;
            Mix(Derivative.None, point, root, reference.Values, 0, reference.Values);
            Mix(Derivative.X, point, root * byX.X, reference.AlongR, root * byX.Y, reference.AlongS);
            Mix(Derivative.Y, point, root * byY.X, reference.AlongR, root * byY.Y, reference.AlongS);
        }
    }

    /// <summary>Reads a velocity at each site, once for all forms.</summary>
    public void Sample(IVelocity velocity, Vec centre)
    {
        var value = velocity.Within(centre);
        var error = velocity.ErrorWithin(centre);
        foreach (ref var site in sites.AsSpan())
            site = site with { Velocity = value(site.Place), VelocityError = error(site.Place) };
    }

    /// <summary>Writes a form's block by rows. Of a symmetric or skew one, only the lower half is summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(Form form, Span<double> block)
    {
        Array.Clear(sums);
        var isHalved = form.Parity != Parity.Neither;
        foreach (var summand in form.Summands)
        {
            var trials = Trials(summand);
            for (var row = 0; row < width; row += Rows)
                for (var column = 0; column < (isHalved ? row + Rows : width); column += Lanes.Count<T>())
                    AddTile(samples[(int)summand.Test], trials, row, column);
        }

        if (isHalved) Mirror((int)form.Parity);
        var size = signs.Length;
        for (var i = 0; i < size; i++)
        {
            var from = sums.AsSpan(i * width, size);
            var to = block.Slice(i * size, size);
            var sign = signs[i];
            for (var j = 0; j < to.Length; j++) to[j] = sign * signs[j] * from[j];
        }
    }

    /// <summary>The samples of a summand's trial functions, times its factor and its coefficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Trials(Summand summand)
    {
        var plain = samples[(int)summand.Trial];
        if (summand is { Factor: 1, Coefficient: null }) return plain;
        for (var point = 0; point < sites.Length; point++)
        {
            var factor = T.All(summand.Factor * (summand.Coefficient?.Invoke(sites[point]) ?? 1));
            var from = MemoryMarshal.Cast<double, T>(plain.AsSpan(point * width, width));
            var to = MemoryMarshal.Cast<double, T>(weighted.AsSpan(point * width, width));
            for (var k = 0; k < to.Length; k++) to[k] = factor * from[k];
        }

        return weighted;
    }

    /// <summary>Fills the upper half of the sums from the lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mirror(double parity)
    {
        fixed (double* first = sums)
        {
            for (var i = 0; i < signs.Length; i++)
            {
                var row = first + i * width;
                var column = first + i;
                for (var j = 0; j < i; j++, column += width) *column = parity * row[j];
                if (parity < 0) row[i] = 0;
            }
        }
    }

    /// <summary>Sets one point's row of samples to a combination of two rows of the reference's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mix(Derivative taken, int point, double a, double[] first, double b, double[] second)
    {
        var to = MemoryMarshal.Cast<double, T>(samples[(int)taken].AsSpan(point * width, width));
        var x = MemoryMarshal.Cast<double, T>(first.AsSpan(point * width, width));
        var y = MemoryMarshal.Cast<double, T>(second.AsSpan(point * width, width));
        for (var k = 0; k < to.Length; k++) to[k] = T.MultiplyAdd(a, x[k], T.All(b) * y[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTile(double[] tests, double[] trials, int row, int column)
    {
        fixed (double* firstTest = &tests[row], firstTrial = &trials[column], tile = &sums[row * width + column])
        {
            T s0 = default, s1 = default, s2 = default, s3 = default;
            T s4 = default, s5 = default, s6 = default, s7 = default;
            nint step = width;
            var end = firstTest + sites.Length * step;
            for (double* v = firstTest, trial = firstTrial; v < end; v += step, trial += step)
            {
                var u = *(T*)trial;
                s0 = T.MultiplyAdd(v[0], u, s0);
                s1 = T.MultiplyAdd(v[1], u, s1);
                s2 = T.MultiplyAdd(v[2], u, s2);
                s3 = T.MultiplyAdd(v[3], u, s3);
                s4 = T.MultiplyAdd(v[4], u, s4);
                s5 = T.MultiplyAdd(v[5], u, s5);
                s6 = T.MultiplyAdd(v[6], u, s6);
                s7 = T.MultiplyAdd(v[7], u, s7);
            }

            ReadOnlySpan<T> found = [s0, s1, s2, s3, s4, s5, s6, s7];
            for (var k = 0; k < Rows; k++) *(T*)(tile + k * width) += found[k];
        }
    }
}
