using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Voxels;
using LanguageExt;
using static Cramer.Geometry.SolidMeasures;

namespace Cramer.Media;

/// <summary>The space between spheres and cylinders in a periodic box. It gives cut grids of any fineness.</summary>
internal sealed class SolidGeometry : GridGeometry
{
    /// <summary>The grid that shows how the pores connect has about this many cells to a pore's length.</summary>
    private const int SurveyCellsPerPore = 8;

    /// <summary>It has about this many cells in the whole box at least, and that many at most.</summary>
    private const double LeastSurvey = 64 * 64 * 64, MostSurvey = 256 * 256 * 256;

    /// <summary>Sealed cells that hold less than this share of the box in all are slivers, and no pores.</summary>
    private const double Slivers = 1e-8;

    /// <summary>The fewest cells in a period, so that half of one still has two.</summary>
    private const int FewestCells = 4;

    private readonly SolidBins bins;
    private readonly Lazy<Symmetry> symmetry;
    private readonly Lazy<(Vec Origin, int Mirrored)> frame;
    private readonly Lazy<(double Total, double Sealed)> shares;
    private readonly Lock surveying = new();
    private readonly bool overlaps;

    /// <summary>Spheres that do not overlap can neither seal a pore nor close a direction.</summary>
    private readonly bool isSurelyOpen;
    private Grid? survey;

    private SolidGeometry(SolidBins bins)
    {
        this.bins = bins;
        Lattice = Lattice.OfSides(bins.Box);
        overlaps = bins.AnyOverlap();
        isSurelyOpen = !overlaps && Solids.All(solid => solid.Axis is null);
        var maps = new Lazy<ImmutableArray<Isometry>>(new SolidMotions(bins).Maps);
        symmetry = new(() => new Symmetry([.. maps.Value.Union(maps.Value.Select(map => -map))]));
        frame = new(() => FindFrame(maps.Value.Length > 1));
        shares = new(MeasureShares);
    }

    /// <summary>The sides of the box.</summary>
    public Vec Box => bins.Box;

    public double LongestSide => Math.Max(Box.X, Math.Max(Box.Y, Box.Z));

    public ImmutableArray<Solid> Solids => bins.Solids;

    /// <summary>A bit for each axis that a mirror crosses.</summary>
    public int Mirrored => frame.Value.Mirrored;

    public override Grid Grid => Survey(new Settings { Threads = 1 });

    public override Lattice Lattice { get; }

    public override double Porosity => TotalPorosity - shares.Value.Sealed;

    public override double TotalPorosity => shares.Value.Total;

    /// <summary>The side of a cube that holds one sphere, or of a square that one cylinder crosses, if less.</summary>
    public override double PoreLength
    {
        get
        {
            var amongSpheres = Math.Cbrt(Volume / Solids.Count(solid => solid.Axis is null));
            var amongCylinders = Math.Sqrt(Volume / Solids.Sum(solid => solid.Axis is { } axis ? Box[axis] : 0));
            return Math.Min(LongestSide, Math.Min(amongSpheres, amongCylinders));
        }
    }

    /// <summary>The maps of the medium's motions, and their opposites, since f(−p) = f(p).</summary>
    public override Symmetry Symmetry => symmetry.Value;

    public override Subspace Open => isSurelyOpen ? Subspace.Space : base.Open;

    public override int Regions => isSurelyOpen ? 1 : base.Regions;

    public override bool HasWalls => !Solids.IsEmpty;

    private GridShape? SurveyShape { get; init; }

    /// <summary>What was left out, or null if nothing is sealed.</summary>
    public string? SealedWarning => 100 * (TotalPorosity - Porosity) is > 0 and var percent
        ? FormattableString.Invariant($"Sealed pores are left out, of the porosity too: {percent:G3} % of the box.")
        : null;

    private double Volume => Box.X * Box.Y * Box.Z;

    /// <summary>The solids may overlap, and lie anywhere. One that fills the box by itself is refused.</summary>
    public static Fin<SolidGeometry> Of(Vec box, ImmutableArray<Solid> solids) =>
        solids.Any(solid => 2 * solid.Radius >= solid.Across(box).Length)
            ? Failure.BadInput($"{Failure.Blocked}: one obstacle and its periodic images fill the whole box.")
            : new SolidGeometry(new SolidBins(box, solids));

