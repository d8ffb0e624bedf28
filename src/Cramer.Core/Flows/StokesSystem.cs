using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Meshing;

namespace Cramer.Flows;

/// <summary>
/// Stokes's equations at one order, factorised: A u + G (p − F·x) = 0 and Gᵀu = 0, for a uniform force F.
/// Here x is interpolated linearly between the corners of each reference triangle, so that the pressure can balance the
/// force exactly. Behind narrow throats the fluid all but rests, and the least imbalance would swamp its flow.
/// </summary>
internal sealed class StokesSystem
{
    /// <summary>
    /// In a triangle with two walls, some pressures of higher degree may push on no velocity of its own. This share of
    /// their usual pivot keeps the factors finite. The residual leaves it out, so the answer does not hold it.
    /// </summary>
    private const double SlightPivot = 1e-11;

    private readonly StokesMatrices matrices;
    private readonly TaylorHood space;
    private readonly Factors<OneLane> factors;

    public StokesSystem(StokesMatrices matrices, int order, Connectivity pores, Arena arena, Settings settings)
    {
        this.matrices = matrices;
        space = new TaylorHood(matrices.Mesh, order, pores);
        factors = new Factors<OneLane>(Symbolic.Analyse(matrices.Mesh, space.All), [], arena, isSymmetric: true);
        var block = new double[space.All.Size * space.All.Size];
        factors.Factorise((front, matrix) =>
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            Compose(front.Element, block);
            Arrange(block, front, MemoryMarshal.Cast<OneLane, double>(matrix));
        });
    }

    public int Unknowns => space.All.Count;

    /// <summary>What must be added to a state of all the unknowns for it to answer a force.</summary>
    public unsafe double[] Correction(double[] state, Vec force)
    {
        var residual = new double[Unknowns];
        for (var element = 0; element < space.All.Elements; element++)
            if (IsPore(element)) SubtractForces(element, state, force, residual);
        for (var unknown = 0; unknown < residual.Length; unknown++)
            if (space.IsFixed(unknown)) residual[unknown] = 0;

        fixed (double* first = residual) factors.Solve((OneLane*)first);
        return residual;
    }

    /// <summary>A state's fields, each in the numbering of the matrices, whose order may be higher.</summary>
    public FlowState Unpack(double[] state)
    {
        double[] Field(int first, int size)
        {
            var coefficients = new double[matrices.Numbering.Count];
            for (var element = 0; element < space.All.Elements; element++)
            {
                var from = space.All.Of(element).Slice(first, size);
                var to = matrices.Numbering.Of(element);
                for (var k = 0; k < size; k++) coefficients[to[k]] = state[from[k]];
            }

            return coefficients;
        }

        return new FlowState(
            Field(space.FirstFunction(0), space.Velocity.Size),
            Field(space.FirstFunction(1), space.Velocity.Size),
            Field(0, space.Pressure.Size));
    }

    private bool IsPore(int element) => matrices.Mesh.Triangles[element].Phase == Triangle.Pore;

    /// <summary>Takes one element's part of both equations from the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractForces(int element, double[] state, Vec force, double[] residual)
    {
        var unknowns = space.All.Of(element);
        Span<double> own = stackalloc double[unknowns.Length];
        for (var k = 0; k < own.Length; k++) own[k] = state[unknowns[k]];

        // The whole pressure, p − F·x, less its value at the first corner, which would only add rounding.
        var pressure = own[..space.Pressure.Size];
        var triangle = matrices.Mesh.Triangles[element];
        pressure[1] = pressure[1] - pressure[0] - force.Dot(matrices.Mesh.Chord(triangle.A));
        pressure[2] = pressure[2] - pressure[0] + force.Dot(matrices.Mesh.Chord(triangle.C));
        pressure[0] = 0;

        for (var axis = 0; axis < 2; axis++)
        {
            var first = space.FirstFunction(axis);
            var velocity = own.Slice(first, space.Velocity.Size);
            for (var i = 0; i < velocity.Length; i++)
            {
                var gradient = matrices.Gradient(axis, element, i);
                residual[unknowns[first + i]] -= Dot(matrices.Viscous(element, i), velocity) + Dot(gradient, pressure);
                for (var j = 0; j < pressure.Length; j++) residual[unknowns[j]] -= gradient[j] * velocity[i];
            }
        }
    }

    /// <summary>Writes an element's matrix for all its functions, by rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compose(int element, Span<double> block)
    {
        block.Clear();
        if (!IsPore(element)) return;

        // The pivots of a thin triangle are smaller than usual by the square of its height over its length.
        var map = matrices.Mesh.Map(element);
        var thinness = map.ToSecond.Cross(map.ToThird) / (map.Diameter * map.Diameter);
        var share = SlightPivot * thinness * thinness;
        var size = space.All.Size;
        for (var axis = 0; axis < 2; axis++)
        {
            var first = space.FirstFunction(axis);
            for (var i = 0; i < space.Velocity.Size; i++)
            {
                var row = block.Slice((first + i) * size, size);
                var viscous = matrices.Viscous(element, i)[..space.Velocity.Size];
                var gradient = matrices.Gradient(axis, element, i)[..space.Pressure.Size];
                viscous.CopyTo(row[first..]);
                gradient.CopyTo(row);
                for (var j = 0; j < gradient.Length; j++) block[j * size + first + i] = gradient[j];

                // Pressures at corners always push on a bubble. They carry the weak modes from pore to pore as well,
                // which even the slightest change would swamp.
                var slight = share / viscous[i];
                for (var j = 3; j < gradient.Length; j++) block[j * size + j] -= slight * gradient[j] * gradient[j];
            }
        }
    }

    /// <summary>Copies an element's matrix in its front's order, with the identity for what is fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(ReadOnlySpan<double> block, FrontPlan front, Span<double> matrix)
    {
        var functions = front.Functions;
        var size = functions.Length;
        var stride = size + 1;
        for (var i = 0; i < size; i++)
        {
            var from = block.Slice(functions[i] * size, size);
            var to = matrix.Slice(i * stride, size);
            for (var j = 0; j < to.Length; j++) to[j] = from[functions[j]];
        }

        for (var i = 0; i < size; i++)
        {
            if (!space.IsFixed(front.Unknowns[i])) continue;
            matrix.Slice(i * stride, size).Clear();
            for (var j = 0; j < size; j++) matrix[j * stride + i] = 0;
            matrix[i * stride + i] = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var k = 0; k < values.Length; k++) sum += row[k] * values[k];
        return sum;
    }
}
