using Cramer.Voxels;
using LanguageExt;
using static System.FormattableString;

namespace Cramer.Media;

/// <summary>The separate clusters of an image: those that span it, each a medium of its own, and the sealed.</summary>
internal sealed class VoxelRegions(Medium medium, ImageGeometry voxels)
{
    /// <summary>What was left out, or null if nothing is sealed.</summary>
    public string? SealedWarning => voxels.Clusters.SealedCount switch
    {
        0 => null,
        1 => Invariant($"1 sealed pore is left out, of the porosity too: {SealedPercent:G3} % of the image."),
        var many =>
            Invariant($"{many} sealed pores are left out, of the porosity too: {SealedPercent:G3} % of the image."),
    };

    private double SealedPercent => 100 * (voxels.TotalPorosity - voxels.Porosity);

    /// <summary>Null for a medium that is no image.</summary>
    public static VoxelRegions? Of(Medium medium) => medium.Geometry is ImageGeometry own ? new(medium, own) : null;

    /// <summary>Each is made only when its turn comes, since each is as large as the image.</summary>
    public IEnumerable<Fin<Medium>> Apart() => Enumerable.Range(0, voxels.Regions).Select(Alone);

    /// <summary>The cluster that holds a source and some points, all of which lie where the solute can go.</summary>
    public Fin<Medium> Holding(Vec source, IEnumerable<Vec> points)
    {
        foreach (var point in points.Where(point => LabelAt(point) != LabelAt(source)))
            return Failure.BadInput($"No path through the pores leads from the source {source} to {point}.");
        return Alone(LabelAt(source));
    }

    /// <summary>The middle of a voxel near that of the image, in a cluster that is open in most directions.</summary>
    public Vec Middle()
    {
        var shape = voxels.Grid.Shape;
        var spanning = voxels.Clusters.Spanning;
        if (spanning.IsEmpty) return default;
        var label = spanning.Index().MaxBy(one => one.Item.Open.Rank).Index;
        var labels = voxels.Clusters.Labels;
        var middle = shape.Width / 2 + shape.Height / 2 * shape.Stride(1) + shape.Depth / 2 * shape.Stride(2);
        var cell = labels[middle..].IndexOf(label) is >= 0 and var ahead ? middle + ahead : labels.LastIndexOf(label);
        double Along(int axis) => (shape.Place(cell, axis) + 0.5) * shape.Side(axis);
        return new Vec(Along(0), Along(1), Along(2));
    }

    private int LabelAt(Vec point) => voxels.Clusters.Labels[voxels.Grid.Shape.CellAt(point)];

    private Fin<Medium> Alone(int label)
    {
        var image = voxels.Image;
        var labels = voxels.Clusters.Labels;
        var phases = image.Phases.ToBuilder();
        for (var cell = 0; cell < labels.Length; cell++)
            if (labels[cell] != label) phases[cell] = PhaseGrid.Solid;
        return
            from bare in Image.Of(image.Width, image.Height, image.Depth, phases.DrainToImmutable())
            from sized in bare.WithEdges(image.Edges).WithVoxel(image.Voxel)
            from part in ImageGeometry.Of(sized, medium.Materials)
            select medium.Within(part);
    }
}
