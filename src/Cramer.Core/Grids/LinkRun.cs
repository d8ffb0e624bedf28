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

    /// <summary>For each set of linked faces, the place of each face's link in its row.</summary>
    private static readonly ImmutableArray<byte> Ranks =
    [
        .. from linked in Enumerable.Range(0, 64)
           from face in Enumerable.Range(0, 8)
           select (byte)((linked >> face & 1) * int.PopCount(linked & (1 << face) - 1)),
    ];

    private readonly CellGraph cells;
    private readonly int[] faces;
    private readonly double[] falls;
    private readonly bool isForwardOnly;
    private readonly double[] ownLogs = new double[Length];
    private readonly long[] ownFaces = new long[Length];
    private int first;

    /// <summary>A run may keep to the faces that look forward, and so meet each link from one end only.</summary>
    public LinkRun(CellGraph cells, Vec p, bool isForwardOnly = false)
    {
        (this.cells, this.isForwardOnly) = (cells, isForwardOnly);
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
        logs.AsSpan(first..end).CopyTo(ownLogs);
        LoadNeighbours(end, logs);
        foreach (var face in faces) FindGains(face);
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

    /// <summary>Writes each link's <see cref="Hop"/> times the weight of its row, for the run's nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void WriteFlows(int end, float[] rows, float[] flows)
    {
        var hops = stackalloc float[6 * Length];
        foreach (var face in faces)
            for (var k = face * Length; k < (face + 1) * Length; k += Vector<float>.Count)
                Vector.Narrow(Hops(k), Hops(k + Vector<double>.Count)).Store(hops + k);

        // Every face is written, and only those with a link are kept, so the last needs a spare place.
        var kept = stackalloc float[6 * Length + 1];
        nint count = 0;
        for (nint k = 0; k < end - first; k++)
        {
            var (row, linked) = (rows[first + k], (nint)ownFaces[k]);
            for (nint place = k; place < faces.Length * Length; place += Length, linked >>= 1)
            {
                kept[count] = row * hops[place];
                count += linked & 1;
            }
        }

        new Span<float>(kept, (int)count).CopyTo(flows.AsSpan(cells.Graph.Starts[first]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Hops(int place) =>
        new Vector<double>(Rates, place) * (Vector<double>.One + new Vector<double>(Gains, place));

    /// <summary>Writes ln φ beyond each face in place of its gain. A face without a link gets some other's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void LoadNeighbours(int end, double[] logs)
    {
        int* starts = cells.Graph.Starts.Start(), targets = cells.Graph.Targets.Start();
        var linked = cells.Faces.Start();
        var log = logs.Start();
        ownFaces.AsSpan(end - first).Clear();
        fixed (double* gains = Gains)
        fixed (byte* ranks = Ranks.AsSpan())
            for (nint node = first, k = 0; node < end; node++, k++)
            {
                if ((ownFaces[k] = linked[node]) == 0) continue;
                var to = targets + starts[node];
                var rank = ranks + 8 * linked[node];
                gains[k + Length] = log[to[rank[1]]];
                gains[k + 3 * Length] = log[to[rank[3]]];
                gains[k + 5 * Length] = log[to[rank[5]]];
                if (isForwardOnly) continue;
                gains[k] = log[to[rank[0]]];
                gains[k + 2 * Length] = log[to[rank[2]]];
                gains[k + 4 * Length] = log[to[rank[4]]];
            }
    }

    /// <summary>Turns the neighbours' logarithms into gains, and writes the rate 1 where there is a link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGains(int face)
    {
        var gains = MemoryMarshal.Cast<double, Vector<double>>(Gains.AsSpan(face * Length, Length));
        var rates = MemoryMarshal.Cast<double, Vector<double>>(Rates.AsSpan(face * Length, Length));
        var own = MemoryMarshal.Cast<double, Vector<double>>(ownLogs.AsSpan());
        var linked = MemoryMarshal.Cast<long, Vector<long>>(ownFaces.AsSpan());
        var (fall, bit) = (new Vector<double>(falls[face]), new Vector<long>(1 << face));
        for (var k = 0; k < gains.Length; k++)
        {
            var isLinked = Vector.AsVectorDouble(Vector.Equals(linked[k] & bit, bit));
            gains[k] = Exponential.MinusOne((gains[k] - own[k] - fall) & isLinked);
            rates[k] = Vector<double>.One & isLinked;
        }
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
}
