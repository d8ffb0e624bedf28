using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>Flexible conjugate gradients round a cycle. It improves the correctors of one axis, or of all.</summary>
internal sealed class Descent<T>(Cycle<T> cycle, Vec[] correctors, Settings settings)
    where T : unmanaged, IBundle<T>
{
    private readonly T[] image = LargeArray.Of<T>(correctors.Length);
    private T[] direction = LargeArray.Of<T>(correctors.Length);
    private T[] proposal = LargeArray.Of<T>(correctors.Length);
    private Vector256<double> energy;
    private Vector256<double> length;

    /// <summary>The caller writes it before each start.</summary>
    public T[] Residual { get; } = LargeArray.Of<T>(correctors.Length);

    /// <summary>Finds the next step, and gives the energy that it would save in each lane.</summary>
    public Vector256<double> Aim(bool afresh)
    {
        cycle.Apply(Residual, proposal);
        if (afresh) (direction, proposal) = (proposal, direction);
        else
        {
            var (overlap, _) = cycle.Dots(proposal, image, proposal, image);
            cycle.Combine(-overlap.Over(energy), direction, Vector256<double>.One, proposal);
        }

        (energy, var work) = cycle.Multiply(direction, image, Residual);
        length = work.Over(energy);
        return length * work;
    }

    /// <summary>Takes that step, for the axes that have a 1.</summary>
    public void Step(Vector256<double> axes) =>
        cycle.Matrix.Graph.ForEach(settings, (first, end) => Step(first, end, axes));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int first, int end, Vector256<double> axes)
    {
        var (wide, narrow) = (length * axes, T.Of(length));
        var residual = Residual;
        for (var node = first; node < end; node++)
        {
            var change = wide * direction[node].Wide;
            correctors[node] += new Vec(change[0], change[1], change[2]);
            residual[node] -= narrow * image[node];
        }
    }
}
