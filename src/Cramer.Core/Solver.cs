using System.Runtime.CompilerServices;
using Cramer.Asymptotics;
using Cramer.Elements;
using Cramer.Flows;
using Cramer.Kernels;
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

    /// <summary>The flow is solved for when a question first needs it, and then kept.</summary>
    private readonly Lazy<Fin<Physics>> physics;

    /// <summary>A solver for a medium. Nothing is computed until a question is asked.</summary>
    public Solver(Medium medium, Model model = Model.Numerical, Settings? settings = null)
        : this(medium, model, settings ?? new Settings(), new Precomputed(null, [], null))
    {
    }

    private Solver(Medium medium, Model model, Settings settings, Precomputed stored)
    {
        this.medium = medium;
        this.model = model;
        this.settings = settings;
        this.stored = stored;
        physics = new(() => Physics.Of(medium, settings, stored.Flow), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>If the flow fails, so does the question, and the still medium's traits serve until then.</summary>
    private Traits Traits => Operator().IfFail(_ => Operators.Operator.Of(medium.Still)).Traits;

    /// <summary>Whether the tails must be found channel by channel.</summary>
    private bool HasChannels => model == Model.Numerical && !medium.HasOneRegion;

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
                ? AskEngine(own => own.Dispersion())
                : OneOfFastest(one => one.Dispersion(), cloud => (-cloud.Decay, cloud.Drift.Length))
            : Failure.BadInput($"Only the numerical and gaussian models give dispersion with flow or absorbing walls.");

    /// <summary>Darcy's permeability. It depends on the pore space alone, and is the same for every model.</summary>
    public Fin<Permeability> Permeability() =>
        from valid in settings.Checked()
        from mesh in medium.FirstMesh(settings)
        from flow in Stokes.Solve(mesh, settings, settings.Tolerance)
        select flow.PermeabilityOf(medium);

    /// <summary>The principal eigenvalue f and its gradient at a tilt p.</summary>
    public Fin<Eigenvalue> Eigenvalue(Vec p) => Eigenvalues([p]).Map(all => all[0]);

    /// <summary>The principal eigenvalue at each of many tilts.</summary>
    public Fin<ImmutableArray<Eigenvalue>> Eigenvalues(IEnumerable<Vec> p)
    {
        ImmutableArray<Vec> tilts = [.. p];
        if (HasChannels) return OfFastest(one => one.Eigenvalues(tilts), found => found.F);

        static Eigenvalue Of(Answer found) => new(found.P, found.Value, found.Mode.Xi, found.Error);
        return
            from admitted in Admissible.Within("p", tilts, LargestTilt)
            from answers in Ask(own => own.Answers(Questions.Tilts(tilts)))
            select ImmutableArray.CreateRange(answers, Of);
    }

    /// <summary>The rate function g at a velocity ξ.</summary>
    public Fin<Rate> Rate(Vec xi) => Rates([xi]).Map(all => all[0]);

    /// <summary>The rate function at each of many velocities.</summary>
    public Fin<ImmutableArray<Rate>> Rates(IEnumerable<Vec> xi)
    {
        ImmutableArray<Vec> velocities = [.. xi];
        if (HasChannels) return OfFastest(one => one.Rates(velocities), found => -found.G);

        static Rate Of(Vec velocity, Answer found) => new(velocity, found.Value, found.P, found.Error);
        return
            from admitted in Admissible.Within("ξ", velocities, Admissible.Unlimited)
            from reachable in Admissible.Reachable(Traits, velocities)
            from answers in model == Model.Geodesic
                ? Theories.ShortestPaths(medium, velocities)
                : Ask(own => own.Rates(velocities))
            select velocities.Zip(answers, Of).ToImmutableArray();
    }

    /// <summary>The concentration at a point, some time after a unit mass is released at a source.</summary>
    public Fin<Concentration> Concentration(Vec source, Vec at, double time) =>
        Concentrations(source, [at], time).Map(all => all[0]);

    /// <summary>The concentration at each of many points.</summary>
    public Fin<ImmutableArray<Concentration>> Concentrations(Vec source, IEnumerable<Vec> at, double time) =>
        Observed(source, [.. at], [time]);

    /// <summary>When the concentration at a point first reaches a level, after a unit mass is released.</summary>
    public Fin<Arrival> Arrival(Vec source, Vec at, double level) => Arrivals(source, [at], level).Map(all => all[0]);

    /// <summary>The arrival of a level at each of many points.</summary>
    public Fin<ImmutableArray<Arrival>> Arrivals(Vec source, IEnumerable<Vec> at, double level)
    {
        ImmutableArray<Vec> points = [.. at];
        if (!(level > 0 && double.IsFinite(level)))
            return Failure.BadInput($"The level must be positive and finite, not {level:G6}.");
        ArrivalSearch Start(Dispersion cloud, Vec point) =>
            ArrivalSearch.Start(Traits, cloud, source, new Arrival(point, level, double.NaN), settings.Tolerance);
        return Release.Of(Traits, medium, source, points, []).Bind(release => AskOfTheta(own =>
            from cloud in own.Dispersion()
            from found in Transport.Arrivals.Find(release, points.Select(point => Start(cloud, point)), own.Observe)
            select found));
    }

    /// <summary>The speeds of an FKPP front, at an angle in degrees anticlockwise from the x axis.</summary>
    public Fin<Front> Front(double reaction, double angle) => Fronts(reaction, [angle]).Map(all => all[0]);

    /// <summary>The front speeds at each of many angles.</summary>
    [OverloadResolutionPriority(1)]
    public Fin<ImmutableArray<Front>> Fronts(double reaction, IEnumerable<double> angles)
    {
        ImmutableArray<double> degrees = [.. angles];
        return degrees.All(double.IsFinite)
            ? Speeds(reaction, ImmutableArray.CreateRange(degrees, angle => new Front(reaction, angle, 0, 0, 0)))
            : Failure.BadInput($"An angle must be finite.");
    }

    /// <summary>The front speeds in each of many directions, which may have any length but zero.</summary>
    public Fin<ImmutableArray<Front>> Fronts(double reaction, IEnumerable<Vec> directions)
    {
        ImmutableArray<Vec> given = [.. directions];
        Front Towards(Vec e) => new(reaction, e.Degrees, 0, 0, 0) { Direction = e.Unit.WithoutNegativeZeros };
        return Admissible.Directions(Traits, given)
            .Bind(_ => Speeds(reaction, ImmutableArray.CreateRange(given, Towards)));
    }

    /// <summary>
    /// Computes from a stored mesh and its matrices, and refines further only where a question needs it.
    /// </summary>
    internal Solver StartingFrom(Discretisation cell) => With(stored with { Cell = cell });

    /// <summary>Starts Newton's method for g from the best of some known eigenvalues.</summary>
    internal Solver Guided(IEnumerable<Eigenvalue> guides) =>
        With(stored with { Guides = [.. guides.Select(guide => new Mode(guide.P, guide.F, guide.Xi, guide.Error))] });

    /// <summary>Takes a stored flow. A stored mesh must be a refinement of its mesh.</summary>
    internal Solver With(StokesSolution flow) => With(stored with { Flow = flow });

    /// <summary>The Stokes flow that the tolerance needs, which depends on the geometry alone.</summary>
    internal Fin<StokesSolution> Flow() => stored.Flow ?? Physics.FlowFor(medium, settings);

    internal Fin<Operator> Operator() => physics.Value.Map(own => own.Operator);

    internal Solver With(CuspTable table) => With(stored with { Cusps = table });

    internal Fin<Field> Eigenfunction(Vec p) => medium.HasOneRegion
        ? Principal(p).Map(mode => mode.Function)
        : OneOfFastest(one => one.Principal(p), mode => mode.F).Map(mode => mode.Function);

    internal Fin<ImmutableArray<Tilt>> Tilts(Vec source, IEnumerable<Vec> p)
    {
        ImmutableArray<Vec> tilts = [.. p];
        return Admissible.OfTilts(Traits, tilts).Bind(_ => AskEngine(own => own.Tilts(source, tilts)));
    }

    /// <summary>The time from which theories of long times hold, for a release at a source.</summary>
    internal Fin<double> EarliestTime(Vec source) => AskEngine(own => own.EarliestTime(source));

    /// <summary>The concentration at one point, at each of many times.</summary>
    internal Fin<ImmutableArray<Concentration>> Breakthrough(Vec source, Vec at, IEnumerable<double> times) =>
        Observed(source, [at], [.. times]);

    /// <summary>The middle of the widest pore, which makes a good source.</summary>
    internal Vec OpenPoint() => (stored.Cell is { } cell ? cell.Mesh : medium.FirstMesh(settings))
        .Match(mesh => OpenSpace.Widest(medium, mesh), _ => default);

    /// <summary>Fills in the speeds of some fronts.</summary>
    private Fin<ImmutableArray<Front>> Speeds(double reaction, ImmutableArray<Front> asked)
    {
        if (HasChannels) return OfFastest(one => one.Speeds(reaction, asked), front => front.Planar);

        var fastest = Math.Min(Traits.Envelope.Diffusivity * LargestTilt * LargestTilt, Admissible.Unlimited);
        if (!(reaction > 1 / Admissible.Unlimited && reaction <= fastest))
            return Failure.BadInput(
                $"The reaction rate must be positive and, in this medium, at most {fastest:G4}, not {reaction:G6}.");

        var directions = ImmutableArray.CreateRange(asked, front => front.Direction);
        var speeds = new FrontSpeeds(Traits, settings.Tolerance, reaction);
        return Admissible.Reachable(Traits, directions).Bind(_ => Ask(own =>
            from planar in own.Answers(speeds.Planar(directions))
            from spreading in own.Answers(speeds.Spreading(directions))
            let fronts = asked.Select((front, k) => FrontSpeeds.Reported(front, planar[k], spreading[k]))
            select fronts.ToImmutableArray()));
    }

    private Fin<(double F, Field Function)> Principal(Vec p) =>
        from admitted in Admissible.OfTilts(Traits, [p])
        from done in AskEngine(own => own.Resolve(Questions.Tilts([p]), Wants.Function))
        let mode = done.Answers[0].Mode
        select (mode.F, new Field(done.Spectrum.Cell.Mesh, done.Spectrum.Cell.Order, mode.Function));

    private Solver With(Precomputed more) => new(medium, model, settings, more);

    private Fin<ImmutableArray<Concentration>> Observed(
        Vec source, ImmutableArray<Vec> at, ImmutableArray<double> times) =>
        from release in Release.Of(Traits, medium, source, at, times)
        from observed in AskOfTheta(own => own.Observe(release))
        select observed.Values;

    /// <summary>Puts some questions to each of the separate channels, and keeps the fastest answer to each.</summary>
    private Fin<ImmutableArray<T>> OfFastest<T, TSpeed>(
        Func<Solver, Fin<ImmutableArray<T>>> ask, Func<T, TSpeed> speed) =>
        from valid in settings.Checked()
        from channels in physics.Value.Bind(whole => Channels.Of(whole, settings))
        from answers in channels.Select(channel => ask(new Solver(channel, model, settings))).All()
        select Channels.Fastest(answers, speed);

    private Fin<T> OneOfFastest<T, TSpeed>(Func<Solver, Fin<T>> ask, Func<T, TSpeed> speed) =>
        OfFastest<T, TSpeed>(one => ask(one).Map(ImmutableArray.Create), speed).Map(all => all[0]);

    /// <summary>For the questions that the exact model answers too.</summary>
    private Fin<T> AskOfTheta<T>(Func<IModel, Fin<T>> question) =>
        model == Model.Exact ? AskEngine(question) : Ask(question);

    private Fin<T> Ask<T>(Func<IModel, Fin<T>> question) => model switch
    {
        Model.Numerical => AskEngine(question),
        Model.Exact =>
            Failure.BadInput(
                $"The exact model gives only concentrations and arrivals.",
                "For all else the numerical model is exact."),
        _ => OpenTheory().Bind(theory => question(new TheoryModel(medium, Traits, theory, settings.Tolerance))),
    };

    /// <summary>Scratch memory lasts as long as one question.</summary>
    private Fin<T> AskEngine<T>(Func<NumericalModel<PlaneSpectrum>, Fin<T>> question)
    {
        using var pool = new BlockPool();
        return
            from valid in settings.Checked()
            from engine in physics.Value.Map(own => PlaneEngine.For(own, settings, pool))
            from first in stored.Cell is { } cell ? new PlaneSpectrum(engine, cell) : engine.First(medium)
            from answer in question(new NumericalModel<PlaneSpectrum>(
                medium, first, stored.Guides, model == Model.Exact ? Transport.Concentrations.Exact : null))
            select answer;
    }

    private Fin<Theory> OpenTheory() => model == Model.Gaussian
        ? Homogenised().Map<Theory>(gaussian => gaussian)
        : settings.Checked().Bind(_ => Theories.Of(model, medium, () => stored.Cusps ?? CuspTable.Compute(settings)));

    private Fin<Gaussian> Homogenised() => medium.IsStill
        ? AskEngine(own => own.Diffusivity()).Map(kappa => new Gaussian(kappa))
        : from dispersion in Dispersion()
          from kappa in Diffusivity()
          select new Gaussian(kappa, dispersion);

    /// <summary>What earlier stages of a pipeline have already computed.</summary>
    private sealed record Precomputed(Discretisation? Cell, ImmutableArray<Mode> Guides, CuspTable? Cusps)
    {
        public StokesSolution? Flow { get; init; }
    }
}
