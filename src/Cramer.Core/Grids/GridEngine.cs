using Cramer.Media;
using Cramer.Multigrid;
using Cramer.Operators;
using Cramer.Spectrum;
using Cramer.Voxels;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Grids;

/// <summary>How closely modes are to be found.</summary>
/// <param name="Error">The relative error of f and ξ.</param>
/// <param name="HessianError">That of a Hessian which need not meet the tolerance.</param>
internal readonly record struct Aims(double Error, double HessianError)
{
    /// <summary>The error of ln φ at any node. Even where φ is not read, it must be seen to have settled.</summary>
    public double PointError { get; init; } = 1e-2;
}

/// <summary>
/// The engine for a medium on a grid. It lasts for one question, and starts each tilt from the modes before it. Tilts
/// take their turns in a fixed order, and the threads share the nodes of each.
/// </summary>
internal sealed class GridEngine
{
    /// <summary>g errs by about twice as much as ξ, so a solve aims at this share of the tolerance.</summary>
    private const double FirstAim = 0.5;

    /// <summary>Enough for Newton's method, and for a thousandth of a concentration.</summary>
    private const double RoughHessian = 1e-3;

    /// <summary>Where φ is read, ln φ may err at a node by this times the error of ξ, which is a mean.</summary>
    private const double PointsPerMean = 200;

    /// <summary>After so many tilts have failed, the question is given up.</summary>
    private const int MostFailures = 2;

    /// <summary>Floats pay for more nodes than this, and serve while the weights differ by less than that.</summary>
    private const int ManyNodes = 50_000, FloatRange = 2000;

    /// <summary>Beyond this |p·d| the rates along a link would leave the range of floats.</summary>
    private const double SteepestFall = 20;

    private readonly Medium medium;
    private readonly Grid grid;
    private readonly ModeShelf shelf;
    private Mode? rest;
    private int failures;

    public GridEngine(Medium medium, Grid grid, Settings settings)
    {
        (this.medium, this.grid, Settings) = (medium, grid, settings);
        Traits = Operator.Of(medium).Traits;
        var liveShare = medium.Materials.Select((_, phase) => medium.Geometry.Share(phase)).Sum();
        shelf = new ModeShelf(axes => Unfolding.Of(grid, axes, liveShare, settings));
    }

    public Traits Traits { get; }

    public Settings Settings { get; }

    public int Cells => grid.Shape.Cells;

    /// <summary>What a question asks of its first solves.</summary>
    public Aims FirstAims => new(FirstAim * Settings.Tolerance, RoughHessian);

    /// <summary>Why the last solve that failed did so.</summary>
    public Error? Trouble { get; private set; }

    /// <summary>The spectrum that a question starts from, if the medium's own grid is taken as a network.</summary>
    public static Fin<GridSpectrum> First(Medium medium, Settings settings)
    {
        var grid = ((GridGeometry)medium.Geometry).Grid;
        var engine = new GridEngine(medium, grid, settings);
        return grid.Clusters(settings).Spanning.IsEmpty
            ? Failure.BadInput($"{Failure.Blocked}: every pore is sealed.")
            : new GridSpectrum(engine, engine.FirstAims);
    }

    /// <summary>The mode at p = 0, from the cell problem.</summary>
    public Mode AtRest() => rest ??= Conduction.Of(grid, Settings).Match(
        solved => new Mode(default, 0, default, solved.Error)
        {
            Hessian = 2 * medium.Diffusivity / medium.Capacity * solved.Conductivity,
        },
        error => Failed(default, error));

    /// <summary>The modes at some tilts. Those that share an unfolding are found together, the mildest first.</summary>
    public Mode[] Modes(List<Request> requests, Wants wants, Aims aims)
    {
        var modes = new Mode[requests.Count];
        var turns = requests.Index()
            .OrderBy(one => Unfolding.AxesOf(one.Item.P))
            .ThenBy(one => one.Item.P.LengthSquared);
        foreach (var (done, (place, request)) in turns.Index())
        {
            Settings.Progress?.Invoke(new Progress("eigenvalues", done, requests.Count));
            modes[place] = failures >= MostFailures
                ? Mode.None(request.P)
                : Solve(request, wants, aims).IfFail(error => Failed(request.P, error));
        }

        return modes;
    }

