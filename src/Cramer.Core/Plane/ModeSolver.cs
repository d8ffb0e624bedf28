using System.Runtime.CompilerServices;
using Cramer.Kernels;
using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Plane;

/// <summary>
/// One thread's eigensolver: from a tilt in each lane to f, its derivatives and its error, in units of the diffusivity.
/// </summary>
internal sealed unsafe class ModeSolver<T>
    where T : unmanaged, IRealLanes<T>
{
    /// <summary>The share of φ φ† that may have the wrong sign, as it does where a coarse mesh undershoots.</summary>
    private const double MostOfWrongSign = 1e-3;

    /// <summary>
    /// A mode is steep if the squared cosine between φ and φ† is below this. One over the cosine is the condition
    /// number of f.
    /// </summary>
    private const double LeastSquaredOverlap = 1e-6;

    /// <summary>Below this squared cosine, f rests on parts of φ that are smaller than its usual error.</summary>
    private const double FaintOverlap = 1e-12;

    /// <summary>The matrices always serve while the terms of f are no more than so many times its size.</summary>
    private const double MildCancellation = 100;

    /// <summary>They also serve up to this many times the tolerance, where rounding takes a thousandth of it.</summary>
    private const double CancellationPerTolerance = 5e9;

    /// <summary>Balancing the fluxes leaves this share of the tolerance in ∇f.</summary>
    private const double BalanceShare = 1e-2;

    /// <summary>In a flow, ∇f errs by up to about so many times the plain estimate for f.</summary>
    private const double MostCaution = 5;

    /// <summary>That holds in full from this Péclet number, and from this tilt in inverse pore lengths.</summary>
    private const double BriskEnough = 20, SteepEnough = 0.3;

    private readonly PlaneEngine engine;
    private readonly Discretisation cell;
    private readonly InverseIteration<T> iteration;
    private readonly Derivatives<T> derivatives;
    private readonly Lazy<FluxBalance<T>> balance;

    /// <summary>For each element, the product of the squared errors in φ and in φ†.</summary>
    private readonly T* errors;

    public ModeSolver(PlaneEngine engine, Discretisation cell, Arena arena, MergedTerms? merged = null)
    {
        this.engine = engine;
        this.cell = cell;
        iteration = new InverseIteration<T>(cell, Traits, arena, merged);
        derivatives = new Derivatives<T>(cell, iteration.Products, iteration.Factors);
        balance = new(() => new FluxBalance<T>(cell, iteration.Products, iteration.Factors, arena));
        errors = arena.Take<T>(cell.Numbering.Elements);
    }

    private Traits Traits => engine.Operator.Traits;

    public Eigenvectors<T> NewEigenvectors() => new(iteration.Products);

    /// <summary>The lanes in which <paramref name="warm"/> is positive start from the vectors. All end there.</summary>
    public Mode[] Solve(Request[] requests, Eigenvectors<T> vectors, T warm, Wants wants)
    {
        var p = Lanes.From<T>(lane => requests[lane].P.X);
        var q = Lanes.From<T>(lane => requests[lane].P.Y);
        var cancellation = engine.Settings.Cancellation;
        var controls = iteration.Converge(p, q, Array.ConvertAll(requests, Control), vectors, warm, cancellation);

        var isSmall = Lanes.From<T>(lane => requests[lane].P.Length * Traits.PoreLength < 1 ? 1 : 0);
        var first = derivatives.First(vectors, p, q, isSmall, forHessians: wants.HasFlag(Wants.Hessian));
        var margin = Lanes.From<T>(lane => controls[lane].Shift) - first.F;
        double? settled = wants.HasFlag(Wants.SettledHessian) ? engine.Settings.Tolerance : null;
        var hessians = wants.HasFlag(Wants.Hessian) ? derivatives.Hessians(first, margin, settled) : null;
        Mode OfLane(Request request, int lane) =>
            new(request.P, first.F.Lane(lane), new Vec(first.ByP.Lane(lane), first.ByQ.Lane(lane)), 0)
            {
                Hessian = hessians?[lane] ?? default,
                Diffusivity = Math.Abs(first.Curvature.Lane(lane)) / 2,
            };
        Mode[] modes = [.. requests.Select(OfLane)];
        var norm = cell.Pencil.HasGrains ? Balance(modes, controls, vectors, wants) ?? first.Norm : first.Norm;

        var bias = derivatives.Bias(vectors, p, q, norm);
        Estimate(vectors, Lanes.From<T>(lane => Math.Abs(modes[lane].F)));
        var squaredOverlap = norm * norm
            / iteration.Products.Dot(vectors.Right, vectors.MassOfRight)
            / iteration.Products.Dot(vectors.Left, vectors.MassOfLeft);

        for (var lane = 0; lane < modes.Length; lane++)
        {
            var mode = modes[lane] with { Bias = bias.Lane(lane) };
            var isPrincipal = controls[lane].Status == IterationStatus.Converged
                && mode.F > Lowest(mode.P)
                && IsPositive(vectors, lane);
            var found = isPrincipal
                ? Describe(mode, vectors, requests[lane].Ends, lane, norm.Lane(lane), wants)
                : Mode.None(mode.P);
            var isTame = found.Error < Guides.Roughest && squaredOverlap.Lane(lane) > LeastSquaredOverlap;
            var isSteep = isSmall.Lane(lane) == 0 && !isTame;
            var isFaint = Traits.Envelope.Speed > 0 && squaredOverlap.Lane(lane) < FaintOverlap;
            modes[lane] = found with { Steps = controls[lane].Cost, IsSteep = isSteep, IsFaint = isFaint };
        }

        if (wants.HasFlag(Wants.Span)) AddSpans(modes, derivatives.Span(vectors, margin));
        return modes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSpans(Mode[] modes, T*[] functions)
    {
        for (var lane = 0; lane < modes.Length; lane++)
        {
            var span = ImmutableArray.CreateBuilder<float[]>(functions.Length);
            foreach (var function in functions)
            {
                var values = new float[cell.Unknowns];
                for (var i = 0; i < values.Length; i++) values[i] = (float)At(function, i, lane);
                span.Add(values);
            }

            modes[lane] = modes[lane] with { Span = span.MoveToImmutable() };
        }
    }

    private static double At(T* vector, int index, int lane) => ((double*)(vector + index))[lane];

    /// <summary>Replaces the modes whose terms dwarf them. If there are any, it gives the new φ†ᵀMφ.</summary>
    private T? Balance(Mode[] modes, ShiftControl[] controls, Eigenvectors<T> vectors, Wants wants)
    {
        var tolerance = engine.Settings.Tolerance;
        var most = Math.Max(MildCancellation, CancellationPerTolerance * tolerance);
        bool Cancels(Mode mode) => cell.Pencil.Conductivities.Max() > most
            || mode.Diffusivity * mode.P.LengthSquared > most * Math.Abs(mode.F);
        bool HasConverged(int lane) => controls[lane].Status == IterationStatus.Converged;
        bool[] chosen = [.. modes.Select((mode, lane) => HasConverged(lane) && Cancels(mode))];
        if (!chosen.Contains(true)) return null;

        var cancellation = engine.Settings.Cancellation;
        balance.Value.Improve(modes, chosen, vectors, BalanceShare * tolerance, Traits.PoreLength, cancellation);
        if (!wants.HasFlag(Wants.Hessian)) return balance.Value.Norm;

        var isSettled = wants.HasFlag(Wants.SettledHessian);
        var aim = isSettled ? BalanceShare * tolerance : Derivatives<T>.Settled;
        foreach (var (lane, (hessian, error)) in balance.Value.Hessians(chosen, vectors, Traits.Open, aim).Index())
        {
            var jitter = modes[lane].Jitter + (isSettled ? error : 0);
            if (chosen[lane]) modes[lane] = modes[lane] with { Hessian = hessian, Jitter = jitter };
        }

        return balance.Value.Norm;
    }

    /// <summary>A mode below this is not the principal one. A flow's f touches its bound, and has errors.</summary>
    private double Lowest(Vec p)
    {
        var slack = Guides.Roughest * Traits.Envelope.Speed * (p.Length + Guides.Roughest / Traits.PoreLength);
        return (Traits.Below(p) - slack) / engine.Operator.Unit;
    }

    private ShiftControl Control(Request request) => ShiftControl.Start(
        request,
        lower: Traits.Below(request.P) / engine.Operator.Unit,
        upper: Traits.Envelope.At(request.P) / engine.Operator.Unit,
        cell.Noise,
        Traits.PoreLength,
        engine.Settings.Tolerance,
        isBoundLoose: Traits.Contrast is not null);

    private Mode Describe(Mode mode, Eigenvectors<T> vectors, Ends? ends, int lane, double norm, Wants wants)
    {
        var scale = Traits.ErrorScale(mode.F, mode.G);
        var indicators = new double[wants.HasFlag(Wants.Indicators) ? cell.Numbering.Elements : 0];
        var error = 0.0;
        var caution = Caution(mode, scale);
        for (var element = 0; element < cell.Numbering.Elements; element++)
        {
            var share = caution * Math.Sqrt(Math.Abs(At(errors, element, lane))) / Math.Abs(norm * scale);
            error += share;
            if (indicators.Length > 0) indicators[element] = share;
        }

        double Right(int unknown) => At(vectors.Right, unknown, lane);
        double Left(int unknown) => At(vectors.Left, unknown, lane);
        var atEnds = ends is null ? 0 : cell.ProbeAt(ends.At)?.Read(Right) * cell.ProbeAt(ends.Source)?.Read(Left);
        return mode with
        {
            Scale = scale,
            Error = error + (mode.Bias == 0 ? 0 : Math.Abs(mode.Bias) / scale),
            Indicators = [.. indicators],
            Function = wants.HasFlag(Wants.Function) ? [.. Enumerable.Range(0, cell.Unknowns).Select(Right)] : [],
            Weight = cell.Mesh.Lattice.Area * (atEnds ?? double.NaN) / norm,
        };
    }

    /// <summary>
    /// ∇f errs several times more than f. The plain estimate, being that of a lower order, covers that, except where a
    /// brisk flow carries the solute along. There advection adds an error that the energy does not see.
    /// </summary>
    private double Caution(Mode mode, double scale)
    {
        var briskness = Math.Min(1, Traits.Briskness / BriskEnough);
        var steepness = Math.Min(1, mode.P.Length * Traits.PoreLength / SteepEnough);
        var isCarried = mode.P.Dot(mode.Xi) * mode.F > 0;
        var carriage = isCarried ? Math.Min(1, Math.Min(Math.Abs(mode.P.Dot(mode.Xi)), Math.Abs(mode.F)) / scale) : 0;
        return 1 + (MostCaution - 1) * briskness * steepness * carriage;
    }

    /// <summary>
    /// The error in f is the product, in energy, of the errors in φ and φ†. Cauchy–Schwarz bounds it on each element.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Estimate(Eigenvectors<T> vectors, T rate)
    {
        for (var element = 0; element < cell.Numbering.Elements; element++)
        {
            var gram = iteration.Products.Errors(cell.Estimator, element, vectors.Right, vectors.Left);
            if (cell.CapacityEstimator is { } estimator)
            {
                var held = iteration.Products.Errors(estimator, element, vectors.Right, vectors.Left);
                gram = gram with { AA = gram.AA + rate * held.AA, BB = gram.BB + rate * held.BB };
            }

            errors[element] = gram.AA * gram.BB;
        }
    }

    /// <summary>
    /// Only the principal mode keeps one sign. Vertices count by φ φ†, since where that is nil φ is mere noise.
    /// </summary>
    private bool IsPositive(Eigenvectors<T> vectors, int lane)
    {
        var wrong = 0.0;
        var all = 0.0;
        for (var vertex = 0; vertex < cell.Mesh.Vertices.Length; vertex++)
        {
            var right = At(vectors.Right, vertex, lane);
            var left = At(vectors.Left, vertex, lane);
            all += Math.Abs(right * left);
            if (right < 0 || left < 0) wrong += Math.Abs(right * left);
        }

        return wrong < MostOfWrongSign * all;
    }
}
