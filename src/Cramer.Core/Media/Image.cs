using Cramer.Geometry;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer;

/// <summary>How an image goes on beyond its edges.</summary>
public enum Edges
{
    /// <summary>It is reflected in each axis, and then repeated. This suits a sample of something larger.</summary>
    Mirror,

    /// <summary>It is repeated as it is.</summary>
    Periodic,
}

/// <summary>A segmented image, in two dimensions or three, whose first voxel has its corner at the origin.</summary>
public sealed class Image
{
    /// <summary>The longest side of a voxel, over its shortest.</summary>
    private const double MostElongation = 1000;

    private Image(GridShape shape, ImmutableArray<byte> phases, ImmutableArray<Material> materials)
    {
        Shape = shape;
        Phases = phases;
        Materials = materials;
    }

    /// <summary>The voxels along x.</summary>
    public int Width => Shape.Width;

    /// <summary>The voxels along y.</summary>
    public int Height => Shape.Height;

    /// <summary>The voxels along z. It is 1 in a plane image.</summary>
    public int Depth => Shape.Depth;

    /// <summary>Each voxel's phase, with x fastest: 0 is solid, 1 is pore, and 2 and up are permeable.</summary>
    public ImmutableArray<byte> Phases { get; }

    /// <summary>The sides of a voxel. In a plane image the third is 0.</summary>
    public Vec Voxel => Shape.Spacing;

    /// <summary>How the image goes on beyond its edges.</summary>
    public Edges Edges => Shape.Mirrored == 0 ? Edges.Periodic : Edges.Mirror;

    internal GridShape Shape { get; }

    /// <summary>What fills the phases from 2 up.</summary>
    internal ImmutableArray<Material> Materials { get; }

    /// <summary>A mirrored image whose voxels have sides of 1. See <see cref="Phases"/>.</summary>
    public static Fin<Image> Of(int width, int height, int depth, ImmutableArray<byte> phases) =>
        from count in Counted(width, height, depth)
        from image in !phases.IsDefault && phases.Length == count
            ? Fin<Image>.Succ(new Image(new(width, height, depth, new Vec(1, 1, depth > 1 ? 1 : 0), 0), phases, []))
            : Failure.BadInput($"An image of {width} × {height} × {depth} needs {count} phases, one for each voxel.")
        select image.WithEdges(Edges.Mirror);

    /// <summary>The same image with other sides to its voxels. A plane image ignores the third.</summary>
    public Fin<Image> WithVoxel(Vec sides)
    {
        double[] used = Depth > 1 ? [sides.X, sides.Y, sides.Z] : [sides.X, sides.Y];
        if (!used.All(Limits.IsSize))
            return Failure.BadInput($"A voxel needs {used.Length} sides, each from 1e-30 to 1e30, not {sides}.");
        if (used.Max() > MostElongation * used.Min())
            return Failure.BadInput($"A voxel may be {MostElongation} times as long as it is wide, not {sides}.");
        return new Image(Shape with { Spacing = Depth > 1 ? sides : new Vec(sides.X, sides.Y) }, Phases, Materials);
    }

    /// <summary>The same image, going on in another way beyond its edges.</summary>
    public Image WithEdges(Edges edges) =>
        new(Shape with { Mirrored = edges == Edges.Periodic ? 0 : (1 << Shape.Dimensions) - 1 }, Phases, Materials);

    /// <summary>The same image with materials for its phases from 2 up, in order.</summary>
    public Fin<Image> WithMaterials(IEnumerable<(double Diffusivity, double Partition)> materials)
    {
        ImmutableArray<Material> all = [.. materials.Select(one => new Material(one.Diffusivity, one.Partition))];
        return all.Length < byte.MaxValue
            ? new Image(Shape, Phases, all)
            : Failure.BadInput($"An image may have {byte.MaxValue - 1} permeable materials, not {all.Length}.");
    }

    /// <summary>The same medium, with each voxel split into some parts along every axis.</summary>
    public Fin<Image> Subdivided(int parts)
    {
        if (parts < 1) return Failure.BadInput($"A voxel must be subdivided into at least 1 part, not {parts}.");
        if (parts == 1) return this;
        var layers = Depth > 1 ? parts : 1;
        return Counted((long)Width * parts, (long)Height * parts, (long)Depth * layers).Map(_ =>
        {
            var finer = new GridShape(Width * parts, Height * parts, Depth * layers, Voxel / parts, Shape.Mirrored);
            return new Image(finer, PhaseGrid.Resampled(Phases, Shape, finer, (_, place) => place / parts), Materials);
        });
    }

    private static Fin<int> Counted(long width, long height, long depth) =>
        width < 1 || height < 1 || depth < 1
            ? Failure.BadInput($"An image needs at least one voxel along each axis, not {width} × {height} × {depth}.")
        : (double)width * height * depth > GridShape.MostCells
            ? Failure.BadInput(
                $"An image may have {GridShape.MostCells:N0} voxels, and {width} × {height} × {depth} is more.")
        : (int)(width * height * depth);
}
