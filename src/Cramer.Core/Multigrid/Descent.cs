using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;

namespace Cramer.Multigrid;

/// <summary>
/// Flexible conjugate gradients round a cycle. It improves the correctors of one axis, or of all. The product of the
/// matrix and the direction is found twice rather than kept, since memory limits the size of an image.
/// </summary>
internal sealed class Descent<T>(Cycle<T> cycle, Vec[] correctors, Settings settings)
    where T : unmanaged, IBundle<T>
{
    private readonly T[] direction = LargeArray.Of<T>(cycle.Matrix.Graph.Nodes);
    private readonly T[] proposal = LargeArray.Of<T>(cycle.Matrix.Graph.Nodes);
    private Vector256<double> energy;
    private Vector256<double> length;

    /// <summary>How much of the last direction the next one keeps.</summary>
    private Vector256<double> kept;

    /// <summary>The caller writes it before each start.</summary>
    public T[] Residual { get; } = LargeArray.Of<T>(cycle.Matrix.Graph.Nodes);

    private LinkGraph Graph => cycle.Matrix.Graph;

    /// <summary>Finds the next step, and gives the energy that it would save in each lane.</summary>
    public Vector256<double> Aim(bool afresh)
    {
        if (afresh) Graph.Clear(settings, direction);
        else Graph.ForEach(settings, (first, end) => cycle.Matrix.Subtract(first, end, length, direction, Residual));
        cycle.Apply(Residual, proposal);
        var (own, overlap, work) = cycle.Project(proposal, direction, Residual);
        kept = -overlap.Over(energy);
        energy = own + kept * overlap;
        length = work.Over(energy);
        return length * work;
    }

    /// <summary>Takes that step, for the axes that have a 1.</summary>
    public void Step(Vector256<double> axes) => Graph.ForEach(settings, (first, end) => Step(first, end, axes));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int first, int end, Vector256<double> axes)
    {
        var (stride, share) = (length * axes, T.Of(kept));
        for (var node = first; node < end; node++)
        {
            var next = direction[node] = proposal[node] + share * direction[node];
            var change = stride * next.Wide;
            correctors[node] += new Vec(change[0], change[1], change[2]);
        }
    }
}
