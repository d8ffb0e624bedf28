using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Multigrid;

/// <summary>The steady state of a grid under a unit gradient along each axis.</summary>
/// <param name="Cells">The nodes.</param>
/// <param name="Correctors">χ at each node, in <see cref="CellGraph.Unit"/>: the potentials are x + χ.</param>
/// <param name="Conductivity">Capacity × κ, over the pores' diffusivity.</param>
/// <param name="Error">Its estimated relative error, along the direction in which that is largest.</param>
/// <param name="Steps">The cycles that it took.</param>
internal sealed record Conduction(CellGraph Cells, Vec[] Correctors, Tensor Conductivity, double Error, int Steps)
{
    public static Fin<Conduction> Of(Grid grid, Settings settings) =>
        Hierarchy.Of(grid, settings).Bind(hierarchy => Of(hierarchy, settings));

    public static Fin<Conduction> Of(Hierarchy hierarchy, Settings settings) =>
        new ConductionSolver(hierarchy, settings).Solve();

    /// <summary>
    /// For each cell, the flux along an axis under a unit gradient along it, over the pores' diffusivity. Its mean
    /// is the conductivity, and it is 0 where the cell is not live.
    /// </summary>
    public float[] Flux(int axis, Settings settings)
    {
        var balance = new Balance(Cells);
        return OfCells(settings, node => balance.Flux(node, Correctors).Dot(GridShape.Unit(axis)));
    }

    /// <summary>For each cell, x + χ under a unit gradient along an axis. It is 0 where the cell is not live.</summary>
    public float[] Potential(int axis, Settings settings)
    {
        var shape = Cells.Grid.Shape;
        return OfCells(settings, node =>
            (shape.Place(Cells.Cells[node], axis) + 0.5) * shape.Side(axis) + Cells.Unit * Correctors[node][axis]);
    }

    private float[] OfCells(Settings settings, Func<int, double> ofNode)
    {
        var values = new float[Cells.Grid.Shape.Cells];
        Cells.Graph.ForEach(settings, (first, end) =>
        {
            for (var node = first; node < end; node++) values[Cells.Cells[node]] = (float)ofNode(node);
        });
        return values;
    }
}
