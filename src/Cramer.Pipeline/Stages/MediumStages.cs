using Cramer.Asymptotics;
using Cramer.Elements;
using Cramer.Flows;
using Cramer.Operators;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Plane;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The chain flow → mesh → assemble → eigensolve → Legendre for one medium. Making it computes nothing, and a stage
/// that no other needs, as the flow of a still medium, never runs.
/// </summary>
internal sealed class MediumStages : StageChain
{
    /// <summary>The mesh is tried at the rim of the range of p, along the axes and the diagonals.</summary>
    private const int MeshRays = 4;

    public MediumStages(string prefix, Study study, Case @case)
        : base(prefix, study, @case)
    {
        Detail = Detail.For(Medium);
        PMax = @case.Run.PMax.IfNone(() => Defaults.PMax(Medium));

        Flow = Define("flow", StageKind.Mesh, [.. Geometry, .. Accuracy], [], SolveFlow);
        Permeability = Define("permeability", StageKind.Eigensolve, [.. Geometry, .. Accuracy], [Flow], Darcy);

        // Diffusion alone scales with the diffusivity, so one mesh and its matrices serve every solute. With
        // permeable grains it does so only if theirs changes in proportion.
        ImmutableArray<Fact> physics = Medium is { IsStill: true, HasGrains: false } ? [] : Transport;
        ImmutableArray<Fact> meshing = [.. Geometry, .. Accuracy, .. physics, Fact.Of("p_max", PMax)];
        Mesh = Define("mesh", StageKind.Mesh, meshing, Fluid, ChooseMesh);
        Assemble = Define("assemble", StageKind.Assemble, physics, [Mesh, .. Fluid], AssembleMatrices);

        Modes = Detail.IsCostly && Medium.HasOneRegion ? Sampled(this.Source()) : Option<Stage>.None;

        // κ ignores the flow and the walls, so cases that differ only in those share it.
        Diffusivity = Medium.IsStill
            ? OnMesh("diffusivity", StageKind.Eigensolve, [], [], (solver, _) => SolveCellProblem(solver))
            : Define("diffusivity", StageKind.Eigensolve, [.. Geometry, .. Accuracy, Molecular], [], context =>
                SolveCellProblem(StillSolver(context)));
        Dispersion = OnMesh("dispersion", StageKind.Eigensolve, [], [], SolveAtRest);
        Eigensolve = Solving(
            "eigensolve", StageKind.Eigensolve, RingFacts, [], (solver, _) => Tabulated(solver, Rings));
    }

    public Detail Detail { get; }

    public double PMax { get; }

    /// <summary>
    /// Gives the tables of <see cref="FlowTables"/>. They serve every velocity, so a sweep over it solves them once.
    /// </summary>
    public Stage Flow { get; }

    /// <summary>Gives "permeability". Like <see cref="Flow"/>, it fails for a cell that has no walls.</summary>
    public Stage Permeability { get; }

    /// <summary>Gives the tables of <see cref="MeshTables"/>.</summary>
    public Stage Mesh { get; }

    /// <summary>Gives "matrices".</summary>
    public Stage Assemble { get; }

    /// <summary>Gives the tables of <see cref="ModeTables"/>, from which a costly medium is interpolated.</summary>
    public Option<Stage> Modes { get; }

    public override Stage Diffusivity { get; }

    /// <summary>Gives "dispersion".</summary>
    public Stage Dispersion { get; }

    /// <summary>Gives "eigenvalues", ring after ring out to |p| = <see cref="PMax"/>.</summary>
    public Stage Eigensolve { get; }

    /// <summary>The parameters that fix the shape of the pore space.</summary>
    public IEnumerable<Fact> Geometry => GeometryOf(Case);

    /// <summary>Whether the medium has a flow that must be solved for. Through an empty cell it is uniform.</summary>
    public bool HasStokesFlow => Medium.Flow is not null && Medium.Geometry.HasWalls;

    /// <summary>The stages that <see cref="ReadGaussian"/> reads.</summary>
    public ImmutableArray<Stage> ForGaussian => Medium.IsStill ? [Diffusivity] : [Diffusivity, Dispersion];

    private ImmutableArray<Stage> Fluid => HasStokesFlow ? [Flow] : [];

    /// <summary>The parameters that a mesh does not hold: what fills it, what flows, and what absorbs.</summary>
    private ImmutableArray<Fact> Transport => [Molecular, .. Grains, .. FlowAndWalls];

