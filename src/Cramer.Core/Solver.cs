using System.Runtime.CompilerServices;
using Cramer.Asymptotics;
using Cramer.Elements;
using Cramer.Flows;
using Cramer.Media;
using Cramer.Models;
using Cramer.Operators;
using Cramer.Plane;
using Cramer.Spectrum;
using Cramer.Transport;
using LanguageExt;

namespace Cramer;

/// <summary>
/// Answers questions about a medium, to a tolerance. It is immutable, and each call picks its own resolution, so one
/// call with many points is far faster than many calls. A failure carries a code from <see cref="Failure"/>.
/// </summary>
public sealed class Solver
{
    private readonly Medium medium;
    private readonly Model model;
    private readonly Settings settings;
    private readonly Precomputed stored;
    private readonly Backend backend;

    /// <summary>A solver for a medium. Nothing is computed until a question is asked.</summary>
    public Solver(Medium medium, Model model = Model.Numerical, Settings? settings = null)
        : this(medium, model, (settings ?? new Settings()).OrTolerance(medium.UsualTolerance), Precomputed.Nothing)
    {
    }

    private Solver(Medium medium, Model model, Settings settings, Precomputed stored)
    {
        this.medium = medium;
        this.model = model;
        this.settings = settings;
        this.stored = stored;
        backend = new Backend(medium, model, settings, stored, Homogenised);
    }

    private Traits Traits => backend.Traits;

    /// <summary>Whether the tails must be found channel by channel.</summary>
    private bool HasChannels => model == Model.Numerical && IsDivided;

    /// <summary>Whether there are channels to take apart. Between solids the engine finds the fastest itself.</summary>
    private bool IsDivided => !medium.HasOneRegion && medium.Geometry is not SolidGeometry;

    private double LargestTilt => model == Model.Numerical ? Admissible.LargestTilt(Traits) : Admissible.Unlimited;

    /// <summary>The effective diffusivity κ. It ignores any flow, and absorption at the walls.</summary>
    public Fin<Diffusivity> Diffusivity() => medium.IsStill
        ? Ask(own => own.Diffusivity())
        : new Solver(medium.Still, model, settings).Diffusivity();

    /// <summary>The drift, dispersion and decay of a cloud. In a still medium they are 0, κ and 0.</summary>
    public Fin<Dispersion> Dispersion() => medium.IsStill
        ? Diffusivity().Map(still => new Dispersion(default, still.Kappa, 0, still.Error))
        : model is Model.Numerical or Model.Gaussian
            ? medium.HasOneRegion
                ? backend.AskEngine(own => own.Dispersion())
                : OneOfFastest(one => one.Dispersion(), cloud => (-cloud.Decay, cloud.Drift.Length))
            : Failure.BadInput($"Only the numerical and gaussian models give dispersion with flow or absorbing walls.");

    /// <summary>Darcy's permeability. It depends on the pore space alone, and is the same for every model.</summary>
    public Fin<Permeability> Permeability() =>
        from valid in settings.Checked()
        from mesh in medium.Plane?.FirstMesh(settings) ?? Medium.NotOnGrid("The permeability")
        from flow in Stokes.Solve(mesh, settings, settings.Tolerance)
        select flow.PermeabilityOf(medium);

    /// <summary>The principal eigenvalue f and its gradient at a tilt p.</summary>
    public Fin<Eigenvalue> Eigenvalue(Vec p) => Eigenvalues([p]).Map(all => all[0]);

    /// <summary>The principal eigenvalue at each of many tilts.</summary>
    public Fin<ImmutableArray<Eigenvalue>> Eigenvalues(IEnumerable<Vec> p)
    {
        // The grid engine finds the fastest cluster by itself. Only a search over p needs the clusters apart.
        ImmutableArray<Vec> tilts = [.. p];
        return
            from valid in backend.Admits(tilts)
            from admitted in Admissible.Within("p", tilts, LargestTilt)
            from rows in HasChannels && !Traits.IsOnGrid
                ? OfFastest(tilts, _ => default, (one, some) => one.Eigenvalues(some), found => found.F)
                : Ask(own => own.Answers(Questions.Tilts(tilts)).Map(answers => Eigenvalues(answers, own.Traits)))
            select rows;
    }

