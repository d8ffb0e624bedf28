namespace Cramer.Spectrum;

/// <summary>What to compute beside f and ∇f.</summary>
[Flags]
internal enum Wants
{
    None = 0,
    Hessian = 1,
    Indicators = 2,
    Function = 4,

    /// <summary>The Hessian to the tolerance, where a few digits would do for Newton's method.</summary>
    SettledHessian = 8 | Hessian,

    /// <summary>φ, φ† and their slopes, for <see cref="Mode.Span"/>.</summary>
    Span = 16 | Hessian,
}

/// <summary>A tilt at which to find the principal mode.</summary>
/// <param name="P">The tilt.</param>
/// <param name="Above">A value thought to lie just above f, or NaN. It only saves time.</param>
/// <param name="Ends">Where to read φ and φ†, for <see cref="Mode.Weight"/>.</param>
internal readonly record struct Request(Vec P, double Above = double.NaN, Ends? Ends = null)
{
    /// <summary>The steps after which the solve is to be given up, if it has a limit beside the engine's own.</summary>
    public int? MostSteps { get; init; }

    /// <summary>Modes at other tilts, from which f may be foretold. They too only save time.</summary>
    public Mode[]? Landmarks { get; init; }

    /// <summary>The largest <see cref="Mode.PrefactorError"/> to allow, if the usual is too much.</summary>
    public double? PrefactorAim { get; init; }

    /// <summary>Whether ∇f only steers a search, so that half of the digits of f will do for it.</summary>
    public bool IsSlopeRough { get; init; }
}

/// <summary>The point at which a concentration is wanted, and the source.</summary>
internal sealed record Ends(Vec At, Vec Source);

/// <summary>The principal eigenvalue at a tilt.</summary>
/// <param name="P">The tilt.</param>
/// <param name="F">f, or NaN if no principal mode was found.</param>
/// <param name="Xi">∇f.</param>
/// <param name="Error">The estimated error of f, as a fraction of <see cref="Scale"/>.</param>
internal sealed record Mode(Vec P, double F, Vec Xi, double Error)
{
    /// <summary>The size to which the error is relative.</summary>
    public double Scale { get; init; } = Math.Abs(F);

    public Tensor Hessian { get; init; }

    /// <summary>The mean of the diffusivity under m φ φ†. The terms that add up to f are this times |p|².</summary>
    public double Diffusivity { get; init; }

    /// <summary>The part of the error that no finer resolution would remove.</summary>
    public double Floor { get; init; }

    /// <summary>The part of the floor that differs at random from one solve to the next.</summary>
    public double Jitter { get; init; }

    /// <summary>How far the flow's own error moves f, with its sign.</summary>
    public double Bias { get; init; }

    /// <summary>At p = 0, how far it moves ∇f.</summary>
    public Vec BiasSlope { get; init; }

    /// <summary>The part of the error that only a more accurate flow would remove.</summary>
    public double FlowError => Bias == 0 ? 0 : Math.Abs(Bias) / Scale;

    public double FlowFraction => Bias == 0 ? 0 : FlowError / Error;

    /// <summary>The share of the error in each part of the medium, as the engine divides it.</summary>
    public ImmutableArray<double> Indicators { get; init; } = [];

    /// <summary>φ in the engine's unknowns, with 1 as its largest value at a node.</summary>
    public ImmutableArray<double> Function { get; init; } = [];

    /// <summary>φ and its slopes by p and by q, and then the same of φ†, in the engine's unknowns.</summary>
    public ImmutableArray<float[]> Span { get; init; } = [];

    /// <summary>|cell| φ(x) φ†(x₀) / ∫ φ φ†.</summary>
    public double Weight { get; init; }

    /// <summary>What a grid, or interpolation, leaves in ln(weight / √det Hessian).</summary>
    public double PrefactorError { get; init; }

    /// <summary>What the solve cost, in steps of iteration, whether or not it found the mode.</summary>
    public int Steps { get; init; }

    /// <summary>Whether the tilt is large, and φ is either not resolved or all but nil where φ† is large.</summary>
    public bool IsSteep { get; init; }

    /// <summary>Whether a flow makes f rest on parts of φ that are smaller than its usual error.</summary>
    public bool IsFaint { get; init; }

    public bool Exists => double.IsFinite(F);

    /// <summary>The rate function at <see cref="Xi"/>.</summary>
    public double G => P.Dot(Xi) - F;

    public static Mode None(Vec p) => new(p, double.NaN, default, double.PositiveInfinity);

    /// <summary>The mode at the image of its tilt under a symmetry of f.</summary>
    public Mode Carried(Isometry map) => this with { P = map * P, Xi = map * Xi, Hessian = map.Carry(Hessian) };

    /// <summary>The same mode, with f and its derivatives multiplied by a unit of diffusivity.</summary>
    public Mode Times(double unit) => this with
    {
        F = unit * F,
        Xi = unit * Xi,
        Hessian = unit * Hessian,
        Scale = unit * Scale,
        Bias = unit * Bias,
        Diffusivity = unit * Diffusivity,
    };
}
