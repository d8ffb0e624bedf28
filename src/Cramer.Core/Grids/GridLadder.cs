using Cramer.Geometry;
using Cramer.Media;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Voxels;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Grids;

/// <summary>
/// Ever finer cut grids of some solids, with an engine for each. The box is divided into blocks of about a pore's
/// length, and the rungs give a block 4, 6, 8, 12, 16 … cells a side. It lasts for one question.
/// </summary>
internal sealed class GridLadder(Medium medium, SolidGeometry solids, Settings settings)
{
    /// <summary>The share of the tolerance that is left to the solve on each grid.</summary>
    private const double SolveShare = 0.05;

    /// <summary>Beyond this |p| h, a grid's error is too far from h² to be extrapolated.</summary>
    private const double CoarsestTilt = 2;

    /// <summary>
    /// Grids can all miss a small solid alike. So each solid adds its share of the pores' volume to the error, times
    /// this and the fourth power of a cell's side over its radius.
    /// </summary>
    private const double Unresolved = 0.5;

    /// <summary>A small solid changes κ by at most this times its share of the volume.</summary>
    private const double MostEffect = 2;

    /// <summary>The uneven share of a grid's error. Along a cylinder all cells are cut alike, so it is more.</summary>
    private const double UnevenOfSpheres = 0.5, UnevenOfCylinders = 1;

    private readonly double uneven = solids.Solids.All(one => one.Axis is null) ? UnevenOfSpheres : UnevenOfCylinders;
    private readonly Dictionary<int, GridEngine> engines = [];
    private readonly Dictionary<int, double> floors = [];
    private Error? refusal;

    public Traits Traits { get; } = Operator.Of(medium).Traits;

    public Settings Settings => settings;

    /// <summary>Why a mode could not be found, if one could not.</summary>
    public Error? Trouble =>
        refusal ?? engines.Values.Select(engine => engine.Trouble).OfType<Error>().FirstOrDefault();

    /// <summary>The cells of a rung, once it is unfolded for a tilt.</summary>
    public double Cells(int rung, Vec p = default)
    {
        var folded = solids.Mirrored & ~Unfolding.AxesOf(p);
        return InPeriod(rung, 0) * InPeriod(rung, 1) * InPeriod(rung, 2) / (1 << int.PopCount(folded));
    }

    /// <summary>The coarsest rung that can follow a tilt.</summary>
    public int FirstRung(Vec p)
    {
        var rung = 0;
        while (Enumerable.Range(0, 3).Any(axis => Math.Abs(p[axis]) * Sides(rung)[axis] > CoarsestTilt)) rung++;
        return rung;
    }

    /// <summary>Refuses a rung that the memory would not hold.</summary>
    public Fin<Unit> Fits(int rung, Vec p)
    {
        var cells = Cells(rung, p);
        var bytes = cells * (CutGrid.BytesPerCell + Unfolding.Bytes(1, medium.Porosity));
        var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (cells <= GridShape.MostCells && bytes <= memory) return Unit.Default;
        var need = FormattableString.Invariant($"at least {cells:N0} cells and {bytes / 1e9:N1} GB");
        return Failure.NotConverged(
            $"The tolerance {settings.Tolerance:G3} needs a grid of {need}, and there are {memory / 1e9:F1} GB.",
            p == default ? "Loosen the tolerance." : "Loosen the tolerance, or ask for a smaller tilt.");
    }

    /// <summary>Whether a rung fits. If not, that becomes the <see cref="Trouble"/>.</summary>
    public bool Admits(int rung, Vec p)
    {
        var fits = Fits(rung, p);
        fits.IfFail(error => refusal ??= error);
        return fits.IsSucc;
    }

    public Mode AtRest(int rung) => Engine(rung).AtRest();

    public Mode[] Modes(int rung, List<Request> requests, Wants wants) =>
        Engine(rung).Modes(requests, wants, Engine(rung).FirstAims);

    /// <summary>The limit of the modes on the rungs that end at one.</summary>
    public Mode Limit(ImmutableArray<Mode> modes, int top)
    {
        var rungs = Enumerable.Range(top + 1 - modes.Length, modes.Length);
        var limit = Extrapolation.Limit(modes, [.. rungs.Select(Sides)], Traits.Open, uneven);
        if (!floors.TryGetValue(top, out var floor)) floors[top] = floor = Floor(top);
        return limit with { Error = limit.Error + floor };
    }

    private double Floor(int rung)
    {
        var side = Enumerable.Range(0, 3).Max(axis => Sides(rung)[axis]);
        double Doubt(Solid solid) => Math.Min(MostEffect, Unresolved * Math.Pow(side / solid.Radius, 4));
        return solids.Solids.Sum(solid => solid.ShareOf(solids.Box) * Doubt(solid)) / medium.Porosity;
    }

    private double InPeriod(int rung, int axis) =>
        Math.Max(1, Math.Round(solids.Box[axis] / Traits.PoreLength)) * Math.ScaleB(rung % 2 == 0 ? 4 : 6, rung / 2);

    private Vec Sides(int rung) => SolidMeasures.ByAxis(axis => solids.Box[axis] / InPeriod(rung, axis));

    private GridEngine Engine(int rung)
    {
        if (engines.TryGetValue(rung, out var known)) return known;
        var grid = solids.GridOf(axis => (int)InPeriod(rung, axis), settings);
        var closer = settings with { Tolerance = SolveShare * settings.Tolerance };
        return engines[rung] = new GridEngine(medium, grid, closer);
    }
}
