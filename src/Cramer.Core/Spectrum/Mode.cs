using Cramer.Elements;

namespace Cramer.Spectrum;

/// <summary>What to compute beside f and ∇f.</summary>
[Flags]
internal enum Wants
{
    None = 0,
    Hessian = 1,
    Indicators = 2,
    Function = 4,
}

/// <summary>A tilt at which to find the principal mode.</summary>
/// <param name="P">The tilt.</param>
/// <param name="Above">A value thought to lie just above f, if one is known. It only saves time.</param>
/// <param name="Ends">Where to read φ and φ†, for <see cref="Mode.Weight"/>.</param>
internal readonly record struct Request(Vec P, double Above = double.NaN, Ends? Ends = null);

/// <summary>The point at which a concentration is wanted, and the source.</summary>
internal sealed record Ends(Probe At, Probe Source);

/// <summary>
/// The principal eigenvalue at a tilt, with its gradient and its estimated relative error. F is NaN if there is none.
/// </summary>
internal sealed record Mode(Vec P, double F, Vec Xi, double Error)
{
    public Tensor Hessian { get; init; }

    /// <summary>The part of the error that no finer mesh would remove.</summary>
    public double Floor { get; init; }

    /// <summary>Each element's share of the error.</summary>
    public ImmutableArray<double> Indicators { get; init; } = [];

    /// <summary>The coefficients of φ, with its largest value at a vertex 1.</summary>
    public ImmutableArray<double> Function { get; init; } = [];

    /// <summary>φ(x) φ†(x₀) / ∫ φ φ†.</summary>
    public double Weight { get; init; }

    public bool Exists => double.IsFinite(F);

    public static Mode None(Vec p) => new(p, double.NaN, default, double.PositiveInfinity);
}

/// <summary>
/// A model of f: the numerical one, or a theory. It takes many tilts at once, since they share most of the work.
/// </summary>
internal interface ISpectrum
{
    Mode[] Modes(IReadOnlyList<Request> requests, Wants wants);
}
