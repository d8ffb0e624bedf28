using System.Runtime.CompilerServices;
using Cramer.Kernels;

namespace Cramer.Grids;

/// <summary>
/// The random walk that hops along a link at the rate (c/h²) exp(−p·d) φ(x + d)/φ(x). Its generator is the Jacobian of
/// the eigenproblem in ln φ. Rows weighted by φφ† would balance the flows into and out of each node, as aggregation
/// needs, but a solve would then neglect the places where φφ† is small. Equal rows are so far out of balance that it
/// fails there. The root of φφ† serves both ends.
/// </summary>
/// <param name="mode">The mode.</param>
/// <param name="isLeft">Whether this is the walk of φ†, whose tilt is −p.</param>
internal sealed class TiltedWalk(LogMode mode, bool isLeft)
{
    /// <summary>The weight of the row at a summit, and the least. They leave floats room for sums and rates.</summary>
    public const float TopRow = 1L << 50, LeastRow = 1e-20f;

    public Unfolding Unfolding => mode.Unfolding;

    public bool IsExtreme => mode.IsExtreme;

    public double[] Logs => isLeft ? mode.Left : mode.Right;

    /// <summary>The weight of each node's equation.</summary>
    public float[] Rows { get; } = LargeArray.Of<float>(mode.Unfolding.Graph.Nodes);

    /// <summary>Each link's rate, times the weight of its row.</summary>
    public float[] Flows { get; } = LargeArray.Of<float>(mode.Unfolding.Graph.Links);

    public LinkRun NewRun() => new(Unfolding.Cells, isLeft ? -mode.P : mode.P);

    /// <summary>Takes the rates from the mode as it now is.</summary>
    public void Weigh(Settings settings) => Unfolding.Graph.ForEach(settings, Weigh);

    /// <summary>Takes the rates of plain diffusion, whose flows balance with equal rows.</summary>
    public void Rest(Settings settings) => Unfolding.Graph.ForEach(settings, (first, end) =>
    {
        var links = Unfolding.Graph.Starts[first]..Unfolding.Graph.Starts[end];
        Rows.AsSpan(first..end).Fill(1);
        if (Unfolding.Cells.Weights is { } weights) weights.AsSpan(links).CopyTo(Flows.AsSpan(links));
        else Flows.AsSpan(links).Fill(1);
    });

    /// <summary>Takes the rates of the nodes that a run holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(LinkRun run, int start, int stop)
    {
        Span<double> roots = stackalloc double[LinkRun.Length];
        mode.WritePresences(start, stop, roots, power: 0.5);
        for (var node = start; node < stop; node++) Rows[node] = (float)(TopRow * roots[node - start] + LeastRow);
        run.WriteFlows(stop, Rows, Flows);
    }

    private void Weigh(int first, int end)
    {
        var run = NewRun();
        for (int start = first, stop; start < end; start = stop) Weigh(run, start, stop = run.Load(start, end, Logs));
    }
}
