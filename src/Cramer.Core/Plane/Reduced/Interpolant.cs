using Cramer.Kernels;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// Answers many tilts on one large discretisation from a few true solves, in units of the diffusivity. A tilt whose
/// reduced mode fails its check is solved on the elements, and joins the samples. It keeps them from one call to the
/// next, so its callers must take turns.
/// </summary>
/// <param name="engine">The elements.</param>
/// <param name="cell">The discretisation.</param>
/// <param name="stored">What an earlier stage sampled on it, if any did. That is tried first.</param>
internal sealed class Interpolant(PlaneEngine engine, Discretisation cell, StoredProjection? stored)
{
    /// <summary>So many tilts are sampled at once: they fill the lanes.</summary>
    private const int Batch = Lanes.Most;

    /// <summary>Between these shares of the tolerance, a check may show what the elements leave room for.</summary>
    private const double LeastShare = 0.05, MostShare = 0.5;

    /// <summary>With the elements' error it is to take no more than this share, which a refinement aims at.</summary>
    private const double WholeShare = 0.7;

    /// <summary>A search that goes from one set of samples to another sees f jump by less than this share.</summary>
    private const double JitterShare = 0.1;

    /// <summary>The error in the logarithm of a prefactor that no figure shows.</summary>
    private const double UsualPrefactorAim = 1e-3;

    /// <summary>A reduced mode whose check shows up to this much is still a better start than the bound on f.</summary>
    private const double RoughestGuess = 0.2;

    /// <summary>In grains that conduct better than this, the terms of f cancel, and only the fluxes give it.</summary>
    private const double MostContrast = 1e3;

    /// <summary>Each sample costs more than the last, and beyond so many they would not repay it.</summary>
    private const int MostSamples = 160;

    /// <summary>The most values that the samples' functions may hold: a gigabyte.</summary>
    private const long MostValues = 250_000_000;

    /// <summary>A point this near to a stored one's image, in pore lengths, is that image.</summary>
    private const double SamePoint = 1e-9;

    private readonly ReducedSolver solver = NewSolver(engine, cell);

    public ModeBasis Basis { get; private set; } = ModeBasis.Empty(cell);

    private bool IsFull => Basis.Projection.Samples.Length >= MostSamples
        || (long)Basis.Functions.Length * cell.Unknowns >= MostValues;

    /// <summary>Null unless the engine asks for one. A fixed order is judged by true solves at the next.</summary>
    public static Interpolant? For(PlaneEngine engine, Discretisation cell, StoredProjection? stored) =>
        engine is { Interpolates: true, Settings.Order: null } && cell.Pencil.Conductivities.Max() <= MostContrast
            ? new(engine, cell, stored)
            : null;

    public static bool Gives(Wants wants) => (wants & ~(Wants.Hessian | Wants.Indicators)) == Wants.None;

    public Mode[] Modes(IReadOnlyList<Request> requests)
    {
        var rough = FromStored(requests);
        Mode?[] modes = [.. rough.Zip(requests, Passed)];
        requests = [.. requests.Zip(rough, Guessed)];
        while (Misses(requests, modes) is { Count: > 0 } misses)
        {
            var needs = Wants.Indicators | (IsFull ? Wants.Hessian : Wants.Span);
            var found = new TiltSweep(engine, cell, misses.ConvertAll(miss => miss.Request), needs).Run();
            foreach (var (miss, mode) in misses.Zip(found)) modes[miss.Place] = mode with { Span = [] };
            var samples = Array.FindAll(found, mode => mode is { Exists: true, IsSteep: false, Span.IsEmpty: false });
            if (samples.Length > 0) Basis = Basis.With(samples, engine);
        }

        return [.. modes.OfType<Mode>()];
    }

    /// <summary>The modes from the stored samples alone, with their whole errors, however large those are.</summary>
    public IEnumerable<Mode> Sketched(IReadOnlyList<Request> requests) => FromStored(requests).Zip(
        requests,
        (mode, request) => mode is not null && IsWeighed(mode, request) ? WithWholeError(mode) : Mode.None(request.P));

    private static ReducedSolver NewSolver(PlaneEngine engine, Discretisation cell) =>
        new(engine.Operator.Traits, cell.Pencil, cell.Mesh.Lattice.Area);

    private static bool IsWeighed(Mode mode, Request request) =>
        request.Ends is null || mode.PrefactorError <= (request.PrefactorAim ?? UsualPrefactorAim);

    private Mode?[] FromStored(IReadOnlyList<Request> requests)
    {
        var modes = new Mode?[requests.Count];
        if (stored is null) return modes;
        engine.Settings.InParallel(
            modes.Length,
            () => NewSolver(engine, cell),
            (k, own) => modes[k] = own.Solve(stored.Projection, requests[k], StoredValuesAt));
        return modes;
    }

    /// <summary>
    /// Fills in what the samples can answer, until it has a batch of tilts that they cannot. It takes the shortest tilt
    /// first, and then always the furthest from any sample, so that samples spread evenly.
    /// </summary>
    private List<(int Place, Request Request)> Misses(IReadOnlyList<Request> requests, Mode?[] modes)
    {
        var open = Enumerable.Range(0, modes.Length).Where(k => modes[k] is null).ToList();
        var distances = new double[modes.Length];
        Array.Fill(distances, double.MaxValue);
        void Approach(Vec sample) =>
            open.ForEach(k => distances[k] = Math.Min(distances[k], solver.Distance(requests[k].P, sample)));
        foreach (var sample in Basis.Projection.Samples) Approach(sample.P);

        var misses = new List<(int, Request)>();
        while (open.Count > 0 && (IsFull || misses.Count < Batch))
        {
            engine.Settings.Cancellation.ThrowIfCancellationRequested();
            var next = open.MaxBy(k => (distances[k], -requests[k].P.Length));
            open.Remove(next);
            var request = requests[next];
            var reduced = solver.Solve(Basis.Projection, request, Basis.ValuesAt);
            modes[next] = Passed(reduced, request);
            if (modes[next] is not null) continue;
            misses.Add((next, Guessed(request, reduced)));
            Approach(request.P);
        }

        return misses;
    }

    /// <summary>A check overstates the error, so f lies well within it.</summary>
    private static Request Guessed(Request request, Mode? rough) => rough is { Jitter: < RoughestGuess }
        ? request with { Above = Guides.Above(rough with { Error = rough.Jitter / 8 }) }
        : request;

    /// <summary>The mode with its whole error, if its check passes. On a coarse mesh a rough one will do.</summary>
    private Mode? Passed(Mode? mode, Request request)
    {
        if (mode is null) return null;
        var tolerance = engine.Settings.Tolerance;
        var room = Math.Clamp(WholeShare - mode.Error / tolerance, LeastShare, MostShare) * tolerance;
        var isAccurate = mode.Jitter <= (mode.Error > tolerance ? mode.Error : room);
        return isAccurate && IsWeighed(mode, request) ? WithWholeError(mode) : null;
    }

    private Mode WithWholeError(Mode mode)
    {
        var jitter = Math.Min(mode.Jitter, JitterShare * engine.Settings.Tolerance);
        return mode with { Error = mode.Error + mode.Jitter - jitter, Jitter = jitter };
    }

    private ImmutableArray<double>? StoredValuesAt(Vec point)
    {
        var lattice = cell.Mesh.Lattice;
        var offset = point - stored!.Point;
        var miss = (offset - lattice.Shift(lattice.Round(offset))).Length;
        return miss <= SamePoint * engine.Operator.Traits.PoreLength && !stored.Values.IsEmpty ? stored.Values : null;
    }
}
