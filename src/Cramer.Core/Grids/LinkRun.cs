using System.Numerics;
using System.Runtime.CompilerServices;
using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>
/// The links of a short run of nodes under a tilt. A link's gain is exp(−p·d) φ(x + d)/φ(x) − 1, which keeps its
/// digits however small p is. It is a workspace that stays in the cache, and each call moves it to another run.
/// </summary>
internal sealed class LinkRun
{
    /// <summary>The most nodes in a run.</summary>
    public const int Length = 128;

    /// <summary>Six links for each node, and room for a last vector that is not full.</summary>
    private const int Room = 6 * Length + 8;

    /// <summary>Up to this size, so many terms of the series for eˣ − 1 reach rounding.</summary>
    private const double SeriesReach = 0.5;

    private const int SeriesTerms = 15;

    private readonly CellGraph cells;
    private readonly double[] falls;
    private readonly double[] coefficients = new double[SeriesTerms];

    public LinkRun(CellGraph cells, Vec p)
    {
        this.cells = cells;
        var steps = Enumerable.Range(0, 2 * cells.Grid.Shape.Dimensions).Select(cells.Grid.Shape.Step).ToArray();
        falls = Array.ConvertAll(steps, p.Dot);
        Steps = Array.ConvertAll(steps, step => step / cells.Unit);
        coefficients[0] = 1;
        for (var k = 1; k < SeriesTerms; k++) coefficients[k] = coefficients[k - 1] / (k + 1);
        Array.Fill(Rates, 1);
    }

    /// <summary>The step d across each face, in the grid's unit.</summary>
    public Vec[] Steps { get; }

    /// <summary>The number of the run's first link. The arrays count from it.</summary>
    public int FirstLink { get; private set; }

    /// <summary>The face through which each link leaves.</summary>
    public byte[] Faces { get; } = new byte[Room];

    /// <summary>c/h² of each link.</summary>
    public double[] Rates { get; } = new double[Room];

    /// <summary>Each link's gain.</summary>
    public double[] Gains { get; } = new double[Room];

    /// <summary>The rate at which the tilted walk hops along a link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Hop(int link) => Rates[link] * (1 + Gains[link]);

    /// <summary>Moves to the run that starts at a node, given ln φ. It gives the node after the run's last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(int first, int limit, double[] logs)
    {
        var end = Math.Min(first + Length, limit);
        var (targets, nodeFaces) = (cells.Graph.Targets, cells.Faces);
        var (faces, gains, fall) = (Faces, Gains, falls);
        var firstLink = FirstLink = cells.Graph.Starts[first];
        var count = 0;
        for (var node = first; node < end; node++)
        {
            var own = logs[node];
            for (int linked = nodeFaces[node]; linked != 0; linked &= linked - 1, count++)
            {
                var face = int.TrailingZeroCount(linked);
                faces[count] = (byte)face;
                gains[count] = logs[targets[firstLink + count]] - own - fall[face];
            }
        }

        if (cells.Weights is not null) LoadRates(first, end);
        ExpMinusOne(count);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadRates(int first, int end)
    {
        var (_, starts, targets) = cells.Graph;
        for (var node = first; node < end; node++)
            for (var link = starts[node]; link < starts[node + 1]; link++)
                Rates[link - FirstLink] =
                    cells.Weight(cells.Cells[node], cells.Cells[targets[link]], Faces[link - FirstLink]);
    }

    /// <summary>The runtime's ExpM1 subtracts 1 from the exponential, which loses the digits of a small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ExpMinusOne(int count)
    {
        var gains = Gains;
        gains.AsSpan(count, Vector<double>.Count).Clear();
        for (var k = 0; k < count; k += Vector<double>.Count)
        {
            var x = new Vector<double>(gains, k);
            var series = Vector<double>.Zero;
            for (var term = SeriesTerms - 1; term >= 0; term--)
                series = (series + new Vector<double>(coefficients[term])) * x;
            series.CopyTo(gains, k);
            if (Vector.LessThanAll(Vector.Abs(x), new Vector<double>(SeriesReach))) continue;
            for (var lane = 0; lane < Vector<double>.Count; lane++)
                if (!(Math.Abs(x[lane]) < SeriesReach)) gains[k + lane] = Math.Exp(x[lane]) - 1;
        }
    }
}