    /// <summary>The rate function g at a velocity ξ.</summary>
    public Fin<Rate> Rate(Vec xi) => Rates([xi]).Map(all => all[0]);

    /// <summary>The rate function at each of many velocities.</summary>
    public Fin<ImmutableArray<Rate>> Rates(IEnumerable<Vec> xi)
    {
        ImmutableArray<Vec> velocities = [.. xi];
        ImmutableArray<Rate> Rows(ImmutableArray<Answer> answers, Traits traits) =>
        [
            .. velocities.Zip(answers, (velocity, found) =>
                new Rate(velocity, found.Value, found.P, found.Error) { Warning = traits.GridWarning(found.P) }),
        ];
        return
            from valid in backend.Admits(velocities)
            from admitted in Admissible.Within("ξ", velocities, Admissible.Unlimited)
            from reachable in Admissible.Reachable(Traits, velocities)
            from rows in HasChannels ? OfFastest(velocities, way => way, (one, some) => one.Rates(some), row => -row.G)
                : model == Model.Geodesic ? Theories.ShortestPaths(medium, velocities).Map(found => Rows(found, Traits))
                : Ask(own => own.Rates(velocities).Map(found => Rows(found, own.Traits)))
            select rows;
    }

    /// <summary>The concentration at a point, some time after a unit mass is released at a source.</summary>
    public Fin<Concentration> Concentration(Vec source, Vec at, double time) =>
        Concentrations(source, [at], time).Map(all => all[0]);

    /// <summary>The concentration at each of many points.</summary>
    public Fin<ImmutableArray<Concentration>> Concentrations(Vec source, IEnumerable<Vec> at, double time) =>
        Released(source, [.. at], [time], Observed).Bind(each => each.All());

    /// <summary>When the concentration at a point first reaches a level, after a unit mass is released.</summary>
    public Fin<Arrival> Arrival(Vec source, Vec at, double level) => Arrivals(source, [at], level).Map(all => all[0]);

    /// <summary>The arrival of a level at each of many points.</summary>
    public Fin<ImmutableArray<Arrival>> Arrivals(Vec source, IEnumerable<Vec> at, double level)
    {
        ImmutableArray<Vec> points = [.. at];
        if (!(level > 0 && double.IsFinite(level)))
            return Failure.BadInput($"The level must be positive and finite, not {level:G6}.");
        return Released(source, points, [], (own, release) =>
            from cloud in own.Dispersion()
            let seenAs = release with { Traits = own.Traits }
            from found in Transport.Arrivals.Find(seenAs, cloud, points, level, settings.Tolerance, own.Observe)
            select found);
    }

    /// <summary>The speeds of an FKPP front, at an angle in degrees anticlockwise from the x axis.</summary>
    public Fin<Front> Front(double reaction, double angle) => Fronts(reaction, [angle]).Map(all => all[0]);

    /// <summary>The front speeds at each of many angles.</summary>
    [OverloadResolutionPriority(1)]
    public Fin<ImmutableArray<Front>> Fronts(double reaction, IEnumerable<double> angles) =>
        Fronts(reaction, [.. angles], []);

    /// <summary>The front speeds in each of many directions, which may have any length but zero.</summary>
    public Fin<ImmutableArray<Front>> Fronts(double reaction, IEnumerable<Vec> directions) =>
        Fronts(reaction, [], [.. directions]);

    /// <summary>The front speeds at some angles, and then in some directions.</summary>
    internal Fin<ImmutableArray<Front>> Fronts(
        double reaction, ImmutableArray<double> angles, ImmutableArray<Vec> directions)
    {
        if (!angles.All(double.IsFinite)) return Failure.BadInput($"An angle must be finite.");
        Front At(double angle) => new(reaction, angle, double.NaN, double.NaN, double.NaN);
        Front Towards(Vec way) => At(way.Degrees) with { Direction = way.Unit.WithoutNegativeZeros };
        return Admissible.Directions(directions)
            .Bind(_ => Speeds(reaction, [.. angles.Select(At), .. directions.Select(Towards)]));
    }

    /// <summary>
    /// Computes from a stored mesh and its matrices, and refines further only where a question needs it.
    /// </summary>
    internal Solver StartingFrom(Discretisation cell) => With(stored with { Cell = cell });

    /// <summary>Answers most tilts from the modes at others, beginning with any that were sampled before.</summary>
    internal Solver Interpolating(StoredProjection? samples = null) =>
        With(stored with { Interpolates = true, Samples = samples });

