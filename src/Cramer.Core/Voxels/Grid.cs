namespace Cramer.Voxels;

/// <summary>
/// All that the grid engine knows of a medium: what each cell holds, and what each face lets through. Two cells that
/// share a face, a distance h apart, exchange at the rate c/h². The pores' diffusivity is the unit.
/// </summary>
internal abstract class Grid(GridShape shape)
{
    private readonly Lock finding = new();
    private Clusters? clusters;

    public GridShape Shape { get; } = shape;

    /// <summary>The largest conductance over the least that is not 0, or a bound on that.</summary>
    public abstract double Contrast { get; }

    /// <summary>m: the solute in a cell, per unit of its volume, when the pores hold 1. It is 0 in the solid.</summary>
    public abstract double Capacity(int cell);

    /// <summary>
    /// c at a face of a cell, the same from either side, and 0 if either is solid. On a mirror the neighbour is the
    /// cell itself.
    /// </summary>
    public abstract double Conductance(int cell, int neighbour, int face);

    /// <summary>
    /// The same medium, in which the mirrored ones of some axes, given as bits, are twice as long and periodic.
    /// <see cref="GridShape.CellsUnfolded"/> must be at most <see cref="GridShape.MostCells"/>.
    /// </summary>
    public abstract Grid Unfolded(int axes);

    /// <summary>The connected pieces. They are found when first asked for, and then kept.</summary>
    public Clusters Clusters(Settings settings)
    {
        lock (finding) return clusters ??= ClusterFinder.Find(this, settings);
    }
}
