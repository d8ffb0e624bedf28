namespace Cramer.Operators;

/// <summary>f and ∇f at p = 0: minus the rate of decay, and the drift.</summary>
internal sealed record RestMode(double F, Vec Xi);

/// <summary>The bound f(p) ≤ D |p|² + U |p|, from the largest diffusivity D and the largest speed U.</summary>
internal sealed record Envelope(double Diffusivity, double Speed = 0)
{
    /// <summary>The sides h of a voxel, if there are any. Each p² in the bound is then 2 (cosh ph − 1)/h².</summary>
    public Vec? Voxel { get; init; }

    public double At(Vec p) =>
        Diffusivity * ByAxis(p, (part, h) => 2 * Math.Sinh(part * h / 2) / h).LengthSquared + Speed * p.Length;

    /// <summary>The gradient of the bound's diffusive part.</summary>
    public Vec Slope(Vec p) => 2 * Diffusivity * ByAxis(p, (part, h) => Math.Sinh(part * h) / h);

    /// <summary>The tilt at which <see cref="Slope"/> is a given velocity.</summary>
    public Vec TiltOf(Vec xi) => ByAxis(xi / (2 * Diffusivity), (part, h) => Math.Asinh(part * h) / h);

    /// <summary>Changes each component by the voxel's side along it. With no voxels nothing changes.</summary>
    private Vec ByAxis(Vec v, Func<double, double, double> change) => Voxel is { } h
        ? new Vec(change(v.X, h.X), change(v.Y, h.Y), v.Z == 0 ? 0 : change(v.Z, h.Z))
        : v;
}

/// <summary>What is known of f before anything is solved. Every shortcut that a solver takes starts here.</summary>
internal sealed record Traits
{
    /// <summary>At this |p| h, an empty image's f lies 2 % above the continuum's.</summary>
    private const double CoarseTilt = 0.5;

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

    /// <summary>κ, once it has been computed so that searches can start from it.</summary>
    public Tensor? Kappa { get; init; }

    /// <summary>Whether f comes from the grid engine, whose solves are dear and take turns.</summary>
    public bool IsOnGrid { get; init; }

    /// <summary>Whether f has one resolution only, so that a mode, once found, is never found better.</summary>
    public bool IsNetwork => Envelope.Voxel is not null;

    /// <summary>How far a cloud may spread before a cell has mixed. f is quadratic well below its inverse.</summary>
    public double MixingLength =>
        Contrast is { } grains ? CellLength * Math.Sqrt(grains.Mean / grains.Slowest) : CellLength;

    public bool IsOpenEverywhere => Open.Rank == Dimensions;

    /// <summary>Whether f is a quadratic form near p = 0, up to terms of the fourth order.</summary>
    public bool IsQuadraticAtRest => Rest is { F: 0 } && Symmetry.IsReciprocal;

    /// <summary>The largest speed times the pore length, over the diffusivity.</summary>
    public double Briskness => Envelope.Speed * PoreLength / (Contrast?.Fluid ?? Envelope.Diffusivity);

    /// <summary>What to say of a result that rests on a tilt, if the voxels show at that tilt.</summary>
    public string? GridWarning(Vec p) =>
        Envelope.Voxel is { } h && Enumerable.Range(0, Dimensions).Any(k => Math.Abs(p[k] * h[k]) > CoarseTilt)
            ? FormattableString.Invariant($"|p| times the voxel's side is above {CoarseTilt}, so the result feels the ")
                + "grid, and not only the pores. Subdivide the image to see by how much."
            : null;

    /// <summary>A value below f(p). Since f is convex, it lies above its tangent at p = 0.</summary>
    public double Below(Vec p) => Rest is { } rest ? rest.F + rest.Xi.Dot(p) : double.NegativeInfinity;
}
