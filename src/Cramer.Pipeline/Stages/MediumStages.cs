using Cramer.Asymptotics;
using Cramer.Elements;
using Cramer.Operators;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Plane;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The chain mesh → assemble → eigensolve → Legendre for one medium. Making it computes nothing.</summary>
internal sealed class MediumStages
{
    /// <summary>The mesh is tried at the rim of the range of p, along the axes and the diagonals.</summary>
    private const int MeshRays = 4;

    private readonly string prefix;

    /// <param name="prefix">Goes before every stage's name: empty, or ending in a slash.</param>
    /// <param name="study">Gives the tolerance and the order.</param>
    /// <param name="case">Gives the medium and the range of p.</param>
    public MediumStages(string prefix, Study study, Case @case)
    {
        this.prefix = prefix;
        Study = study;
        Case = @case;
        Detail = Detail.For(Medium);
        PMax = @case.Run.PMax.IfNone(() => Defaults.PMax(Medium));

        Mesh = Define("mesh", StageKind.Mesh, [.. Geometry, .. Accuracy, Fact.Of("p_max", PMax)], [], ChooseMesh);
        Assemble = Define("assemble", StageKind.Assemble, [], [Mesh], AssembleMatrices);
        Diffusivity = Solving("diffusivity", StageKind.Eigensolve, [], [], SolveCellProblem);
        ImmutableArray<Fact> rings =
            [Fact.Of("p_max", PMax), Fact.Of("rays", Detail.Rays), Fact.Of("radii", Detail.Radii)];
        Eigensolve = Solving("eigensolve", StageKind.Eigensolve, rings, [], SolveOnRings);
    }

    public Study Study { get; }

    public Case Case { get; }

    public Medium Medium => Case.Medium;

    public Detail Detail { get; }

    public double PMax { get; }

    public double Tolerance => Study.Tolerance;

    /// <summary>Gives the tables of <see cref="MeshTables"/>.</summary>
    public Stage Mesh { get; }

    /// <summary>Gives "matrices".</summary>
    public Stage Assemble { get; }

    /// <summary>Gives "diffusivity".</summary>
    public Stage Diffusivity { get; }

    /// <summary>Gives "eigenvalues", ring after ring out to |p| = <see cref="PMax"/>.</summary>
    public Stage Eigensolve { get; }

    /// <summary>The parameters that fix the shape of the pore space.</summary>
    public IEnumerable<Fact> Geometry => Case.Facts.Where(fact => fact.Name != "diffusivity");

    private Fact Molecular => Fact.Of("diffusivity", Medium.Diffusivity);

    private ImmutableArray<Fact> Accuracy =>
        [Fact.Of("tolerance", Tolerance), .. Study.Order.Map(order => Fact.Of("order", order))];

    /// <summary>Gives "rate": g by Newton's method on ∇f = ξ, starting from the stored eigenvalues.</summary>
    public Stage Legendre(string name, Sampling xi) =>
        Solving(name, StageKind.Legendre, xi.Facts, [Eigensolve], (solver, context) =>
        {
            var eigenvalues = ReadEigenvalues(context);
            return solver.Guided(eigenvalues)
                .Rates(xi.Points(new CoveredRange(eigenvalues)))
                .Map(rates => Result("rate", RateTable.Of(rates, Tolerance)));
        });

    /// <summary>A stage whose solver starts from the stored mesh and matrices. Other work needs another name.</summary>
    public Stage Solving(
        string name, StageKind kind, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<Solver, IStageContext, Fin<StageResult>> solve) =>
        Define(name, kind, [.. Accuracy, Molecular, .. parameters], [Mesh, Assemble, .. inputs], context =>
        {
            var order = MeshTables.Order(context, Mesh);
            var matrices = MatrixTable.Read(context.Table(Assemble, "matrices"), Operator.Of(Medium).Pencil, order);
            var settings = context.Settings(Study.Settings);
            var cell = new Discretisation(MeshTables.Read(context, Mesh), matrices, settings);
            return solve(new Solver(Medium, Model.Numerical, settings).StartingFrom(cell), context);
        });

    public Stage Define(
        string name, StageKind kind, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<IStageContext, Fin<StageResult>> compute) =>
        new(prefix + name, kind, compute) { Parameters = parameters, Inputs = inputs, Study = Study.Source };

    public Gaussian ReadGaussian(IStageContext context) =>
        new(DiffusivityTable.Read(context.Table(Diffusivity, "diffusivity")));

    public ImmutableArray<Eigenvalue> ReadEigenvalues(IStageContext context) =>
        EigenvalueTable.Read(context.Table(Eigensolve, "eigenvalues"));

    /// <summary>One table, with the largest of its error estimates for provenance.</summary>
    public StageResult Result(string name, Table table)
    {
        var worst = table.Reals(ErrorColumn.Name).DefaultIfEmpty().Max();
        return new StageResult((name, table)) { Facts = [Fact.Of("error", worst, Precision.Estimate(Tolerance))] };
    }

    /// <summary>The mesh is chosen for unit diffusivity, so that one mesh serves every solute.</summary>
    private Fin<StageResult> ChooseMesh(IStageContext context)
    {
        ImmutableArray<Vec> rim = Medium.Channel is { } along
            ? [PMax * along]
            : [.. Ring(PMax, MeshRays).Take(Medium.Symmetry.IsReciprocal ? MeshRays : 2 * MeshRays)];
        return PlaneEngine.Choose(Medium.WithDiffusivity(1), context.Settings(Study.Settings), rim)
            .Map(resolution => MeshTables.Of(resolution, Tolerance));
    }

    private Fin<StageResult> AssembleMatrices(IStageContext context)
    {
        var mesh = MeshTables.Read(context, Mesh);
        var order = MeshTables.Order(context, Mesh);
        var matrices = Assembler.Assemble(mesh, order, Operator.Of(Medium).Pencil, context.Settings(new Settings()));
        return new StageResult(("matrices", MatrixTable.Of(matrices)));
    }

    private Fin<StageResult> SolveCellProblem(Solver solver, IStageContext _) =>
        solver.Diffusivity().Map(kappa => Result("diffusivity", DiffusivityTable.Of(kappa, Tolerance)));

    private Fin<StageResult> SolveOnRings(Solver solver, IStageContext _)
    {
        var rings = Enumerable.Range(1, Detail.Radii).SelectMany(k => Ring(PMax * k / Detail.Radii, Detail.Rays));
        return solver.Eigenvalues(rings.Prepend(default))
            .Map(found => Result("eigenvalues", EigenvalueTable.Of(found, Tolerance)));
    }

    private IEnumerable<Vec> Ring(double radius, int raysToHalfTurn) =>
        Medium.Channel is { } along
            ? [radius * along, -radius * along]
            : Enumerable.Range(0, 2 * raysToHalfTurn)
                .Select(k => radius * Vec.Direction(180.0 * k / raysToHalfTurn));
}
