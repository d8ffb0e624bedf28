using Cramer.Media;
using Cramer.Pipeline.Studies;
using Cramer.Spectrum;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// Spheres and cylinders, on one grid over their whole box. It serves pictures and exports alone: the solver chooses
/// grids of its own. The cells are cut when they are first needed.
/// </summary>
internal sealed class SolidSample : Sample
{
    /// <summary>Enough for a sphere to look round, within the bounds on the cells along the longest side.</summary>
    private const int CellsPerPore = 16, FewestCells = 64, MostCells = 256;

    /// <summary>At this |p| times the pore length, g has left the Gaussian's, and modest grids still serve.</summary>
    private const double FoldsPerPore = 6;

    /// <summary>A slice is this share of a radius from a centre. Through it, a dense lattice shows no paths.</summary>
    private const double OffCentre = 0.7;

    private readonly SolidGeometry geometry;
    private readonly Lazy<ImmutableArray<byte>> phases;

    public SolidSample(Medium medium, SolidGeometry solids)
        : base(new CaseMedium(medium))
    {
        var cells = Math.Clamp(CellsPerPore * solids.LongestSide / solids.PoreLength, FewestCells, MostCells);
        Shape = solids.ShapeOf((int)Math.Round(cells)).Unfolded(axes: 0b111) with { Origin = default };
        geometry = solids.SurveyedOn(Shape);
        phases = new(() =>
            [.. Enumerable.Range(0, Shape.Cells).Select(k => OpenPart(k) < 0.5 ? PhaseGrid.Solid : PhaseGrid.Pore)]);
    }

    public override GridShape Shape { get; }

    public override ImmutableArray<byte> Phases => phases.Value;

    /// <summary>A bound, which needs no grid.</summary>
    public override double OpenShare => 1;

    public override double LargestTilt => FoldsPerPore / geometry.PoreLength;

    public override Grid Grid(Settings settings) => geometry.Survey(settings);

    public override double OpenPart(int cell) => geometry.Grid.Capacity(cell);

    /// <summary>The middle of a lattice's box may hold no solid, so the layer passes through the first one.</summary>
    public override int LayerShown(int axis) => geometry.Solids is [var first, ..]
        ? Shape.Place(Shape.CellAt(first.Centre + OffCentre * first.Radius * GridShape.Unit(axis)), axis)
        : 0;

    public override Fin<Mode> ModeAt(Vec p, Settings settings) =>
        new Solver(Medium.Within(geometry), Model.Numerical, settings).ModeOnGrid(p);
}
