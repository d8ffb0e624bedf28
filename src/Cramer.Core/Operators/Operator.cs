using Cramer.Geometry;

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
        return Tilted(stiffness, skewX, skewY, spread: mass, mass);
    }

    /// <summary>The same with |p|² N for |p|² M, where K, B and N carry the weight mD, and M the weight m.</summary>
    private static Pencil Diffusion(ImmutableArray<Material> materials)
    {
        Coefficient m = site => materials[site.Phase].Partition;
        Coefficient mD = site => materials[site.Phase].Conductivity;
        var stiffness = new Form("stiffness", "K = ∫ mD ∇u·∇v", (u, v) => mD * (u.Dx * v.Dx + u.Dy * v.Dy));
        var mass = new Form("mass", "M = ∫ m u v", (u, v) => m * (u * v));
        var skewX = new Form(
            "skew_x", "The first component of B = ∫ mD (u ∇v − v ∇u)", (u, v) => mD * (u * v.Dx - u.Dx * v));
        var skewY = new Form("skew_y", "The second component of B", (u, v) => mD * (u * v.Dy - u.Dy * v));
        var spread = new Form("spread", "N = ∫ mD u v", (u, v) => mD * (u * v));
        return Tilted(stiffness, skewX, skewY, spread, mass);
    }

    private static Pencil Tilted(Form stiffness, Form skewX, Form skewY, Form spread, Form mass)
    {
        ImmutableArray<Term> terms =
        [
            new(-1, Dependence.Constant, stiffness),
            new(1, Dependence.P, skewX),
            new(1, Dependence.Q, skewY),
            new(1, Dependence.Square, spread),
        ];
        var marked = ImmutableArray.CreateRange(terms, term => term with { IsDiffusive = true });
        return new Pencil(marked, capacity: mass, energy: stiffness);
    }

    /// <summary>(−K − C − kW + p·(B + U) + |p|² M) φ = f M φ, with only the terms that the medium has.</summary>
    /// <param name="medium">The medium.</param>
    /// <param name="stokes">The velocity of its flow, if it has one that passes obstacles.</param>
    public static Operator Of(Medium medium, IVelocity? stokes = null)
    {
        var velocity = medium.Flow is null ? null : stokes ?? Uniform(medium);

        // Only the solute in the pores is carried along.
        var mobile = medium.HasGrains ? medium.Porosity / medium.Capacity : 1;
        var traits = new Traits
        {
            Dimensions = medium.Dimensions,
            Open = medium.Geometry.Open,
            Symmetry = medium.Symmetry,
            Envelope = new Envelope(medium.Materials.Max(own => own.Diffusivity), velocity?.Fastest ?? 0)
            {
                Voxel = medium.Geometry.Voxel,
            },
            Rest = medium.WallRate > 0 ? null : new RestMode(F: 0, Xi: mobile * (velocity?.Mean ?? default)),
            ErrorScale = medium.IsStill ? (f, _) => f : (f, g) => Math.Max(Math.Abs(f), g),
            PoreLength = medium.Scale,
            CellLength = medium.Lattice.CellLength,
            Contrast = Contrast.Of(medium),
            IsOnGrid = medium.Plane is null,
        };
        return new Operator(PencilOf(medium, velocity), medium.Diffusivity, traits);
    }

    private static Pencil PencilOf(Medium medium, IVelocity? velocity)
    {
        var materials = medium.WithDiffusivity(1).Materials;
        var diffusion = medium.HasGrains ? Diffusion(materials) : Diffusion();
        var terms = diffusion.Terms;
        if (medium.WallRate > 0)
        {
            Coefficient m = site => materials[site.Phase].Partition;
            var meaning = medium.HasGrains ? "W = ∫ m u v along the impermeable walls" : "W = ∫ u v along the walls";
            var wall = new Form("wall", meaning, (u, v) => m * (u * v), Support.Walls);
            terms = terms.Add(new Term(-medium.WallRate / medium.Diffusivity, Dependence.Constant, wall));
        }

        if (velocity is null) return new Pencil(terms, diffusion.Capacity, diffusion.Energy) { Materials = materials };
        var carried = Advection("", "the velocity", site => site.Velocity, medium.Diffusivity);
        var doubts = Advection("_error", "the velocity's error", site => site.VelocityError, medium.Diffusivity);
        return new Pencil([.. terms, .. carried], diffusion.Capacity, diffusion.Energy, doubts)
        {
            Materials = materials,
            Velocity = velocity,
        };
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
