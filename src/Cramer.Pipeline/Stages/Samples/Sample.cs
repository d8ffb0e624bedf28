using Cramer.Media;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Spectrum;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>A medium on a grid, as a box of cells to slice and to export.</summary>
internal abstract class Sample(CaseMedium subject)
{
    /// <summary>The column that names an axis.</summary>
    public const string AxisColumn = "axis";

    private const string Letters = "xyz";

    public Medium Medium => subject.Get().ThrowIfFail();

    public abstract GridShape Shape { get; }

    public int Dimensions => Shape.Dimensions;

    public IEnumerable<int> Axes => Enumerable.Range(0, Dimensions);

    public ImmutableArray<int> Counts => [.. Axes.Select(Shape.Size)];

    public ImmutableArray<double> Sides => [.. Axes.Select(Shape.Side)];

    /// <summary>What fills most of each cell: 0 is solid, 1 is pore, and 2 and up are permeable.</summary>
    public abstract ImmutableArray<byte> Phases { get; }

    /// <summary>The share of the cells that are not solid.</summary>
    public abstract double OpenShare { get; }

    /// <summary>How far the tails are followed, unless a study says.</summary>
    public abstract double LargestTilt { get; }

    /// <summary>The medium must lie on a grid.</summary>
    public static Sample Of(Medium medium) => Of(new CaseMedium(medium));

    /// <summary>An image is not read until its voxels are needed.</summary>
    public static Sample Of(CaseMedium subject) => subject.Voxels is { } voxels
        ? new ImageSample(subject, voxels.Shape, voxels.OpenShare)
        : subject.Get().Map(medium => new SolidSample(medium, (SolidGeometry)medium.Geometry)).ThrowIfFail();

    public static bool IsOnGrid(Medium medium) => medium.Geometry is not PlaneGeometry;

    public static string NameOf(int axis) => Letters[axis..(axis + 1)];

    public static int AxisNamed(string name) => Letters.IndexOf(name, StringComparison.Ordinal);

    public static Column Named(IEnumerable<string> axes) => Column.Text(AxisColumn, "x, y or z", axes);

    public abstract Grid Grid(Settings settings);

    /// <summary>The share of a cell that is not solid.</summary>
    public abstract double OpenPart(int cell);

    /// <summary>The layer of cells that a picture shows, across an axis.</summary>
    public abstract int LayerShown(int axis);

    /// <summary>The mode at a tilt, whose function has a value for each of these cells.</summary>
    public abstract Fin<Mode> ModeAt(Vec p, Settings settings);

    /// <summary>Whether no path crosses it in any direction.</summary>
    public bool IsBlocked(Settings settings)
    {
        Medium.Geometry.Explore(settings);
        return Medium.Geometry.Regions == 0;
    }

    /// <summary>The solver refuses a blocked medium, but in a sweep or a crop its κ of 0 is a result.</summary>
    public Fin<Diffusivity> Diffusivity(Settings settings) => IsBlocked(settings)
        ? new Diffusivity(Porosity: 0, Kappa: default, Medium.Diffusivity, Error: 0)
        {
            TotalPorosity = Medium.Geometry.TotalPorosity,
            Dimensions = Dimensions,
            IsOfVoxels = Medium.Geometry.Voxel is not null,
            Warning = $"{Failure.Blocked}, so κ is exactly zero.",
        }
        : new Solver(Medium, Model.Numerical, settings).Diffusivity();

    /// <summary>A point that is measured in cells, in the study's units.</summary>
    public Vec PlaceOf(Vec cells) => new(cells.X * Shape.Side(0), cells.Y * Shape.Side(1), cells.Z * Shape.Side(2));
}
