using Cramer.Elements;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Flows;

/// <summary>
/// The flow on one mesh at one order, beside that of one order less. The energy of their difference measures the error
/// of the lower order and has no sign to cancel, so it stays above the error of the higher.
/// </summary>
internal sealed record StokesTrial(StokesMatrices Matrices, Connectivity Pores, SettledFlow Fine, SettledFlow Rough)
{
    /// <summary>Above this many unknowns of one field, the two orders take turns, to save memory.</summary>
    private const int MostSideBySide = 200_000;

    /// <summary>Each element's share of the relative error of the permeability.</summary>
    public ImmutableArray<double> Indicators { get; } = Weighted(Matrices, Fine, Rough);

    public double Error => Indicators.Sum();

    public static Fin<StokesTrial> On(Mesh mesh, int order, Settings settings)
    {
        var entries = Math.Pow(Basis.Size(order), 2) * mesh.Triangles.Length;
        if (Numbering.CountFor(mesh, order) > Limits.FlowUnknowns || entries > Limits.MatrixEntries)
            return Failure.NotConverged(
                $"The flow needs more unknowns than the limit of about {Limits.FlowUnknowns:N0} for each component.",
                "Loosen the tolerance.");

        var matrices = new StokesMatrices(mesh, order, settings);
        var pores = Connectivity.OfPores(mesh);
        var workers = matrices.Numbering.Count > MostSideBySide ? settings with { Threads = 1 } : settings;
        var (higher, lower) = workers.Both(
            () => SettledFlow.Of(matrices, order, pores, settings),
            () => SettledFlow.Of(matrices, order - 1, pores, settings));
        return
            from fine in higher
            from rough in lower
            select new StokesTrial(matrices, pores, fine, rough);
    }

    public StokesSolution ToSolution()
    {
        var mesh = Matrices.Mesh;
        var power = Fine.Axes.Select(axis => axis.Value * Tensor.Outer(axis.Direction)).Aggregate((a, b) => a + b);
        var poreArea = Pores.Regions.SelectMany(region => region.Triangles).Sum(element => mesh.Map(element).Area);
        var permeability = new Permeability(poreArea / mesh.Lattice.Area, 1 / mesh.Lattice.Area * power, Error);
        return new StokesSolution(permeability, Fields(new Vec(1, 0)), Fields(new Vec(0, 1)));
    }

    private FlowFields Fields(Vec force)
    {
        Field Of(double[] coefficients) => new(Matrices.Mesh, Matrices.Order, [.. coefficients]);

        var fine = Fine.Flows.Along(force);
        var rough = Rough.Flows.Along(force);
        var pressure = PeriodicPressure.Of(fine, force, Matrices, Pores);
        return new FlowFields(Of(fine.U), Of(fine.V), Of(pressure), Of(rough.U), Of(rough.V));
    }

    private static ImmutableArray<double> Weighted(StokesMatrices matrices, SettledFlow fine, SettledFlow rough)
    {
        var mesh = matrices.Mesh;
        var exponents = Stokes.CornerExponents(mesh);
        double Weight(int element) => ErrorEstimator.Weight(mesh, element, matrices.Order, exponents);

        var shares = fine.Shares(matrices, fine.Flows.Minus(rough.Flows));
        return [.. shares.Select((share, element) => Weight(element) * share)];
    }
}
