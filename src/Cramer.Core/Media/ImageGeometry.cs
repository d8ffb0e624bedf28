using System.Numerics;
using System.Runtime.CompilerServices;
using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Media;

/// <summary>The voxels of an image.</summary>
internal sealed class ImageGeometry : GridGeometry
{
    private readonly Lazy<double[]> liveShares;
    private readonly Lazy<double> poreLength;

    private ImageGeometry(Image image, ImmutableArray<Material> materials)
    {
        Image = image;
        Grid = new PhaseGrid(image.Shape, image.Phases, materials);
        Lattice = Lattice.OfSides(new Vec(image.Shape.Period(0), image.Shape.Period(1), image.Shape.Period(2)));
        Symmetry = SymmetryOf(image.Shape);
        liveShares = new(() => CountLive(materials.Length + 1));
        poreLength = new(MeasurePores);
    }

    public Image Image { get; }

    public override Grid Grid { get; }

    public override Lattice Lattice { get; }

    public override double Porosity => Share(Triangle.Pore);

    public override double TotalPorosity => (double)Image.Phases.AsSpan().Count(PhaseGrid.Pore) / Grid.Shape.Cells;

    /// <summary>The mean length of a pore and a grain along a line, and at most the longest period.</summary>
    public override double PoreLength => poreLength.Value;

    public override Symmetry Symmetry { get; }

    public override Vec? Voxel => Image.Voxel;

    public override bool HasWalls => Image.Phases.AsSpan().ContainsAnyExcept(PhaseGrid.Pore);

    /// <summary>The materials are those of the phases from 1 up.</summary>
    public static Fin<ImageGeometry> Of(Image image, ImmutableArray<Material> materials) =>
        image.Phases.AsSpan().IndexOfAnyExceptInRange(PhaseGrid.Solid, (byte)materials.Length) is >= 0 and var cell
            ? Failure.BadInput(
                $"The image has voxels of phase {image.Phases[cell]}, but no material for it.",
                "Phase 0 is solid, 1 is pore, and each from 2 up needs a material.")
            : new ImageGeometry(image, materials);

    /// <summary>The medium's phases count from the pores, so each is one less than the image's.</summary>
    public override double Share(int phase) => liveShares.Value[phase + PhaseGrid.Pore];

    public override void Explore(Settings settings) => Grid.Clusters(settings);

    public override bool IsPore(Vec point) => PhaseAt(point) == Triangle.Pore;

    public override Fin<int?> GrainAt(Vec point) => Fin<int?>.Succ(PhaseAt(point));

    public override bool IsSealed(Vec point) => Clusters.IsSealed(Grid.Shape.CellAt(point));

    /// <summary>The medium's phase at a finite point, or null in the solid and in what is sealed.</summary>
    private int? PhaseAt(Vec point) =>
        Grid.Shape.CellAt(point) is var cell && Clusters.IsLive(cell) ? Image.Phases[cell] - PhaseGrid.Pore : null;

    /// <summary>f(−p) = f(p), and a mirrored axis may change its sign alone.</summary>
    private static Symmetry SymmetryOf(GridShape shape)
    {
        var all = (1 << shape.Dimensions) - 1;
        Vec Column(int axis, int flipped) => axis < shape.Dimensions
            ? (((flipped >> axis & 1) == 0 ? 1 : -1) * GridShape.Unit(axis)).WithoutNegativeZeros
            : default;
        return new Symmetry(
        [
            .. from flipped in Enumerable.Range(0, all + 1)
               where (flipped & ~shape.Mirrored) == 0 || (flipped | shape.Mirrored) == all
               select new Isometry(Column(0, flipped), Column(1, flipped), Column(2, flipped)),
        ]);
    }

    private double[] CountLive(int phaseCount)
    {
        var labels = Clusters.Labels;
        int[] counts = [.. Enumerable.Range(0, phaseCount).Select(phase => Image.Phases.AsSpan().Count((byte)phase))];
        for (var cell = 0; labels[cell..].IndexOf(Clusters.SealedLabel) is >= 0 and var ahead; cell += ahead + 1)
            counts[Image.Phases[cell + ahead]]--;
        return [.. counts.Select(count => (double)count / Image.Phases.Length)];
    }

    private double MeasurePores()
    {
        var shape = Grid.Shape;
        var axes = Enumerable.Range(0, shape.Dimensions);
        var changesPerLength = axes.Average(axis => Changes(axis) / (shape.Cells * shape.Side(axis)));
        return Math.Min(2 / changesPerLength, axes.Max(shape.Period));
    }

    /// <summary>How many voxels differ from the next along an axis.</summary>
    private int Changes(int axis)
    {
        var stride = Grid.Shape.Stride(axis);
        var block = stride * Grid.Shape.Size(axis);
        var phases = Image.Phases.AsSpan();
        var changes = 0;
        for (var first = 0; first < Image.Phases.Length; first += block)
            changes += Differences(phases.Slice(first, block - stride), phases[(first + stride)..]);
        return changes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Differences(ReadOnlySpan<byte> some, ReadOnlySpan<byte> others)
    {
        var (same, k) = (0, 0);
        for (; k + Vector<byte>.Count <= some.Length; k += Vector<byte>.Count)
            same += Vector.CountWhereAllBitsSet(Vector.Equals(new Vector<byte>(some[k..]), new(others[k..])));
        for (; k < some.Length; k++) same += some[k] == others[k] ? 1 : 0;
        return some.Length - same;
    }
}
