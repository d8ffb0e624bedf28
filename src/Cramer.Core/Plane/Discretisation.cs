using Cramer.Elements;
using Cramer.Kernels;
using Cramer.LinearAlgebra;
using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Plane;

/// <summary>A mesh with its matrices, analysed once for every p.</summary>
internal sealed class Discretisation
{
    /// <summary>The largest factor, in entries, that is held in every lane at once: about half a gigabyte.</summary>
    private const long MostEntriesInLanes = 4_000_000;

    /// <summary>For one or two problems, wide lanes pay only while the factors stay near the processor.</summary>
    private const long MostEntriesForFew = 400_000;

    private readonly Lazy<ElementMatrices> matrices;
    private readonly Lazy<Symbolic> symbolic;
    private readonly Lazy<ErrorEstimator> estimator;
    private readonly Lazy<ErrorEstimator> capacityEstimator;
    private readonly Lazy<FluxPoints> fluxPoints;
    private readonly Lazy<double> noise;

    /// <summary>Takes the tips of the basis too, if the matrices were assembled for other materials.</summary>
    public Discretisation(Mesh mesh, ElementMatrices matrices, Settings settings, Tips? tips = null)
        : this(mesh, matrices.Order, matrices.Pencil, () => matrices, settings, tips)
    {
    }

    /// <summary>Fetches the matrices only when a solve needs them, which an interpolated one does not.</summary>
    public Discretisation(
        Mesh mesh, int order, Pencil pencil, Func<ElementMatrices> fetch, Settings settings, Tips? tips = null)
    {
        (Mesh, Order, Pencil) = (mesh, order, pencil);
        Numbering = Numbering.Of(mesh, order);
        Tips = tips ?? Tips.Of(mesh, pencil.Conductivities);
        ContactRounding = pencil.HasGrains ? Contacts.Rounding(mesh, pencil.Conductivities) : 0;
        matrices = new(fetch);
        symbolic = new(() => Symbolic.Analyse(mesh, Numbering));
        estimator = new(() => ErrorEstimator.Of(mesh, Tips, Matrices, settings));
        capacityEstimator = new(() => ErrorEstimator.OfCapacity(Matrices, new Settings { Threads = 1 }));
        fluxPoints = new(() => FluxPoints.Of(mesh, Tips, order, Numbering, pencil.Conductivities));
        noise = new(() => Matrices.Noise());
    }

    public Mesh Mesh { get; }

    public Tips Tips { get; }

    public ElementMatrices Matrices => matrices.Value;

    public Numbering Numbering { get; }

    public Symbolic Symbolic => symbolic.Value;

    public ErrorEstimator Estimator => estimator.Value;

    /// <summary>Only the tails of permeable grains need it. The first worker to ask makes it.</summary>
    public ErrorEstimator? CapacityEstimator => Pencil.HasGrains ? capacityEstimator.Value : null;

    /// <summary>Only grains of a high contrast need them.</summary>
    public FluxPoints FluxPoints => fluxPoints.Value;

    /// <summary>About how far rounding in a factorisation moves an eigenvalue.</summary>
    public double Noise => noise.Value;

    /// <summary>The relative error that the rounding of vertices may cause where grains touch.</summary>
    public double ContactRounding { get; }

    public Pencil Pencil { get; }

    public int Order { get; }

    public int Unknowns => Numbering.Count;

    public static Discretisation Of(Mesh mesh, int order, Pencil pencil, Settings settings) =>
        new(mesh, Assembler.Assemble(mesh, order, pencil, settings), settings);

    /// <summary>Reads a function at a point, or is null inside an obstacle.</summary>
    public Probe? ProbeAt(Vec point) => Mesh.Locate(point) is var (triangle, reference)
        ? Probe.At(Mesh, Order, Numbering, triangle, reference, Tips[triangle])
        : null;

    /// <summary>Runs a job on some number of problems, in the widest lanes that they fill and memory allows.</summary>
    public TResult InLanes<TResult>(ILaneJob<TResult> job, int problems)
    {
        // Made here, it can have every thread. In a worker it would keep the others waiting.
        _ = Estimator;
        var most = problems <= 2 ? MostEntriesForFew : MostEntriesInLanes;
        if (Symbolic.Entries > most) return job.Run<OneLane>();

        // A few large problems would all fit the widest lanes, and leave nothing for a second thread.
        var isShared = problems <= Lanes.Most && Symbolic.Entries > MostEntriesForFew;
        return isShared ? job.Run<PortableLanes>() : job.RunWidest();
    }
}

/// <summary>Where φ and φ† are read, on one discretisation.</summary>
internal sealed record ProbePair(Probe At, Probe Source);
