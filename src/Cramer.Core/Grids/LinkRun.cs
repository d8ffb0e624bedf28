using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cramer.Kernels;
using Cramer.Multigrid;

namespace Cramer.Grids;

/// <summary>
/// The links of a short run of nodes under a tilt. A link's gain is exp(−p·d) φ(x + d)/φ(x) − 1, which keeps its
/// digits however small p is. It is a workspace that stays in the cache, and each call moves it to another run.
/// Every face has a place, with the rate 0 if it has no link, so that no loop depends on the shape of the pores.
/// </summary>
internal sealed class LinkRun
{
    /// <summary>The most nodes in a run. It is a whole number of vectors.</summary>
    public const int Length = 128;

    /// <summary>Up to this size, the series for eˣ − 1 is good to 2e-15.</summary>
    private const double SeriesReach = 0.5;

    private readonly CellGraph cells;
    private readonly int[] faces;
    private readonly double[] falls;
    private int first;

    /// <summary>A run may keep to the faces that look forward, and so meet each link from one end only.</summary>
    public LinkRun(CellGraph cells, Vec p, bool isForwardOnly = false)
    {
        this.cells = cells;
        var all = Enumerable.Range(0, 2 * cells.Grid.Shape.Dimensions);
        faces = [.. all.Where(face => !isForwardOnly || face % 2 == 1)];
        falls = [.. all.Select(face => p.Dot(cells.Grid.Shape.Step(face)))];
    }

    /// <summary>c/h² at each <see cref="Place"/>.</summary>
    public double[] Rates { get; } = new double[6 * Length];

    /// <summary>The gain at each <see cref="Place"/>.</summary>
    public double[] Gains { get; } = new double[6 * Length];

    /// <summary>Where a face of a node is in the arrays. The next node's is next to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(int node, int face) => face * Length + node - first;

    /// <summary>The rate at which the tilted walk hops through a face of a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Hop(int node, int face) => Rates[Place(node, face)] * (1 + Gains[Place(node, face)]);

    /// <summary>Moves to the run that starts at a node, given ln φ. It gives the node after the run's last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(int start, int limit, double[] logs)
    {
        first = start;
        var end = Math.Min(first + Length, limit);
        foreach (var face in faces)
        {
            LoadRises(face, end, logs);
            ExpMinusOne(Gains.AsSpan(face * Length, Length));
        }

        if (cells.Weights is not null) LoadRates(end);
        return end;
    }

    /// <summary>Writes, for each node of the run, the sum of its rates and that of its rates times its gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Total(double[] rates, double[] growths)
    {
        for (var k = 0; k < Length; k += Vector<double>.Count)
        {
            Vector<double> rate = default, growth = default;
            foreach (var face in faces)
            {
                var own = new Vector<double>(Rates, face * Length + k);
                rate += own;
                growth += own * new Vector<double>(Gains, face * Length + k);
            }

            rate.CopyTo(rates, k);
            growth.CopyTo(growths, k);
        }
    }

    /// <summary>Writes ln(1 + gain) and the rate 1 through a face. Without a link, a node looks at itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void LoadRises(int face, int end, double[] logs)
    {
        int* starts = cells.Graph.Starts.Start(), targets = cells.Graph.Targets.Start();
        var linked = cells.Faces.Start();
        var log = logs.Start();
        var (fall, bit) = (falls[face], 1 << face);
        var gains = Gains.AsSpan(face * Length, end - first);
        var rates = Rates.AsSpan(face * Length, gains.Length);
        nint node = first;
        for (var k = 0; k < gains.Length; k++, node++)
        {
            var mask = -(linked[node] >> face & 1);
            var link = starts[node] + int.PopCount(linked[node] & bit - 1);
            var other = node + (targets[link & mask] - node & mask);
            gains[k] = log[other] - log[node] - fall;
            rates[k] = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(1) & mask);
        }

        Gains.AsSpan(face * Length, Length)[gains.Length..].Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadRates(int end)
    {
        var (_, starts, targets) = cells.Graph;
        foreach (var face in faces)
            for (var node = first; node < end; node++)
            {
                if (Rates[Place(node, face)] == 0) continue;
                var link = starts[node] + int.PopCount(cells.Faces[node] & (1 << face) - 1);
                Rates[Place(node, face)] = cells.Weight(cells.Cells[node], cells.Cells[targets[link]], face);
            }
    }

    /// <summary>The runtime's ExpM1 subtracts 1 from the exponential, which loses the digits of a small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ExpMinusOne(Span<double> values)
    {
        foreach (ref var x in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            var isSmall = Vector.LessThan(Vector.Abs(x), new Vector<double>(SeriesReach));
            x = Vector.AllWhereAllBitsSet(isSmall)
                ? Series(x)
                : Vector.ConditionalSelect(isSmall, Series(x), Vector.Exp(x) - Vector<double>.One);
        }
    }

    /// <summary>Thirteen terms of the series for eˣ − 1, grouped so that few products wait for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Series(Vector<double> x)
    {
        var square = x * x;
        var fourth = square * square;
        var low = Pair(x, 1.0 / 2, 1.0 / 6) + square * Pair(x, 1.0 / 24, 1.0 / 120);
        var middle = Pair(x, 1.0 / 720, 1.0 / 5040) + square * Pair(x, 1.0 / 40_320, 1.0 / 362_880);
        var high = Pair(x, 1.0 / 3_628_800, 1.0 / 39_916_800)
            + square * Pair(x, 1.0 / 479_001_600, 1.0 / 6_227_020_800);
        return x + square * (low + fourth * (middle + fourth * high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Pair(Vector<double> x, double constant, double slope) =>
        new Vector<double>(constant) + slope * x;
}
