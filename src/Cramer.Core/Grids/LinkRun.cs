using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    /// <summary>Up to this size, the series for eˣ − 1 is good to 2e-15.</summary>
    private const double SeriesReach = 0.5;

    private const ulong EveryByte = 0x0101010101010101;

    /// <summary>For each set of faces, given as bits, a byte for each of them.</summary>
    private static readonly ImmutableArray<ulong> FaceLists = [.. Enumerable.Range(0, 1 << 6).Select(ListOf)];

    private readonly CellGraph cells;

    /// <summary>The node of each link, counted from the run's first.</summary>
    private readonly byte[] owners = new byte[Room];
    private readonly double[] falls;

    public LinkRun(CellGraph cells, Vec p)
    {
        this.cells = cells;
        var steps = Enumerable.Range(0, 2 * cells.Grid.Shape.Dimensions).Select(cells.Grid.Shape.Step).ToArray();
        falls = Array.ConvertAll(steps, p.Dot);
        Steps = Array.ConvertAll(steps, step => step / cells.Unit);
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
        FirstLink = cells.Graph.Starts[first];
        var count = ListLinks(first, end);
        var targets = cells.Graph.Targets.AsSpan(FirstLink, count);
        var (faces, owner, gains, fall) = (Faces, owners, Gains, falls);
        for (var k = 0; k < targets.Length; k++) gains[k] = logs[targets[k]] - logs[first + owner[k]] - fall[faces[k]];
        if (cells.Weights is not null) LoadRates(first, end);
        ExpMinusOne(count);
        return end;
    }

    private static ulong ListOf(int linked)
    {
        var bytes = new byte[sizeof(ulong)];
        foreach (var (k, face) in Enumerable.Range(0, 6).Where(face => (linked >> face & 1) != 0).Index())
            bytes[k] = (byte)face;
        return BitConverter.ToUInt64(bytes);
    }

    /// <summary>A node writes eight bytes, and the next writes over the spare ones, which needs no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListLinks(int first, int end)
    {
        var count = 0;
        for (var node = first; node < end; node++)
        {
            int linked = cells.Faces[node];
            MemoryMarshal.Write(Faces.AsSpan(count), FaceLists[linked]);
            MemoryMarshal.Write(owners.AsSpan(count), EveryByte * (ulong)(node - first));
            count += int.PopCount(linked);
        }

        return count;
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
            Series(x).CopyTo(gains, k);
            if (Vector.LessThanAll(Vector.Abs(x), new Vector<double>(SeriesReach))) continue;
            for (var lane = 0; lane < Vector<double>.Count; lane++)
                if (!(Math.Abs(x[lane]) < SeriesReach)) gains[k + lane] = Math.Exp(x[lane]) - 1;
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