    /// <summary>Modes on the stored mesh, from which some tilts and those between can be interpolated.</summary>
    internal Fin<StoredProjection> Samples(Vec source, IEnumerable<Vec> p) =>
        Interpolating().backend.AskElements<StoredProjection>(own => own.First.Sampled(source, p));

    /// <summary>Starts Newton's method for g from the best of some known eigenvalues.</summary>
    internal Solver Guided(IEnumerable<Eigenvalue> guides) =>
        With(stored with { Guides = [.. guides.Select(guide => new Mode(guide.P, guide.F, guide.Xi, guide.Error))] });

    /// <summary>Takes a stored flow. A stored mesh must be a refinement of its mesh.</summary>
    internal Solver With(StokesSolution flow) => With(stored with { Flow = flow });

    /// <summary>The Stokes flow that the tolerance needs, which depends on the geometry alone.</summary>
    /// <param name="users">The media that it is for, if it is to be refused when all are clearly too fast.</param>
    internal Fin<StokesSolution> Flow(params IReadOnlyList<Medium> users) =>
        stored.Flow ?? Physics.FlowFor(medium, settings, users);

    internal Fin<Operator> Operator() => backend.Physical.Map(own => own.Operator);

    internal Solver With(CuspTable table) => With(stored with { Cusps = table });

    internal Fin<Field> Eigenfunction(Vec p) => medium.HasOneRegion
        ? Principal(p).Map(mode => mode.Function)
        : OneOfFastest(one => one.Principal(p), mode => mode.F).Map(mode => mode.Function);

    /// <summary>The mode of a medium on a grid, whose function has a value for each cell of that grid.</summary>
    internal Fin<Mode> ModeOnGrid(Vec p) =>
        from valid in backend.Admits(p)
        from admitted in Admissible.OfTilts(Traits, [p])
        from mode in IsDivided
            ? OneOfFastest(one => one.ModeOnGrid(p), own => own.F)
            : backend.AskNetwork(own => own.WithFunction(p))
        select mode;

    internal Fin<ImmutableArray<Tilt>> Tilts(Vec source, IEnumerable<Vec> p)
    {
        ImmutableArray<Vec> tilts = [.. p];
        return
            from admitted in Admissible.OfTilts(Traits, tilts)
            from solver in Around(source, [])
            from rows in solver.backend.AskEngine(own => own.Tilts(source, tilts))
            select rows;
    }

    /// <summary>The time from which theories of long times hold, for a release at a source.</summary>
    internal Fin<double> EarliestTime(Vec source) =>
        Around(source, []).Bind(solver => solver.backend.AskEngine(own => own.EarliestTime(source)));

    /// <summary>The concentration at each of many places and times, or why that one did not converge.</summary>
    internal Fin<ImmutableArray<Fin<Concentration>>> EachConcentration(
        Vec source, ImmutableArray<Sighting> sightings) => Released(
        source,
        [.. sightings.Select(one => one.At).Distinct()],
        [.. sightings.Select(one => one.Time).Distinct()],
        (own, release) => Observed(own, release with { Sightings = sightings }));

    /// <summary>The Gaussian of the part of the pore space that holds a source.</summary>
    internal Fin<Gaussian> GaussianAround(Vec source) => Around(source, []).Bind(solver => solver.Homogenised());

    /// <summary>The middle of the widest pore, which makes a good source.</summary>
    internal Vec OpenPoint() => VoxelRegions.Of(medium)?.Middle()
        ?? (stored.Cell is { } cell ? cell.Mesh : medium.FirstMesh(settings))
            .Match(mesh => OpenSpace.Widest(medium, mesh), _ => default);

    private static ImmutableArray<Eigenvalue> Eigenvalues(ImmutableArray<Answer> answers, Traits traits) =>
        ImmutableArray.CreateRange(answers, found =>
            new Eigenvalue(found.P, found.Value, found.Mode.Xi, found.Error) { Warning = traits.GridWarning(found.P) });

    private static Fin<ImmutableArray<Fin<Concentration>>> Observed(IModel model, Release release) =>
        model.Observe(release).Map(observed => observed.Values);

