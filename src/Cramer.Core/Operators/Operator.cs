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

    public static Operator Of(Medium medium) => new(Diffusion(), medium.Diffusivity, new Traits
    {
        Dimensions = 2,
        Open = medium.Channel is { } along ? Subspace.Line(along) : Subspace.Plane,
        Symmetry = medium.Symmetry,
        Envelope = new Envelope(medium.Diffusivity),
        Rest = new RestMode(F: 0, Xi: default),
        ErrorScale = (f, _) => f,
        PoreLength = medium.Scale,
        CellLength = medium.Lattice.Reduced().B.Length,
    });
}
