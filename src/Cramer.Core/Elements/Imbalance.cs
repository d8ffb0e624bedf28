using System.Runtime.CompilerServices;
using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>
/// The residuals and the energy of the cell problem, from the fields e − ∇χ at the quadrature points. In a grain that
/// conducts well ∇χ all but cancels e. Matrices would lose the rest in rounding; here it is taken before it is weighed.
/// </summary>
/// <param name="AlongX">∫ σ (e − ∇χ)·∇v for each basis function v, where e is along x.</param>
/// <param name="AlongY">The same along y.</param>
/// <param name="Energy">∫ σ (eᵢ − ∇χᵢ)·(eⱼ − ∇χⱼ), which is least at the solution.</param>
internal sealed record Imbalance(double[] AlongX, double[] AlongY, Tensor Energy)
{
    /// <summary>Takes σ for each phase, and the coefficients of χ for each axis.</summary>
    public static Imbalance Of(
        Mesh mesh, Tips tips, int order, Numbering numbering, ImmutableArray<double> conductivities, Vec[] chi,
        Settings settings)
    {
        var reference = new ReferenceSamples(order);
        var size = numbering.Size;
        var loads = new Vec[numbering.Elements * size];
        var energies = new Tensor[numbering.Elements];
        settings.InParallel(numbering.Elements, () => new Vec[size], (element, own) =>
        {
            var signs = Basis.Signs(order, mesh.Triangles[element]);
            var unknowns = numbering.Of(element);

            // The three corner functions add up to the constant, which has no gradient.
            for (var i = 0; i < size; i++) own[i] = signs[i] * chi[unknowns[i]] - (i < 3 ? chi[unknowns[0]] : default);
            var load = loads.AsSpan(element * size, size);
            var conductivity = conductivities[mesh.Triangles[element].Phase];
            energies[element] = conductivity * Integrate(reference.For(tips[element]), mesh.Map(element), own, load);
            for (var i = 0; i < size; i++) load[i] = conductivity * signs[i] * load[i];
        });

        var sums = new Imbalance(new double[chi.Length], new double[chi.Length], energies.Aggregate((a, b) => a + b));
        for (var k = 0; k < loads.Length; k++)
        {
            var unknown = numbering.Of(k / size)[k % size];
            sums.AlongX[unknown] += loads[k].X;
            sums.AlongY[unknown] += loads[k].Y;
        }

        return sums;
    }

    /// <summary>The fraction by which a correction to χ would lower the energy along a direction.</summary>
    public double Fall(Vec[] correction, Vec direction)
    {
        var work = correction.Select((step, i) => step.Dot(direction) * new Vec(AlongX[i], AlongY[i]).Dot(direction));
        return Math.Abs(work.Sum() / Energy.Along(direction));
    }

    /// <summary>One element's energy for σ = 1. It adds to the residual of each function, for both axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tensor Integrate(ReferenceSamples reference, TriangleMap map, Vec[] chi, Span<Vec> load)
    {
        Tensor energy = default;
        for (var point = 0; point < reference.Rule.Length; point++)
        {
            var alongR = reference.AlongR.AsSpan(point * reference.Width, chi.Length);
            var alongS = reference.AlongS.AsSpan(point * reference.Width, chi.Length);
            Vec byR = default, byS = default;
            for (var i = 0; i < chi.Length; i++)
            {
                byR += alongR[i] * chi[i];
                byS += alongS[i] * chi[i];
            }

            var (_, jacobian) = map.Evaluate(reference.Rule[point].At);
            var weight = reference.Rule[point].Weight * jacobian.Determinant;
            var (byX, byY) = jacobian.Inverse;
            var fieldX = new Vec(1, 0) - (byX.X * byR + byX.Y * byS);
            var fieldY = new Vec(0, 1) - (byY.X * byR + byY.Y * byS);
            energy += weight * (Tensor.Outer(fieldX) + Tensor.Outer(fieldY));

            var onR = weight * (byX.X * fieldX + byY.X * fieldY);
            var onS = weight * (byX.Y * fieldX + byY.Y * fieldY);
            for (var i = 0; i < chi.Length; i++) load[i] += alongR[i] * onR + alongS[i] * onS;
        }

        return energy;
    }
}
