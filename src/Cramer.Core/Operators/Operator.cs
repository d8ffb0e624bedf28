namespace Cramer.Operators;

/// <summary>The tilted operator of a plane medium: all that the solvers know of the physics.</summary>
/// <param name="Pencil">The eigenproblem, divided by <paramref name="Unit"/>.</param>
/// <param name="Unit">The molecular diffusivity. Without it, one set of matrices serves every solute.</param>
/// <param name="Traits">What is known of f, in the medium's units.</param>
internal sealed record Operator(Pencil Pencil, double Unit, Traits Traits)
{
    /// <summary>(−K + p·B + |p|² M) φ = f M φ.</summary>
    public static Pencil Diffusion()
    {
        var stiffness = new Form("stiffness", "K = ∫ ∇u·∇v", (u, v) => u.Dx * v.Dx + u.Dy * v.Dy);
        var mass = new Form("mass", "M = ∫ u v", (u, v) => u * v);
        var skewX = new Form("skew_x", "The first component of B = ∫ u ∇v − v ∇u", (u, v) => u * v.Dx - u.Dx * v);
        var skewY = new Form("skew_y", "The second component of B", (u, v) => u * v.Dy - u.Dy * v);
        ImmutableArray<Term> terms =
        [
            new(-1, Dependence.Constant, stiffness),
            new(1, Dependence.P, skewX),
            new(1, Dependence.Q, skewY),
            new(1, Dependence.Square, mass),
        ];
        return new Pencil(terms, capacity: mass, energy: stiffness);
    }

    /// <summary>(−K − C − kW + p·(B + U) + |p|² M) φ = f M φ, with only the terms that the medium has.</summary>
    /// <param name="medium">The medium.</param>
    /// <param name="stokes">The velocity of its flow, if it has one that passes obstacles.</param>
    public static Operator Of(Medium medium, IVelocity? stokes = null)
    {
        var velocity = medium.Flow is null ? null : stokes ?? Uniform(medium);
        var traits = new Traits
        {
            Dimensions = 2,
            Open = medium.Channel is { } along ? Subspace.Line(along) : Subspace.Plane,
            Symmetry = medium.Symmetry,
            Envelope = new Envelope(medium.Diffusivity, velocity?.Fastest ?? 0),
            Rest = medium.WallRate > 0 ? null : new RestMode(F: 0, Xi: velocity?.Mean ?? default),
            ErrorScale = medium.IsStill ? (f, _) => f : (f, g) => Math.Max(Math.Abs(f), g),
            PoreLength = medium.Scale,
            CellLength = medium.Lattice.Reduced().B.Length,
        };
        return new Operator(PencilOf(medium, velocity), medium.Diffusivity, traits);
    }

    private static Pencil PencilOf(Medium medium, IVelocity? velocity)
    {
        var diffusion = Diffusion();
        var terms = diffusion.Terms;
        if (medium.WallRate > 0)
        {
            var wall = new Form("wall", "W = ∫ u v along the walls", (u, v) => u * v, Support.Walls);
            terms = terms.Add(new Term(-medium.WallRate / medium.Diffusivity, Dependence.Constant, wall));
        }

        if (velocity is null) return new Pencil(terms, diffusion.Capacity, diffusion.Energy);
        var carried = Advection("", "the velocity", site => site.Velocity, medium.Diffusivity);
        var doubts = Advection("_error", "the velocity's error", site => site.VelocityError, medium.Diffusivity);
        return new Pencil([.. terms, .. carried], diffusion.Capacity, diffusion.Energy, doubts) { Velocity = velocity };
    }

    /// <summary>−C + p·U. C is left in its convective form, in which C·1 = 0 however rough the velocity is.</summary>
    private static ImmutableArray<Term> Advection(string suffix, string what, Func<Site, Vec> field, double unit)
    {
        Coefficient x = site => field(site).X;
        Coefficient y = site => field(site).Y;
        var advection = new Form(
            "advection" + suffix, $"C = ∫ v w·∇u, where w is {what}", (u, v) => x * (u.Dx * v) + y * (u.Dy * v));
        var driftX = new Form(
            "drift_x" + suffix, $"The first component of U = ∫ w u v, where w is {what}", (u, v) => x * (u * v));
        var driftY = new Form("drift_y" + suffix, "The second component of that", (u, v) => y * (u * v));
        return
        [
            new(-1 / unit, Dependence.Constant, advection),
            new(1 / unit, Dependence.P, driftX),
            new(1 / unit, Dependence.Q, driftY),
        ];
    }

    private static UniformVelocity Uniform(Medium medium) =>
        medium is { Geometry.HasWalls: false, Flow.Velocity: { } mean }
            ? new UniformVelocity(mean)
            : throw new ArgumentException("A flow past obstacles needs its Stokes velocity.", nameof(medium));
}
