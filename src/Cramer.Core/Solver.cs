using Cramer.Asymptotics;
using Cramer.Elements;
using Cramer.LinearAlgebra;
using Cramer.Media;
using Cramer.Models;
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
    private readonly Stored stored;

    /// <summary>A solver for a medium. Nothing is computed until a question is asked.</summary>
    public Solver(Medium medium, Model model = Model.Numerical, Settings? settings = null)
        : this(medium, model, settings ?? new Settings(), new Stored(null, [], null))
    {
    }

    private Solver(Medium medium, Model model, Settings settings, Stored stored) =>
        (this.medium, this.model, this.settings, this.stored) = (medium, model, settings, stored);

    /// <summary>The effective diffusivity κ.</summary>
    public Fin<Diffusivity> Diffusivity() => Ask(own => own.Diffusivity());

    /// <summary>The principal eigenvalue f and its gradient at a tilt p.</summary>
    public Fin<Eigenvalue> Eigenvalue(Vec p) => Eigenvalues([p]).Map(all => all[0]);

    /// <summary>The principal eigenvalue at each of many tilts.</summary>
    public Fin<ImmutableArray<Eigenvalue>> Eigenvalues(IEnumerable<Vec> p)
    {
        ImmutableArray<Vec> tilts = [.. p];
        return
            from admitted in Admissible.Within("p", tilts, model == Model.Numerical ? Admissible.LargestTilt(medium) : 1e100)
            from answers in Ask(own => own.Answers(Questions.Tilts(tilts)))
            select answers.Select(found => new Eigenvalue(found.P, found.Value, found.Mode.Xi, found.Error)).ToImmutableArray();
    }

    /// <summary>The rate function g at a velocity ξ.</summary>
    public Fin<Rate> Rate(Vec xi) => Rates([xi]).Map(all => all[0]);

    /// <summary>The rate function at each of many velocities.</summary>
    public Fin<ImmutableArray<Rate>> Rates(IEnumerable<Vec> xi)
    {
        ImmutableArray<Vec> velocities = [.. xi];
        return
            from admitted in Admissible.Within("ξ", velocities, 1e100)
            from open in Admissible.AlongChannel(medium, velocities)
            from answers in model == Model.Geodesic ? ShortestPaths(velocities) : Ask(own => own.Rates(velocities))
            select velocities.Zip(answers, (velocity, found) => new Rate(velocity, found.Value, found.P, found.Error))
                .ToImmutableArray();
    }

    /// <summary>The concentration at a point, some time after a unit mass is released at a source.</summary>
    public Fin<Concentration> Concentration(Vec source, Vec at, double time) =>
        Concentrations(source, [at], time).Map(all => all[0]);

    /// <summary>The concentration at each of many points.</summary>
    public Fin<ImmutableArray<Concentration>> Concentrations(Vec source, IEnumerable<Vec> at, double time) =>
        Release.Of(medium, source, [.. at], time)
            .Bind(release => Ask(own => own.Concentrations(release), forConcentration: true));

    /// <summary>The speeds of an FKPP front, at an angle in degrees anticlockwise from the x axis.</summary>
    public Fin<Front> Front(double reaction, double angle) => Fronts(reaction, [angle]).Map(all => all[0]);

    /// <summary>The front speeds at each of many angles.</summary>
    public Fin<ImmutableArray<Front>> Fronts(double reaction, IEnumerable<double> angles)
    {
        ImmutableArray<double> degrees = [.. angles];
        ImmutableArray<Vec> directions = [.. degrees.Select(Vec.Direction)];
        var fastest = model == Model.Numerical ? medium.Diffusivity * Math.Pow(Admissible.LargestTilt(medium), 2) : 1e100;
        if (!(reaction > 1e-100 && reaction <= fastest))
            return Failure.BadInput(
                $"The reaction rate must be positive and, in this medium, at most {fastest:G4}, not {reaction:G6}.");
        if (!degrees.All(double.IsFinite)) return Failure.BadInput($"An angle must be finite.");
        return Admissible.AlongChannel(medium, directions).Bind(_ => Ask(own =>
            from planar in own.Answers(FrontSpeeds.Of(medium, settings, reaction, directions, planar: true))
            from spreading in own.Answers(FrontSpeeds.Of(medium, settings, reaction, directions, planar: false))
            select degrees
                .Select((angle, k) => new Front(
                    reaction, angle, planar[k].Value, spreading[k].Value, Math.Max(planar[k].Error, spreading[k].Error)))
                .ToImmutableArray()));
    }

    /// <summary>Computes from a stored mesh and its matrices, and refines further only where a question needs it.</summary>
    internal Solver StartingFrom(Discretisation cell) => new(medium, model, settings, stored with { Cell = cell });

    /// <summary>Starts Newton's method for g from the best of some known eigenvalues.</summary>
    internal Solver Guided(IEnumerable<Eigenvalue> guides) => new(medium, model, settings, stored with
    {
        Guides = [.. guides.Select(guide => new Mode(guide.P, guide.F, guide.Xi, guide.Error))],
    });

    internal Solver With(CuspTable table) => new(medium, model, settings, stored with { Cusps = table });

    internal Fin<Field> Eigenfunction(Vec p) =>
        Admissible.OfTilts(medium, [p]).Bind(_ => AskNumerical(own => own.Eigenfunction(p)));

    internal Fin<ImmutableArray<Tilt>> Tilts(Vec source, IEnumerable<Vec> p)
    {
        ImmutableArray<Vec> tilts = [.. p];
        return Admissible.OfTilts(medium, tilts).Bind(_ => AskNumerical(own => own.Tilts(source, tilts)));
    }

    /// <summary>The time from which theories of long times hold, for a release at a source.</summary>
    internal Fin<double> EarliestTime(Vec source) => AskNumerical(own => own.EarliestTime(source));

    /// <summary>The middle of the widest pore, which makes a good source.</summary>
    internal Vec OpenPoint() => (stored.Cell is { } cell ? cell.Mesh : medium.FirstMesh(settings))
        .Match(mesh => OpenSpace.Widest(medium, mesh), _ => default);

    private string Name => model.ToString().ToLowerInvariant();

    private Fin<T> Ask<T>(Func<IModel, Fin<T>> question, bool forConcentration = false)
    {
        using var pool = new BlockPool();
        return Using(pool).Open(forConcentration).Bind(question);
    }

    private Fin<T> AskNumerical<T>(Func<NumericalModel, Fin<T>> question)
    {
        using var pool = new BlockPool();
        return Using(pool).Numerical().Bind(question);
    }

    private Solver Using(BlockPool pool) => new(medium, model, settings with { Pool = pool }, stored);

    private Fin<NumericalModel> Numerical() => settings.Checked()
        .Bind(_ => stored.Cell is { } cell ? new NumericalSpectrum(medium, cell, settings) : Resolver.First(medium, settings))
        .Map(first => new NumericalModel(first, stored.Guides, model == Model.Exact));

    private Fin<IModel> Open(bool forConcentration) => settings.Checked().Bind(_ => model switch
    {
        Model.Numerical => Numerical().Map<IModel>(own => own),
        Model.Exact when forConcentration => Numerical().Map<IModel>(own => own),
        Model.Exact => Failure.BadInput($"The exact model gives only concentrations. For all else the numerical model is exact."),
        Model.Gaussian => Numerical().Bind(own => own.Diffusivity()).Bind(d => Of(new Gaussian(d.Kappa, d.Error), d.Warning)),
        Model.Maxwell => Maxwell(),
        Model.Keller => Dense().Bind(_ => Of(Isotropic(Classical.Keller(1 - medium.Porosity)))),
        Model.Network => Dense().Bind(lattice => Of(new Rescaled(new Network(lattice.Conductance), lattice))),
        Model.Asymptotic =>
            from lattice in Dense()
            from table in stored.Cusps is { } cusps ? cusps : CuspTable.Compute(settings)
            from own in Of(new Rescaled(new DenseLimit(table, lattice.Conductance), lattice))
            select own,
        _ => Failure.BadInput($"The {Name} model gives only the rate function."),
    });

    private Fin<IModel> Maxwell()
    {
        if (medium.Geometry is not ShapeGeometry || medium.Obstacles.Any(obstacle => obstacle.Kind != ShapeKind.Disc))
            return Failure.BadInput($"The maxwell model covers only discs: in the dilute limit κ depends on the shape.");
        var covered = 1 - medium.Porosity;
        var warning = FormattableString.Invariant($"Maxwell's formula is for dilute discs, and these cover {covered:P0}.");
        return Of(Isotropic(Classical.Maxwell(covered)), covered > 0.1 ? warning : null);
    }

    private Fin<Answer[]> ShortestPaths(ImmutableArray<Vec> velocities) => Dense().Map(lattice => velocities
        .Select(xi => lattice.Rate(xi, DenseLattice.ShortestPath)!.Value)
        .Select(rate => new Answer(rate.G, rate.P + default(Vec), Mode.None(rate.P), 0))
        .ToArray());

    private Fin<DenseLattice> Dense() => DenseLattice.Of(medium, Name);

    private Gaussian Isotropic(double kappa) => new(medium.Diffusivity * kappa * Tensor.Identity, 0);

    private Fin<IModel> Of(Theory theory, string? warning = null) => new TheoryModel(medium, theory, settings, warning);

    /// <summary>What earlier stages of a pipeline have already computed.</summary>
    private sealed record Stored(Discretisation? Cell, ImmutableArray<Mode> Guides, CuspTable? Cusps);
}
