using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>Integrates the weak form over each curved triangle.</summary>
internal static class Assembler
{
    public static ElementMatrices Assemble(Mesh mesh, int order, Settings settings)
    {
        var size = Basis.Size(order);
        // Gauss's rule on the square, collapsed onto the triangle. The spare points are for the curved map.
        var gauss = Bulge.Gauss(Math.Max(order + 3, 6));
        var rule = new (Vec At, double Weight, Dual[] Functions)[gauss.Length * gauss.Length];
        for (var q = 0; q < rule.Length; q++)
        {
            var (a, b) = (gauss[q / gauss.Length], gauss[q % gauss.Length]);
            var at = new Vec(a.X * (1 - b.X), b.X);
            rule[q] = (at, a.Weight * b.Weight * (1 - b.X), Basis.At(order, at));
        }

        var length = checked(size * size * mesh.Triangles.Length);
        var (stiffness, mass, skewX, skewY) = (Blank(length), Blank(length), Blank(length), Blank(length));
        settings.InParallel(mesh.Triangles.Length, _ => new Samples(size, rule.Length), (t, samples) =>
        {
            samples.Take(mesh.Map(t), Basis.Signs(order, mesh.Triangles[t]), rule);
            var block = (t * size * size)..((t + 1) * size * size);
            samples.Integrate(stiffness.AsSpan(block), mass.AsSpan(block), skewX.AsSpan(block), skewY.AsSpan(block));
        });
        return new ElementMatrices(order, Frozen(stiffness), Frozen(mass), Frozen(skewX), Frozen(skewY));
    }

    /// <summary>Every entry will be written, so the threads that write are the first to touch the pages.</summary>
    private static double[] Blank(int length) => GC.AllocateUninitializedArray<double>(length);

    private static ImmutableArray<double> Frozen(double[] values) => ImmutableCollectionsMarshal.AsImmutableArray(values);

    /// <summary>
    /// Each basis function and its two derivatives at an element's quadrature points, times the root of the weight.
    /// </summary>
    private sealed class Samples(int size, int points)
    {
        private readonly int vectors = (points + 3) / 4;
        private readonly double[] values = new double[size * ((points + 3) / 4 * 4) * 3];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Take(TriangleMap map, double[] signs, (Vec At, double Weight, Dual[] Functions)[] rule)
        {
            for (var q = 0; q < rule.Length; q++)
            {
                var jacobian = map.Evaluate(rule[q].At).Jacobian;
                var (root, toPlane) = (Math.Sqrt(rule[q].Weight * jacobian.Determinant), jacobian.Inverse.Transpose);
                for (var i = 0; i < size; i++)
                {
                    var (value, gradient) = signs[i] * root * rule[q].Functions[i];
                    var place = 12 * (i * vectors + q / 4) + q % 4;
                    (values[place], (values[place + 4], values[place + 8])) = (value, toPlane * gradient);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Integrate(Span<double> stiffness, Span<double> mass, Span<double> skewX, Span<double> skewY)
        {
            var all = MemoryMarshal.Cast<double, Sample>(values.AsSpan());
            for (var i = 0; i < size; i++)
                for (var j = 0; j <= i; j++)
                {
                    Vector256<double> kx = default, ky = default, m = default;
                    Vector256<double> uvx = default, uvy = default, vux = default, vuy = default;
                    ReadOnlySpan<Sample> tests = all.Slice(i * vectors, vectors), trials = all.Slice(j * vectors, vectors);
                    for (var q = 0; q < tests.Length; q++)
                    {
                        var (v, u) = (tests[q], trials[q]);
                        (kx, ky, m) = (Add(u.X, v.X, kx), Add(u.Y, v.Y, ky), Add(u.Value, v.Value, m));
                        (uvx, uvy) = (Add(u.Value, v.X, uvx), Add(u.Value, v.Y, uvy));
                        (vux, vuy) = (Add(v.Value, u.X, vux), Add(v.Value, u.Y, vuy));
                    }

                    var (below, above) = (i * size + j, j * size + i);
                    stiffness[below] = stiffness[above] = Total(kx + ky);
                    mass[below] = mass[above] = Total(m);
                    skewX[above] = -(skewX[below] = Total(uvx - vux)) + 0;
                    skewY[above] = -(skewY[below] = Total(uvy - vuy)) + 0;
                }
        }

        private static Vector256<double> Add(Vector256<double> a, Vector256<double> b, Vector256<double> sum) =>
            Vector256.MultiplyAddEstimate(a, b, sum);

        /// <summary>In one fixed order, which <see cref="Vector256.Sum"/> does not promise across processors.</summary>
        private static double Total(Vector256<double> parts) => parts[0] + parts[1] + (parts[2] + parts[3]);
    }

    /// <summary>A function and its gradient at four quadrature points.</summary>
    private readonly record struct Sample(Vector256<double> Value, Vector256<double> X, Vector256<double> Y);
}
