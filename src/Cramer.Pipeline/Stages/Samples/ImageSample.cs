using Cramer.Media;
using Cramer.Pipeline.Studies;
using Cramer.Spectrum;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The voxels of an image, which are the medium itself. Only they can be cropped.</summary>
internal sealed class ImageSample(CaseMedium subject, GridShape shape, double openShare) : Sample(subject)
{
    /// <summary>At this |p|h the grid alone changes f by 1%.</summary>
    private const double FoldsPerCell = 0.3;

    public override GridShape Shape => shape;

    public override ImmutableArray<byte> Phases => Voxels.Image.Phases;

    public override double OpenShare => openShare;

    public override double LargestTilt => FoldsPerCell / Sides.Max();

    private ImageGeometry Voxels => (ImageGeometry)Medium.Geometry;

    public override Grid Grid(Settings settings) => Voxels.Grid;

    public override double OpenPart(int cell) => Phases[cell] == PhaseGrid.Solid ? 0 : 1;

    public override int LayerShown(int axis) => Shape.Size(axis) / 2;

    public override Fin<Mode> ModeAt(Vec p, Settings settings) =>
        new Solver(Medium, Model.Numerical, settings).ModeOnGrid(p);

    /// <summary>The mirrored box in the middle that has a share of each side. It keeps its dimensions.</summary>
    public GridShape Middle(double share)
    {
        int Part(int size) => Math.Min(size, Math.Max(2, (int)(share * size)));
        return new(Part(Shape.Width), Part(Shape.Height), Part(Shape.Depth), Shape.Spacing, (1 << Dimensions) - 1);
    }

    /// <summary>The sample that fills a <see cref="Middle"/>.</summary>
    public Fin<Sample> Within(GridShape middle)
    {
        int InWhole(int axis, int place) => place + (Shape.Size(axis) - middle.Size(axis)) / 2;
        var phases = PhaseGrid.Resampled(Phases, Shape, middle, InWhole);
        var materials = Voxels.Image.Materials.Select(material => (material.Diffusivity, material.Partition));
        return Image.Of(middle.Width, middle.Height, middle.Depth, phases)
            .Bind(image => image.WithVoxel(middle.Spacing))
            .Bind(image => image.WithMaterials(materials))
            .Bind(image => Medium.Of(image, Medium.Diffusivity))
            .Map(medium => Of(medium));
    }
}
