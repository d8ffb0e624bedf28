namespace Cramer.Operators;

/// <summary>f and ∇f at p = 0: minus the rate of decay, and the drift.</summary>
internal sealed record RestMode(double F, Vec Xi);

/// <summary>The bound f(p) ≤ D |p|² + U |p|, from the largest diffusivity D and the largest speed U.</summary>
internal sealed record Envelope(double Diffusivity, double Speed = 0)
{
    public double At(Vec p) => Diffusivity * p.LengthSquared + Speed * p.Length;
}

/// <summary>What is known of f before anything is solved. Every shortcut that a solver takes starts here.</summary>
internal sealed record Traits
{
    public required int Dimensions { get; init; }

    /// <summary>The directions in which the solute can spread. Across them f does not vary.</summary>
    public required Subspace Open { get; init; }

    public required Symmetry Symmetry { get; init; }

    public required Envelope Envelope { get; init; }

    /// <summary>The mode at p = 0, if it is known without a solve.</summary>
    public required RestMode? Rest { get; init; }

    /// <summary>From f and g, the size to which an error is relative.</summary>
    public required Func<double, double, double> ErrorScale { get; init; }

    /// <summary>The size of a pore. Tilts are small or large beside its inverse.</summary>
    public required double PoreLength { get; init; }

    /// <summary>The longest of the lattice's shortest periods.</summary>
    public required double CellLength { get; init; }

    /// <summary>The scales that permeable grains bring, if there are any.</summary>
    public Contrast? Contrast { get; init; }

    /// <summary>How far a cloud may spread before a cell has mixed. f is quadratic well below its inverse.</summary>
    public double MixingLength =>
        Contrast is { } grains ? CellLength * Math.Sqrt(grains.Mean / grains.Slowest) : CellLength;

    public bool IsOpenEverywhere => Open.Rank == Dimensions;

    /// <summary>Whether f is a quadratic form near p = 0, up to terms of the fourth order.</summary>
    public bool IsQuadraticAtRest => Rest is { F: 0 } && Symmetry.IsReciprocal;

    /// <summary>The largest speed times the pore length, over the diffusivity.</summary>
    public double Briskness => Envelope.Speed * PoreLength / (Contrast?.Fluid ?? Envelope.Diffusivity);

    /// <summary>A value below f(p). Since f is convex, it lies above its tangent at p = 0.</summary>
    public double Below(Vec p) => Rest is { } rest ? rest.F + rest.Xi.Dot(p) : double.NegativeInfinity;
}