    private Fact[] Grains => Medium.HasGrains
        ? [Fact.Of("materials", Medium.Materials[1..].SelectMany(one => new[] { one.Diffusivity, one.Partition }))]
        : [];

    private IEnumerable<Fact> FlowAndWalls => Medium.IsStill ? [] : Case.Facts.Where(FlowReader.Gives);

    private Fact Molecular => Fact.Of("diffusivity", Medium.Diffusivity);

    private ImmutableArray<Fact> Accuracy =>
        [Fact.Of("tolerance", Tolerance), .. Study.Order.Map(order => Fact.Of("order", order))];

    private ImmutableArray<Fact> RingFacts =>
        [Fact.Of("p_max", PMax), Fact.Of("rays", Detail.Rays), Fact.Of("radii", Detail.Radii)];

    private IEnumerable<Vec> Rings =>
        Enumerable.Range(1, Detail.Radii).SelectMany(k => Ring(PMax * k / Detail.Radii, Detail.Rays)).Prepend(default);

    /// <summary>Gives "eigenvalues" on rings of some other radii.</summary>
    public Stage Eigenvalues(string name, ImmutableArray<double> radii) =>
        Solving(name, StageKind.Eigensolve, [Fact.Of("radii", radii), Fact.Of("rays", Detail.Rays)], [], (solver, _) =>
            Tabulated(solver, radii.SelectMany(radius => Ring(radius, Detail.Rays))));

    /// <summary>Gives "rate": g by Newton's method on ∇f = ξ, starting from the stored eigenvalues.</summary>
    public Stage Legendre(string name, Sampling xi) =>
        Solving(name, StageKind.Legendre, xi.Facts, [Eigensolve], (solver, context) =>
        {
            var eigenvalues = ReadEigenvalues(context);
            return solver.Guided(eigenvalues)
                .Rates(xi.Points(new CoveredRange(eigenvalues)))
                .Map(rates => Result("rate", RateTable.Of(rates, Tolerance)));
        });

    /// <summary>A stage whose solver starts from all that is stored. Other work needs another name.</summary>
    public Stage Solving(
        string name, StageKind kind, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<Solver, IStageContext, Fin<StageResult>> solve)
    {
        var stage = OnMesh(name, kind, parameters, [.. Modes, .. inputs], (solver, context) =>
            solve(Modes.Match(modes => solver.Interpolating(ModeTables.Read(context, modes)), solver), context));
        return stage with { Queue = Detail.IsLarge ? Mesh.Name : null };
    }

    public Dispersion ReadDispersion(IStageContext context) =>
        DispersionTable.Read(context.Table(Dispersion, "dispersion"));

    public StokesSolution ReadFlow(IStageContext context) => FlowTables.Read(context, Flow);

    /// <summary>The homogenised medium, with its drift and decay. It needs <see cref="ForGaussian"/>.</summary>
    public Gaussian ReadGaussian(IStageContext context) => Medium.IsStill
        ? new(ReadDiffusivity(context)) { Spacing = Medium.Spacing }
        : new(ReadDiffusivity(context), ReadDispersion(context)) { Spacing = Medium.Spacing };

    /// <summary>The same for a release. Of separate channels, it is that of the one which holds the source.</summary>
    public Fin<Gaussian> GaussianAround(Vec source, Solver solver, IStageContext context) =>
        (Medium.HasOneRegion ? ReadGaussian(context) : solver.GaussianAround(source))
            .Map(gaussian => gaussian.SeenAt(source, Medium));

    /// <summary>The way that a plume drifts. With no flow it is along the channel, or null if there is none.</summary>
    public Vec? Downstream(Gaussian gaussian)
    {
        if (Medium.Flow is null) return Medium.Channel;
        return Medium.Channel is { } along ? Math.CopySign(1, gaussian.Drift.Dot(along)) * along : gaussian.Drift.Unit;
    }

    public ImmutableArray<Eigenvalue> ReadEigenvalues(IStageContext context) =>
        EigenvalueTable.Read(context.Table(Eigensolve, "eigenvalues"));

