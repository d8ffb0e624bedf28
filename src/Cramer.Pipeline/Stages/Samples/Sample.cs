using Cramer.Media;
using Cramer.Pipeline.Tables;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>A medium on a grid, as a box of cells to slice and to crop. Only it knows what filled the box.</summary>
internal sealed class Sample(Medium medium)
{
    /// <summary>The column that names an axis.</summary>
    public const string AxisColumn = "axis";

    private const string Letters = "xyz";

    private readonly ImageGeometry geometry = (ImageGeometry)medium.Geometry;

    public Medium Medium => medium;

    public Grid Grid => geometry.Grid;

    public GridShape Shape => Grid.Shape;

    public int Dimensions => Shape.Dimensions;

    public IEnumerable<int> Axes => Enumerable.Range(0, Dimensions);

    public ImmutableArray<int> Counts => [.. Axes.Select(Shape.Size)];

    public ImmutableArray<double> Sides => [.. Axes.Select(Shape.Side)];

    /// <summary>What fills each cell: 0 is solid, 1 is pore, and 2 and up are permeable.</summary>
    public ImmutableArray<byte> Phases => geometry.Image.Phases;

    /// <summary>The share of the cells that are not solid.</summary>
    public double OpenShare => 1 - (double)Phases.AsSpan().Count(PhaseGrid.Solid) / Shape.Cells;

    public static bool IsOnGrid(Medium medium) => medium.Geometry is not PlaneGeometry;

    public static string NameOf(int axis) => Letters[axis..(axis + 1)];

    public static int AxisNamed(string name) => Letters.IndexOf(name, StringComparison.Ordinal);

    public static Column Named(IEnumerable<string> axes) => Column.Text(AxisColumn, "x, y or z", axes);

    /// <summary>Whether no path crosses it in any direction.</summary>
    public bool IsBlocked(Settings settings) => Grid.Clusters(settings).Spanning.IsEmpty;

    /// <summary>The solver refuses a blocked medium, but in a sweep or a crop its κ of 0 is a result.</summary>
    public Fin<Diffusivity> Diffusivity(Settings settings) => IsBlocked(settings)
        ? new Diffusivity(Porosity: 0, Kappa: default, medium.Diffusivity, Error: 0)
        {
            TotalPorosity = geometry.TotalPorosity,
            Dimensions = Dimensions,
            IsOfVoxels = geometry.Voxel is not null,
            Warning = $"{Failure.Blocked}, so κ is exactly zero.",
        }
        : new Solver(medium, Model.Numerical, settings).Diffusivity();

    /// <summary>A point that is measured in cells, in the study's units.</summary>
    public Vec PlaceOf(Vec cells) => new(cells.X * Shape.Side(0), cells.Y * Shape.Side(1), cells.Z * Shape.Side(2));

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
        var materials = geometry.Image.Materials.Select(material => (material.Diffusivity, material.Partition));
        return Image.Of(middle.Width, middle.Height, middle.Depth, phases)
            .Bind(image => image.WithVoxel(middle.Spacing))
            .Bind(image => image.WithMaterials(materials))
            .Bind(image => Medium.Of(image, medium.Diffusivity))
            .Map(part => new Sample(part));
    }
}