    /// <summary>
    /// The cells, about cubes, when the longest side has about so many. Each period has an even number. Along an axis
    /// that a mirror crosses, the shape starts there and covers half a period.
    /// </summary>
    public GridShape ShapeOf(int cellsAlongLongestSide) => ShapeOf(axis =>
        Math.Max(FewestCells, 2 * (int)Math.Round(cellsAlongLongestSide * (Box[axis] / LongestSide) / 2)));

    /// <summary>Cuts the cells of <see cref="ShapeOf(int)"/> anew.</summary>
    public Grid GridOf(int cellsAlongLongestSide, Settings settings) =>
        CutGrid.Of(bins, ShapeOf(cellsAlongLongestSide), settings);

    /// <summary>The same, given the even number of cells in the period of each axis.</summary>
    public Grid GridOf(Func<int, int> inPeriod, Settings settings) => CutGrid.Of(bins, ShapeOf(inPeriod), settings);

    /// <summary>The same solids, whose own <see cref="Grid"/> has a chosen shape.</summary>
    public SolidGeometry SurveyedOn(GridShape shape) => new(bins) { SurveyShape = shape };

    public override void Explore(Settings settings)
    {
        if (!isSurelyOpen) Survey(settings).Clusters(settings);
    }

    public override double Share(int phase) => phase == Triangle.Pore ? Porosity : 0;

    public override bool IsPore(Vec point) => !bins.Covers(point) && !IsSealed(point);

    public override Fin<int?> GrainAt(Vec point) => Fin<int?>.Succ(IsPore(point) ? Triangle.Pore : null);

    public override bool IsSealed(Vec point) =>
        shares.Value.Sealed > 0 && !bins.Covers(point) && Clusters.IsSealed(Grid.Shape.CellAt(point));

    private GridShape ShapeOf(Func<int, int> inPeriod)
    {
        int Size(int axis) => inPeriod(axis) >> (Mirrored >> axis & 1);
        var spacing = ByAxis(axis => Box[axis] / inPeriod(axis));
        return new GridShape(Size(0), Size(1), Size(2), spacing, Mirrored) { Origin = frame.Value.Origin };
    }

    /// <summary><see cref="Grid"/>, cut with some threads if that is still to do.</summary>
    public Grid Survey(Settings settings)
    {
        lock (surveying)
        {
            if (survey is not null) return survey;
            if (SurveyShape is { } chosen) return survey = CutGrid.Of(bins, chosen, settings);
            var side = Math.Clamp(
                PoreLength / SurveyCellsPerPore, Math.Cbrt(Volume / MostSurvey), Math.Cbrt(Volume / LeastSurvey));
            return survey = GridOf((int)Math.Round(LongestSide / side), settings);
        }
    }

    /// <summary>Where there is no mirror, a symmetric medium's grid has a corner at a solid's centre.</summary>
    private (Vec Origin, int Mirrored) FindFrame(bool isSymmetric)
    {
        var motions = new SolidMotions(bins);
        double?[] mirrors = [motions.Mirror(0), motions.Mirror(1), motions.Mirror(2)];
        double Centre(int axis) => isSymmetric ? Solids.First(solid => solid.Axis != axis).Centre[axis] : 0;
        var mirrored = Enumerable.Range(0, 3).Sum(axis => mirrors[axis] is null ? 0 : 1 << axis);
        return (ByAxis(axis => mirrors[axis] ?? Centre(axis)), mirrored);
    }

    private (double Total, double Sealed) MeasureShares()
    {
        var apart = 1 - Solids.Sum(solid => solid.ShareOf(Box));
        if (isSurelyOpen) return (apart, 0);
        var (grid, clusters) = (Grid, Clusters);
        double all = 0, closed = 0;
        for (var cell = 0; cell < grid.Shape.Cells; cell++)
        {
            all += grid.Capacity(cell);
            if (clusters.IsSealed(cell)) closed += grid.Capacity(cell);
        }

        var total = overlaps ? all / grid.Shape.Cells : apart;
        return (total, closed > Slivers * grid.Shape.Cells ? total * (closed / all) : 0);
    }
}
