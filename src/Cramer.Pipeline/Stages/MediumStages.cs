using Cramer.Elements;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The chain mesh → assemble → eigensolve → Legendre → compare for one medium. Making it computes nothing.</summary>
internal sealed class MediumStages
{
    private readonly string prefix;
    private readonly Study study;

    /// <param name="prefix">Goes before every stage's name: empty, or ending in a slash.</param>
    /// <param name="study">Gives the tolerance and the order.</param>
    /// <param name="case">Gives the medium and the range of p.</param>
    public MediumStages(string prefix, Study study, Case @case)
    {
        (this.prefix, this.study, Case) = (prefix, study, @case);
        Detail = Detail.For(Medium);
        PMax = @case.Run.PMax.IfNone(() => Defaults.PMax(Medium));

        Mesh = Define("mesh", StageKind.Mesh, [.. Geometry, .. Accuracy, Fact.Of("p_max", PMax)], [], ChooseMesh);
        Assemble = Define("assemble", StageKind.Assemble, [], [Mesh], AssembleMatrices);
        Diffusivity = Solving("diffusivity", StageKind.Eigensolve, [], [], SolveCellProblem);
        ImmutableArray<Fact> rings = [Fact.Of("p_max", PMax), Fact.Of("rays", Detail.Rays), Fact.Of("radii", Detail.Radii)];
        Eigensolve = Solving("eigensolve", StageKind.Eigensolve, rings, [], Sweep);
    }

    public Case Case { get; }

    public Medium Medium => Case.Medium;

    public Detail Detail { get; }

    public double PMax { get; }

    public double Tolerance => study.Tolerance;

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

    private ImmutableArray<Fact> Accuracy => [Fact.Of("tolerance", Tolerance), .. study.Order.Map(order => Fact.Of("order", order))];

    /// <summary>Gives "rate": g by Newton's method on ∇f = ξ, starting from the stored eigenvalues.</summary>
    public Stage Legendre(string name, Sampling xi) => Solving(name, StageKind.Legendre, xi.Facts, [Eigensolve], (solver, context) =>
    {
        var eigenvalues = ReadEigenvalues(context);
        return solver.Guided(eigenvalues)
            .Rates(xi.Points(() => new CoveredRange(eigenvalues).Square))
            .Map(rates => Result("rate", RateTable.Of(rates, Tolerance), rates.Select(rate => rate.Error)));
    });

    /// <summary>Gives "comparison": g beside the Gaussian's, with the computed κ.</summary>
    public Stage Compare(string name, Stage legendre) =>
        Define(name, StageKind.Compare, [Fact.Of("tolerance", Tolerance)], [legendre, Diffusivity], context =>
            new StageResult(("comparison", RateTable.Compared(context.Table(legendre, "rate"), ReadGaussian(context), Tolerance))));

    /// <summary>A stage whose solver starts from the stored mesh and matrices. Each kind of work needs a name of its own.</summary>
    public Stage Solving(
        string name, StageKind phase, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<Solver, IStageContext, Fin<StageResult>> solve) =>
        Define(name, phase, [.. Accuracy, Molecular, .. parameters], [Mesh, Assemble, .. inputs], context =>
        {
            var matrices = MatrixTable.Read(context.Table(Assemble, "matrices"), MeshTables.Order(context, Mesh));
            var settings = context.Settings(study.Settings);
            var cell = new Discretisation(MeshTables.Read(context, Mesh), matrices, settings);
            return solve(new Solver(Medium, Model.Numerical, settings).StartingFrom(cell), context);
        });

    public Stage Define(
        string name, StageKind phase, ImmutableArray<Fact> parameters, ImmutableArray<Stage> inputs,
        Func<IStageContext, Fin<StageResult>> compute) =>
        new(prefix + name, phase, compute) { Parameters = parameters, Inputs = inputs, Study = study.Source };

    public Gaussian ReadGaussian(IStageContext context) => new(DiffusivityTable.Read(context.Table(Diffusivity, "diffusivity")));

    public ImmutableArray<Eigenvalue> ReadEigenvalues(IStageContext context) =>
        EigenvalueTable.Read(context.Table(Eigensolve, "eigenvalues"));

    /// <summary>One table, with the largest of its error estimates for provenance.</summary>
    public StageResult Result(string name, Table table, IEnumerable<double> errors) =>
        new((name, table)) { Facts = [Fact.Of("error", errors.DefaultIfEmpty().Max(), Precision.Estimate(Tolerance))] };

    /// <summary>The mesh is chosen for unit diffusivity, so that one mesh serves every solute.</summary>
    private Fin<StageResult> ChooseMesh(IStageContext context)
    {
        ImmutableArray<Vec> rim = Medium.Channel is { } along ? [PMax * along] : [.. Ring(PMax, 4).Take(4)];
        return Resolver.Choose(Medium.WithDiffusivity(1), context.Settings(study.Settings), rim)
            .Map(resolution => MeshTables.Of(resolution, Tolerance));
    }

    private Fin<StageResult> AssembleMatrices(IStageContext context)
    {
        var (mesh, order) = (MeshTables.Read(context, Mesh), MeshTables.Order(context, Mesh));
        return new StageResult(("matrices", MatrixTable.Of(Assembler.Assemble(mesh, order, context.Settings(new Settings())))));
    }

    private Fin<StageResult> SolveCellProblem(Solver solver, IStageContext _) =>
        solver.Diffusivity().Map(kappa => Result("diffusivity", DiffusivityTable.Of(kappa, Tolerance), [kappa.Error]));

    private Fin<StageResult> Sweep(Solver solver, IStageContext _)
    {
        var rings = Enumerable.Range(1, Detail.Radii).SelectMany(k => Ring(PMax * k / Detail.Radii, Detail.Rays));
        return solver.Eigenvalues(rings.Prepend(default))
            .Map(found => Result("eigenvalues", EigenvalueTable.Of(found, Tolerance), found.Select(row => row.Error)));
    }

    private IEnumerable<Vec> Ring(double radius, int raysToHalfTurn) =>
        Medium.Channel is { } along
            ? [radius * along, -radius * along]
            : Enumerable.Range(0, 2 * raysToHalfTurn).Select(k => radius * Vec.Direction(180.0 * k / raysToHalfTurn));
}