    /// <summary>A stage whose solver starts from the stored mesh and matrices.</summary>
    private Stage OnMesh(
        string name, StageKind kind, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<Solver, IStageContext, Fin<StageResult>> solve) => Define(
        name,
        kind,
        [.. Accuracy, .. Transport, .. parameters],
        [.. Fluid, Mesh, Assemble, .. inputs],
        context =>
        {
            var solver = SolverIn(context);
            return solver.Operator().Bind(own => solve(solver.StartingFrom(ReadCell(own.Pencil, context)), context));
        });

    private Stage Sampled(Stage source) =>
        OnMesh("modes", StageKind.Eigensolve, RingFacts, [source], (solver, context) =>
            solver.Samples(SourceStage.Read(context, source), Rings).Map(ModeTables.Of));

    private Solver StillSolver(IStageContext context) =>
        new(Medium.Still, Model.Numerical, context.Settings(Study.Settings));

    private static IEnumerable<Fact> GeometryOf(Case @case) =>
        @case.Facts.Where(fact => fact.Name != "diffusivity" && !FlowReader.Gives(fact));

    /// <summary>Cases of one geometry share the stage, so it is refused only if each of them is too fast.</summary>
    private Fin<StageResult> SolveFlow(IStageContext context)
    {
        Medium[] users = Medium.Flow is { Velocity: null }
            ? [.. Study.Cases.Where(other => GeometryOf(other).SequenceEqual(Geometry)).Select(other => other.Medium)]
            : [];
        return StillSolver(context).Flow(users).Map(flow => FlowTables.Of(flow, Tolerance));
    }

    private Fin<StageResult> Darcy(IStageContext context) =>
        Result("permeability", PermeabilityTable.Of(ReadFlow(context).PermeabilityOf(Medium), Tolerance));

    /// <summary>A solver that knows the stored flow, if there is one.</summary>
    private Solver SolverIn(IStageContext context)
    {
        var solver = new Solver(Medium, Model.Numerical, context.Settings(Study.Settings));
        return HasStokesFlow ? solver.With(ReadFlow(context)) : solver;
    }

    private Discretisation ReadCell(Pencil pencil, IStageContext context)
    {
        var order = MeshTables.Order(context, Mesh);
        ElementMatrices Read() => MatrixTable.Read(context.Table(Assemble, "matrices"), pencil, order);
        ElementMatrices Fetch()
        {
            var matrices = Read();

            // The factors come next, in native memory, which does not prompt the collector to give the table back.
            if (Detail.IsLarge) GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            return matrices;
        }

        var mesh = MeshTables.Read(context, Mesh);
        return new Discretisation(mesh, order, pencil, Fetch, context.Settings(Study.Settings));
    }

    private Fin<StageResult> ChooseMesh(IStageContext context)
    {
        ImmutableArray<Vec> ring = [.. Ring(PMax, MeshRays)];
        var rim = Medium.Symmetry.IsReciprocal ? ring[..(ring.Length / 2)] : ring;
        var medium = Medium.IsStill ? Medium.WithDiffusivity(1) : Medium;
        var flow = HasStokesFlow ? ReadFlow(context) : null;
        return PlaneEngine.Choose(medium, context.Settings(Study.Settings), rim, flow)
            .Map(resolution => MeshTables.Of(resolution, Tolerance));
    }

    private Fin<StageResult> AssembleMatrices(IStageContext context) => SolverIn(context).Operator().Map(own =>
    {
        var mesh = MeshTables.Read(context, Mesh);
        var order = MeshTables.Order(context, Mesh);
        var matrices = Assembler.Assemble(mesh, order, own.Pencil, context.Settings(new Settings()));
        return new StageResult(("matrices", MatrixTable.Of(matrices)));
    });

    private Fin<StageResult> SolveCellProblem(Solver solver) => solver.Diffusivity().Map(kappa => Result(kappa));

    private Fin<StageResult> SolveAtRest(Solver solver, IStageContext _) =>
        solver.Dispersion().Map(plume => Result("dispersion", DispersionTable.Of(plume, Tolerance)));

    private Fin<StageResult> Tabulated(Solver solver, IEnumerable<Vec> tilts) =>
        solver.Eigenvalues(tilts).Map(found => Result("eigenvalues", EigenvalueTable.Of(found, Tolerance)));

    private IEnumerable<Vec> Ring(double radius, int raysToHalfTurn) =>
        Medium.Channel is { } along
            ? [radius * along, -radius * along]
            : Enumerable.Range(0, 2 * raysToHalfTurn)
                .Select(k => radius * Vec.Direction(180.0 * k / raysToHalfTurn));
}