    /// <summary>Fills in the speeds of some fronts.</summary>
    private Fin<ImmutableArray<Front>> Speeds(double reaction, ImmutableArray<Front> asked)
    {
        Fin<Front> Again(Front front, double tolerance) =>
            new Solver(medium, model, settings with { Tolerance = tolerance }, stored)
                .FirstSpeeds(reaction, [front])
                .Map(rows => rows[0]);
        return FirstSpeeds(reaction, asked)
            .Map(rows => medium.IsStill ? rows : FrontSpeeds.Sharpened(rows, settings.Tolerance, Again));
    }

    private Fin<ImmutableArray<Front>> FirstSpeeds(double reaction, ImmutableArray<Front> asked)
    {
        var directions = ImmutableArray.CreateRange(asked, front => front.Direction);
        return
            from valid in backend.Admits(directions)
            from admitted in Admissible.OfReaction(Traits, reaction, LargestTilt)
            from reachable in Admissible.Reachable(Traits, directions)
            from rows in HasChannels
                ? OfFastest(
                    asked, row => row.Direction, (one, some) => one.FirstSpeeds(reaction, some), row => row.Planar)
                : Ask(own => new FrontSpeeds(own.Informed, settings.Tolerance, reaction).Of(asked, own.Answers))
            select rows;
    }

    private Fin<(double F, Field Function)> Principal(Vec p) =>
        from valid in backend.Admits(p)
        from admitted in Admissible.OfTilts(Traits, [p])
        from done in backend.AskElements(own => own.Resolve(Questions.Tilts([p]), Wants.Function))
        let mode = done.Answers[0].Mode
        let cell = done.Spectrum.Cell
        select (mode.F, new Field(cell.Mesh, cell.Order, mode.Function) { Tips = cell.Tips });

    private Solver With(Precomputed more) => new(medium, model, settings, more);

    /// <summary>Puts a question about a release to the part of the pore space in which it happens.</summary>
    private Fin<T> Released<T>(
        Vec source, ImmutableArray<Vec> at, ImmutableArray<double> times, Func<IModel, Release, Fin<T>> question) =>
        from valid in backend.Admits(source).Bind(_ => backend.Admits(at))
        from release in Release.Of(Traits, medium, source, at, times)
        from solver in Around(source, at)
        from answer in solver == this
            ? backend.AskOfTheta(own => question(own, release))
            : solver.Released(source, at, times, question)
        select answer;

    /// <summary>Where there are separate clusters or channels, the solver of the one that holds a source.</summary>
    private Fin<Solver> Around(Vec source, ImmutableArray<Vec> at)
    {
        if (!IsDivided) return this;
        var holding = VoxelRegions.Of(medium)?.Holding(source, at)
            ?? backend.Physical.Bind(whole => Channels.Holding(source, whole, settings));
        return holding.Map(own => new Solver(own, model, settings));
    }

    /// <summary>Puts some questions to each of the separate channels, and keeps the fastest answer to each.</summary>
    private Fin<ImmutableArray<T>> OfFastest<TAsked, T, TSpeed>(
        ImmutableArray<TAsked> asked,
        Func<TAsked, Vec> way,
        Func<Solver, ImmutableArray<TAsked>, Fin<ImmutableArray<T>>> ask,
        Func<T, TSpeed> speed) =>
        from valid in backend.Admits()
        from channels in backend.Physical.Bind(whole => Channels.Of(whole, settings))
        from fastest in Channels.Fastest(
            channels, asked, way, (channel, some) => ask(new Solver(channel, model, settings), some), speed)
        select fastest;

    private Fin<T> OneOfFastest<T, TSpeed>(Func<Solver, Fin<T>> ask, Func<T, TSpeed> speed) =>
        OfFastest<int, T, TSpeed>([0], _ => default, (one, _) => ask(one).Map(ImmutableArray.Create), speed)
            .Map(all => all[0]);

    private Fin<T> Ask<T>(Func<IModel, Fin<T>> question) => backend.Admits().Bind(_ => backend.Ask(question));

    private Fin<Gaussian> Homogenised() => medium.IsStill
        ? backend.AskEngine(own => own.Diffusivity()).Map(kappa => new Gaussian(kappa) { Spacing = medium.Spacing })
        : from dispersion in Dispersion()
          from kappa in Diffusivity()
          select new Gaussian(kappa, dispersion) { Spacing = medium.Spacing };
}