    /// <summary>Refuses points that are not live, or between which nothing travels.</summary>
    public Fin<Unit> Covers(ImmutableArray<Vec> points)
    {
        var clusters = grid.Clusters(Settings);
        int LabelAt(Vec point) => clusters.Labels[grid.Shape.CellAt(point)];
        foreach (var point in points.Where(point => LabelAt(point) < 0))
            return Failure.BadInput($"The point {point} lies in the solid or in a sealed pore.");
        foreach (var point in points.Where(point => LabelAt(point) != LabelAt(points[0])))
            return Failure.BadInput($"The points {points[0]} and {point} lie in separate channels.");
        return Unit.Default;
    }

    private Mode Failed(Vec p, Error error)
    {
        Trouble = error;
        failures++;
        return Mode.None(p);
    }

    private Fin<Mode> Solve(Request request, Wants wants, Aims aims)
    {
        var p = request.P;
        const string Advice = "Ask for a smaller tilt, or loosen the tolerance.";
        if (Enumerable.Range(0, 2 * grid.Shape.Dimensions).Max(face => p.Dot(grid.Shape.Step(face))) > SteepestFall)
            return Failure.NotConverged($"At p = {p}, φ would change too much from one voxel to the next.", Advice);

        if (request.Ends is not null || wants.HasFlag(Wants.Function))
            aims = aims with { PointError = Math.Min(aims.PointError, PointsPerMean * aims.Error) };
        var hessianAim = wants.HasFlag(Wants.SettledHessian) ? aims.Error : aims.HessianError;
        return shelf.Unfolded(Unfolding.AxesOf(p)).Bind<Mode>(unfolding =>
        {
            var mode = Converged(unfolding, p, aims);
            if (!WillDo(mode, aims))
                return Failure.NotConverged(
                    $"The eigenvalue at p = {p} did not reach the tolerance {Settings.Tolerance:G3}.", Advice);
            shelf.Keep(mode);
            if (wants.HasFlag(Wants.Hessian) && !FindHessian(mode, hessianAim))
                return Failure.NotConverged($"The curvature of f at p = {p} did not settle.", Advice);
            return ModeReading.Of(mode, request, wants, grid.Shape, medium);
        });
    }

    /// <summary>A search that fails from another tilt's mode, or in floats, is tried afresh in doubles.</summary>
    private LogMode Converged(Unfolding unfolding, Vec p, Aims aims)
    {
        var near = shelf.Nearest(unfolding, p);
        var mode = near?.P == p ? near : LogMode.Guess(unfolding, p, near, Settings);
        if (mode.Meets(aims)) return mode;
        if (FloatsServe(unfolding)) ModeSearch.Converge<Unbundled<float>>(mode, aims, Settings);
        else ModeSearch.Converge<Unbundled<double>>(mode, aims, Settings);
        if (WillDo(mode, aims) || (near is null && !FloatsServe(unfolding))) return mode;

        mode = LogMode.Guess(unfolding, p, null, Settings);
        ModeSearch.Converge<Unbundled<double>>(mode, aims, Settings);
        return mode;
    }

    /// <summary>Rounding may keep a mode from an aim that is closer than the tolerance.</summary>
    private bool WillDo(LogMode mode, Aims aims) =>
        mode.Error <= Settings.Tolerance && mode.PointError <= Settings.Tolerance / aims.Error * aims.PointError;

    /// <summary>Whether the mode's Hessian could be brought within an aim.</summary>
    private bool FindHessian(LogMode mode, double aim)
    {
        bool IsFound() => mode.Hessian.Error <= aim;
        if (!IsFound() && FloatsServe(mode.Unfolding)) new WalkVariance<FourFloats>(mode, Settings).Converge(aim);
        if (!IsFound()) new WalkVariance<FourDoubles>(mode, Settings).Converge(aim);
        return IsFound();
    }

    private static bool FloatsServe(Unfolding unfolding) =>
        unfolding.Graph.Nodes > ManyNodes && unfolding.Cells.Contrast <= FloatRange;
}
