using Cramer.Elements;
using Cramer.Meshing;
using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Plane;

/// <summary>The finite-element model of f at one resolution, in the medium's units.</summary>
internal sealed class PlaneSpectrum(PlaneEngine engine, Discretisation cell, StoredProjection? stored = null)
    : IPropagator<PlaneSpectrum>
{
    /// <summary>The relative error that rounding may leave in f, if κ is 1.</summary>
    private const double Rounding = 2e-13;

    /// <summary>The difference between two orders misses the richer one's own error, so it is raised by this.</summary>
    private const double Caution = 1.2;

    /// <summary>Halving every element gains about as much as this many orders.</summary>
    private const int OrdersPerHalving = 3;

    /// <summary>Scouts start this many orders above the first, since lower ones seldom do in a flow.</summary>
    private const int ScoutedAboveFirst = 2;

    /// <summary>An element resolves a cloud if it is no more than so many of the cloud's widths √(Dt) across.</summary>
    private const double WidthsPerElement = 4;

    /// <summary>The Hessian feels an error in φ at first order, so its iteration is tighter by this factor.</summary>
    private const double TighterAtRest = 1e-3;

    /// <summary>The flow is refined once its error takes more than this share of the tolerance.</summary>
    private const double LargestFlowShare = 0.4;

    /// <summary>Below this fraction of a mode's whole error, what seems the flow's may be the mesh's.</summary>
    private const double Telling = 0.02;

    /// <summary>A refined flow aims at this share.</summary>
    private const double AimedFlowShare = 0.1;

    /// <summary>
    /// An estimate measures the order below its own. Where the user fixes a low order, that says too little.
    /// </summary>
    private readonly Discretisation? richer = engine.Settings.Order is null
        ? null
        : Discretisation.Of(cell.Mesh, cell.Order + 1, cell.Pencil, engine.Settings);

    /// <summary>The mode at p = 0, once it has been needed.</summary>
    private Mode? computedRest;

    public Discretisation Cell => cell;

    public Traits Traits => engine.Operator.Traits;

    public Settings Settings => engine.Settings;

    public int Unknowns => cell.Unknowns;

    /// <summary>Null where every tilt is solved for by itself.</summary>
    public Interpolant? Interpolant { get; } = Interpolant.For(engine, cell, stored);

    public ISpectrum? Sketch => stored is null || Interpolant is null ? null : new Sketched(this, Interpolant);

    private double Diffusivity => engine.Operator.Unit;

    /// <summary>The meshes that this one was refined from, in the same flow, the finest first.</summary>
    private ImmutableArray<Outgrown> Earlier { get; init; } = [];

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) =>
        new Shortcuts(Traits, Settings.Tolerance).Modes(requests, wants, asked =>
        {
            bool IsNear(Vec p) => NearRest.Holds(Traits, p);
            if (Traits.Rest is not { } known || !asked.Exists(request => IsNear(request.P)))
                return Solved(engine, asked, wants);
            var near = new NearRest(Traits, known, ComputedRest());
            var small = new Queue<Mode>(
                Solved(engine, asked.FindAll(request => IsNear(request.P)), wants | Wants.SettledHessian));
            var large = new Queue<Mode>(Solved(engine, asked.FindAll(request => !IsNear(request.P)), wants));
            return [.. asked.Select(request => IsNear(request.P) ? near.Improved(small.Dequeue()) : large.Dequeue())];
        });

    /// <summary>The modes that some tilts take to interpolate, with their values at a point.</summary>
    public StoredProjection Sampled(Vec point, IEnumerable<Vec> tilts)
    {
        if (Interpolant is not null) Modes([.. tilts.Select(p => new Request(p))], Wants.None);
        var basis = Interpolant?.Basis ?? ModeBasis.Empty(cell);
        return new StoredProjection(basis.Projection, point, basis.ValuesAt(point) ?? []);
    }

    public Mode AtRest()
    {
        if (Traits.IsQuadraticAtRest) return computedRest ??= ByCellProblem();
        var rest = ComputedRest();
        if (!rest.Exists) return rest;
        var drift = Traits.Symmetry.IsReciprocal
            ? default
            : Traits.Symmetry.Allowed(Traits.Rest?.Xi ?? Traits.Open.Project(rest.Xi), default);
        var hessian = Traits.IsOpenEverywhere ? rest.Hessian : Traits.Open.Mapped(rest.Hessian, value => value);
        return rest with
        {
            F = Traits.Rest?.F ?? rest.F,
            Xi = drift.WithoutNegativeZeros,
            Hessian = Traits.Symmetry.Allowed(hessian),
        };
    }

    private Mode ComputedRest()
    {
        var careful = engine with { Settings = Settings with { Tolerance = TighterAtRest * Settings.Tolerance } };
        var curvature = new Curvature(
            Traits, (requests, wants) => Solved(careful, requests, wants), centre => ByHopping(careful, centre));
        return computedRest ??= curvature.AtRest();
    }

    /// <summary>Grains are left out, since its estimate does not see their skins.</summary>
    private Mode? ByHopping(PlaneEngine by, Mode centre)
    {
        if (cell.Pencil.HasGrains) return null;
        var own = Hopping.AtRest(by, cell, centre.Times(1 / Diffusivity));
        if (own is null || richer is null) return own?.Times(Diffusivity);

        var better = new TiltSweep(by, richer, [new Request(default)], Wants.Indicators).Run()[0];
        if (!better.Exists || Hopping.AtRest(by, richer, better) is not { } check) return null;
        var change = Math.Abs(own.F / check.F - 1)
            + Traits.Open.Axes.Sum(axis => Math.Abs(own.Hessian.Along(axis) / check.Hessian.Along(axis) - 1));
        return (own with { Error = Judged(check.Error, change), Indicators = check.Indicators }).Times(Diffusivity);
    }

    private Mode ByCellProblem()
    {
        var own = new CellProblem(cell, Traits, Settings, engine.Pool).Solve();
        if (richer is not null)
        {
            var check = new CellProblem(richer, Traits, Settings, engine.Pool).Solve();
            var change = own.Kappa.Trace / check.Kappa.Trace - 1;
            own = check with { Kappa = own.Kappa, Floor = own.Floor, Error = Judged(check.Error, change) };
        }

        var floor = own.Floor + cell.ContactRounding;
        return new Mode(default, 0, default, own.Error + floor)
        {
            Hessian = 2 * Diffusivity * Traits.Symmetry.Allowed(own.Kappa),
            Floor = floor,
            Indicators = own.Indicators,
        };
    }

    public Fin<PlaneSpectrum> Refined(IReadOnlyList<Mode> misses, double target)
    {
        // Where no mode was found, f is taken to be that of the pores with nothing in the way.
        var unhindered = Traits.Envelope with { Diffusivity = Diffusivity };
        var skinned = Skinned(cell.Mesh, misses.Max(mode => mode.Exists ? mode.F : unhindered.At(mode.P)));
        if (skinned != cell.Mesh) return engine.On(skinned, cell.Order);

        double ErrorIn(int element) => misses.Max(mode => mode.Indicators.ElementAtOrDefault(element));
        var refusal = Contacts.Refusal(cell.Mesh, cell.Tips, cell.Pencil.Conductivities, ErrorIn, Settings.Tolerance);
        if (refusal is not null) return refusal;

        static bool ShowsFlow(Mode mode) => mode.Error < Guides.Roughest && mode.FlowFraction > Telling;
        var share = misses.Max(mode => ShowsFlow(mode) ? mode.FlowError : 0) / Settings.Tolerance;
        var needsFlow = share > LargestFlowShare;
        var aim = needsFlow ? Math.Max(target, LargestFlowShare * Settings.Tolerance) : target;
        var coarse = misses.Where(mode => !needsFlow || !mode.Exists || mode.Indicators.Sum() > aim).ToList();
        var exponents = Corners.Exponents(cell.Mesh, cell.Pencil.Conductivities);
        var indicators = coarse.ConvertAll(mode => mode.Indicators);
        var finer = coarse.Count == 0
            ? (cell.Mesh, cell.Order)
            : Refinement.Next(cell.Mesh, cell.Tips, cell.Order, exponents, indicators, aim, Settings);
        PlaneSpectrum Recalling(PlaneSpectrum next) => new(engine, next.Cell)
        {
            Earlier = next.Cell.Mesh == cell.Mesh ? Earlier : [new Outgrown(cell.Mesh, indicators), .. Earlier],
        };
        return finer.Bind(next => needsFlow
            ? engine.WithSharperFlow(next.Mesh, next.Order, AimedFlowShare / share)
            : engine.On(next.Mesh, next.Order).Map(Recalling));
    }

    /// <summary>
    /// The same mesh at lower orders, and for scouts an earlier mesh before it. The flow's error is the same on all.
    /// </summary>
    public IEnumerable<PlaneSpectrum> Cheaper(IReadOnlyList<Answer> hardest, bool isScouted)
    {
        if (Interpolant is not null) return [];
        var errors = hardest.Select(answer => answer.Error * (1 - answer.Mode.FlowFraction));
        var lowest = Refinement.LowestOrder(cell.Order, errors, Settings);
        if (isScouted) lowest = Math.Min(lowest, Refinement.FirstOrder(Settings) + ScoutedAboveFirst);
        var rungs = isScouted ? Rungs.Below(cell, lowest, Earlier, Settings) : Rungs.Lowered(cell, lowest, Settings);
        return rungs.Select(rung => new PlaneSpectrum(engine, rung));
    }

    /// <summary>One order more at first, then two at a time, and at the highest order smaller elements.</summary>
    public Fin<PlaneSpectrum> Finer(int rung) => Settings.Order is null && cell.Order < Limits.Order
        ? engine.On(cell.Mesh, Math.Min(cell.Order + (rung == 0 ? 1 : 2), Limits.Order))
        : engine.On(Refiner.Uniformly(cell.Mesh), Settings.Order ?? cell.Order - OrdersPerHalving);

    public Fin<Unit> Covers(IEnumerable<Vec> points)
    {
        foreach (var point in points.Where(point => cell.Mesh.Locate(point) is null))
            return Failure.BadInput($"The point {point} lies inside an obstacle.");
        return Unit.Default;
    }

    /// <summary>
    /// At early times the cloud is smaller than the elements. Those that it has reached are cut down.
    /// </summary>
    public Fin<PlaneSpectrum> Near(Vec source, double distance, double time)
    {
        var phase = cell.Mesh.Locate(source) is var (triangle, _) ? cell.Mesh.Triangles[triangle].Phase : Triangle.Pore;
        var slowness = Math.Min(1, cell.Pencil.Materials[phase].Diffusivity);
        var largest = WidthsPerElement * Math.Sqrt(Diffusivity * time);
        var lattice = cell.Mesh.Lattice.Reduced();
        bool IsCoarse(TriangleMap map, double size, double reach)
        {
            var offset = map.Origin - source;
            var nearest = offset - lattice.Shift(lattice.Round(offset));
            return map.Diameter > size && nearest.Length < size + reach + map.Diameter;
        }

        // Inside a slow grain the cloud is smaller still.
        var mesh = Refiner.HalvedWhile(cell.Mesh, map => IsCoarse(map, largest, distance));
        if (slowness < 1) mesh = Refiner.HalvedWhile(mesh, map => IsCoarse(map, Math.Sqrt(slowness) * largest, 0));
        mesh = Skinned(mesh, 1 / time);
        return mesh == cell.Mesh ? this : engine.On(mesh, cell.Order);
    }

    public double[] LogConcentrations(IReadOnlyList<(Ends Ends, double Time, Mode Saddle)> points, int rung)
    {
        var values = new double[points.Count];
        var done = 0;
        Settings.InParallel(points.Count, k =>
        {
            var (ends, time, saddle) = points[k];
            var chosen = Tempered(saddle, time) ?? cell;
            var sum = new BlochSum(engine, chosen, ends, saddle.Times(1 / Diffusivity), Diffusivity * time, rung);
            values[k] = cell.InLanes(sum, int.MaxValue);
            Settings.Progress?.Invoke(
                new Progress("exact concentrations", Interlocked.Increment(ref done), points.Count));
        });
        return values;
    }

    private Discretisation? Tempered(Mode saddle, double time)
    {
        if (!saddle.Exists || Tempering.For(cell, Diffusivity * time, Settings) is not { } tempered) return null;
        var alone = engine with { Settings = Settings with { Threads = 1, Order = null, Progress = null } };
        Mode On(Discretisation one) =>
            new PlaneSpectrum(alone, one).Modes([new Request(saddle.P, Guides.Above(saddle))], Wants.SettledHessian)[0];
        return Tempering.IsHarmless(On(cell), On(tempered), Traits.Open, time) ? tempered : null;
    }

    private Mesh Skinned(Mesh mesh, double rate)
    {
        if (!cell.Pencil.HasGrains) return mesh;
        var layered = Contacts.Resolved(mesh, cell.Pencil.Conductivities);
        return Skins.Resolved(layered, cell.Pencil.Materials, rate / Diffusivity);
    }

    private static double Judged(double estimate, double difference) =>
        Math.Max(estimate, Caution * Math.Abs(difference));

    private Mode[] Solved(PlaneEngine by, List<Request> requests, Wants wants)
    {
        if (requests.Count == 0) return [];
        var inUnits = requests.ConvertAll(request => request with { Above = request.Above / Diffusivity });
        return Array.ConvertAll(Checked(by, inUnits, wants), WithRounding);
    }

    /// <summary>The modes, with the error of a fixed order judged by the next.</summary>
    private Mode[] Checked(PlaneEngine by, List<Request> requests, Wants wants)
    {
        if (by == engine && Interpolant is { } known && Interpolant.Gives(wants)) return known.Modes(requests);
        var found = new TiltSweep(by, cell, requests, wants).Run();
        if (richer is null) return found;
        var plain = requests.ConvertAll(request => request with { Ends = null });
        var better = new TiltSweep(by, richer, plain, wants & Wants.Indicators).Run();
        Mode Compared(Mode own, Mode check) => own.Exists && check.Exists
            ? own with { Error = Judged(check.Error, (own.F - check.F) / check.Scale), Indicators = check.Indicators }
            : own.Exists ? check : own;
        return [.. found.Zip(better, Compared)];
    }

    private Mode WithRounding(Mode mode)
    {
        if (!mode.Exists) return mode;
        var scaled = mode.Times(Diffusivity);

        // Only the pores' share of the solute is carried, and the mean diffusivity is at least that share of theirs.
        var speed = Math.Min(1, mode.Diffusivity) * Traits.Envelope.Speed;
        var terms = Traits.Envelope with { Diffusivity = scaled.Diffusivity, Speed = speed };
        var floor = mode.Jitter + cell.ContactRounding + Rounding * terms.At(mode.P) / scaled.Scale;
        return scaled with { Error = mode.Error + floor, Floor = floor };
    }

    /// <summary>The stored samples alone. Near rest a flow needs more care than they give.</summary>
    private sealed class Sketched(PlaneSpectrum owner, Interpolant interpolant) : ISpectrum
    {
        public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants)
        {
            bool IsSketched(Request request) => Interpolant.Gives(wants) && !NearRest.Holds(owner.Traits, request.P);
            return new Shortcuts(owner.Traits, owner.Settings.Tolerance).Modes(requests, wants, asked =>
            {
                var found = new Queue<Mode>(interpolant.Sketched(asked.FindAll(IsSketched)).Select(owner.WithRounding));
                return [.. asked.Select(request => IsSketched(request) ? found.Dequeue() : Mode.None(request.P))];
            });
        }
    }
}
