using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cramer.Kernels;
using Cramer.Voxels;

namespace Cramer.Multigrid;

/// <summary>
/// The cell problem, in doubles and with the grid's own conductances. Lane a has the potential xₐ + χₐ, and the least
/// energy over all χ is the conductivity. On a mirror across its own axis χₐ is 0, and the other mirrors are sealed.
/// Each cluster feels only the part of the gradient along which it spans, so a blocked direction gives exactly 0.
/// </summary>
internal sealed class Balance
{
    /// <summary>A mirror is half a step away, so the link to it weighs twice as much.</summary>
    private const double ToMirror = 2;

    private const int CellFaces = 6;

    private readonly CellGraph cells;

    /// <summary>For each cluster and face, the rise of x, y and z across it. Many clusters share one table.</summary>
    private readonly Vector256<double>[][] rises;

    /// <summary>1 in the lane of each face's axis.</summary>
    private readonly Vector256<double>[] laneOf;

    /// <summary>1 in the lanes of the periodic axes, whose χ is fixed by a leak at each cluster's first cell.</summary>
    private readonly Vector256<double> periodic;
    private readonly int[] firstCells;

    public Balance(CellGraph cells)
    {
        this.cells = cells;
        var shape = cells.Grid.Shape;
        var faces = Enumerable.Range(0, CellFaces);
        var spanning = cells.Clusters.Spanning;
        var tables = spanning.Select(cluster => cluster.Open).Distinct().ToDictionary(
            open => open, open => faces.Select(face => Wide(open.Project(shape.Step(face) / cells.Unit))).ToArray());
        rises = [.. spanning.Select(cluster => tables[cluster.Open])];
        firstCells = [.. spanning.Select(cluster => cluster.FirstCell)];
        laneOf = [.. faces.Select(face => Wide(GridShape.Unit(face / 2)))];
        for (var axis = 0; axis < shape.Dimensions; axis++)
            if (!shape.IsMirrored(axis)) periodic += laneOf[2 * axis];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Wide(in Vec value) => Vector256.Create(
        Vector128.LoadUnsafe(ref Unsafe.As<Vec, double>(ref Unsafe.AsRef(in value))), Vector128.CreateScalar(value.Z));

    /// <summary>The problem's matrix, in the lanes from an axis on.</summary>
    public Laplacian<T> Matrix<T>(int axis, Settings settings)
        where T : unmanaged, IBundle<T>
    {
        var leaky = cells.Graph.Map(settings, Leaky);
        var before = Sums.Running(leaky.Select(nodes => nodes.Count));
        var leaks = LargeArray.Of<T>(before[^1] + 1);
        var leakOf = LargeArray.Of<int>(cells.Graph.Nodes);
        cells.Graph.Clear(settings, leakOf);
        leaks[0] = default;
        settings.InParallel(leaky.Length, slab =>
        {
            var place = before[slab];
            foreach (var node in leaky[slab])
            {
                leakOf[node] = ++place;
                leaks[place] = From<T>(axis, Leak(node));
            }
        });
        return new Laplacian<T>(cells.Graph, cells.Weights, leaks, leakOf);
    }

    /// <summary>Writes the residuals of some correctors, from an axis on, and gives their energy per cell.</summary>
    public Tensor Measure<T>(Vec[] correctors, int axis, T[] residuals, Settings settings)
        where T : unmanaged, IBundle<T>
    {
        var (squares, products) =
            cells.Graph.Sum(settings, (first, end) => Measure(first, end, correctors, axis, residuals));

        // Each link was met from both its ends. A reflection cancels the products of its axis with the others.
        squares /= 2.0 * cells.Grid.Shape.Cells;
        products *= periodic * Turned(periodic) / (2.0 * cells.Grid.Shape.Cells);
        return new Tensor(squares[0], products[0] + 0, squares[1])
        {
            ZColumn = new Vec(products[2], products[1], squares[2]).WithoutNegativeZeros,
        };
    }

    /// <summary>The flux down the gradient along each axis at a node: the mean over its two faces on it.</summary>
    public Vec Flux(int node, Vec[] correctors)
    {
        var cell = cells.Cells[node];
        var rise = rises[cells.Clusters.Labels[cell]];
        var own = Wide(correctors[node]);
        var link = cells.Graph.Starts[node];
        Vector256<double> sum = default;
        for (int open = cells.Clusters.Faces[cell]; open != 0; open &= open - 1)
        {
            var face = int.TrailingZeroCount(open);
            var isLink = (cells.Faces[node] >> face & 1) != 0;
            var other = isLink ? cells.Graph.Targets[link++] : node;
            var drop = rise[face] - own + (isLink ? Wide(correctors[other]) : -own);
            sum += cells.Weight(cell, cells.Cells[other], face) * Wide(cells.Grid.Shape.Step(face)) * drop;
        }

        return new Vec(sum[0], sum[1], sum[2]) / (2 * cells.Unit);
    }

    /// <summary>The lanes y, z and x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Turned(Vector256<double> lanes) =>
        Vector256.Shuffle(lanes, Vector256.Create(1, 2, 0, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T From<T>(int axis, Vector256<double> lanes)
        where T : unmanaged, IBundle<T> => T.Of(T.Width == 1 ? Vector256.Create(lanes[axis]) : lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> Leaky(int first, int end)
    {
        var labels = cells.Clusters.Labels;
        var faces = cells.Clusters.Faces;
        List<int> nodes = [];
        for (var node = first; node < end; node++)
        {
            var cell = cells.Cells[node];
            if (faces[cell] != cells.Faces[node] || cell == firstCells[labels[cell]]) nodes.Add(node);
        }

        return nodes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<double> Leak(int node)
    {
        var cell = cells.Cells[node];
        var leak = cell == firstCells[cells.Clusters.Labels[cell]] ? periodic : default;
        for (var mirrors = cells.Clusters.Faces[cell] & ~cells.Faces[node]; mirrors != 0; mirrors &= mirrors - 1)
        {
            var face = int.TrailingZeroCount(mirrors);
            leak += ToMirror * cells.Weight(cell, cell, face) * laneOf[face];
        }

        return leak;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector256<double>, Vector256<double>) Measure<T>(
        int first, int end, Vec[] correctors, int axis, T[] residuals)
        where T : unmanaged, IBundle<T>
    {
        var labels = cells.Clusters.Labels;
        var faces = cells.Clusters.Faces;
        var (cellOf, targets) = (cells.Cells, cells.Graph.Targets);
        var link = cells.Graph.Starts[first];
        var isUniform = cells.Weights is null;
        Vector256<double> squares = default, products = default;
        for (var node = first; node < end; node++)
        {
            var cell = cellOf[node];
            var rise = rises[labels[cell]];
            var own = Wide(correctors[node]);
            var residual = cell == firstCells[labels[cell]] ? -periodic * own : default;
            Vector256<double> ownSquares = default, ownProducts = default;
            for (int linked = cells.Faces[node]; linked != 0; linked &= linked - 1)
            {
                var face = int.TrailingZeroCount(linked);
                var other = targets[link++];
                var drop = Wide(correctors[other]) - own + rise[face];
                var flux = isUniform ? drop : cells.Weight(cell, cellOf[other], face) * drop;
                residual += flux;
                ownSquares += flux * drop;
                ownProducts += flux * Turned(drop);
            }

            // Across a mirror, χ along its axis changes sign.
            for (var mirrors = faces[cell] & ~cells.Faces[node]; mirrors != 0; mirrors &= mirrors - 1)
            {
                var face = int.TrailingZeroCount(mirrors);
                var drop = (rise[face] - ToMirror * own) * laneOf[face];
                var flux = cells.Weight(cell, cell, face) * drop;
                residual += flux;
                ownSquares += flux * drop;
            }

            residuals[node] = From<T>(axis, residual);
            squares += ownSquares;
            products += ownProducts;
        }

        return (squares, products);
    }
}
