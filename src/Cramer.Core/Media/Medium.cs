using Cramer.Media;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer;

/// <summary>Obstacles repeated on a lattice, and what diffuses between them. No two overlap or touch.</summary>
public sealed class Medium
{
    private Medium(PoreGeometry geometry, double diffusivity, Flow? flow = null, double wallRate = 0)
    {
        Geometry = geometry;
        Diffusivity = diffusivity;
        Flow = flow;
        WallRate = wallRate;
        Symmetry = flow is null ? geometry.Symmetry : geometry.Symmetry.Keeping(flow.Drive);
    }

    /// <summary>The lattice.</summary>
    public Lattice Lattice => Geometry.Lattice;

    /// <summary>The obstacles of one cell.</summary>
    public ImmutableArray<Obstacle> Obstacles => Geometry is ShapeGeometry shapes ? shapes.Arrangement.Obstacles : [];

    /// <summary>The molecular diffusivity.</summary>
    public double Diffusivity { get; }

    /// <summary>The fraction of the plane that is pore space.</summary>
    public double Porosity => Geometry.Porosity;

    internal PoreGeometry Geometry { get; }

    /// <summary>The pore length: the side of a square that holds one obstacle, on average.</summary>
    internal double Scale => Geometry.PoreLength;

    /// <summary>What drives the fluid, or null if it is at rest.</summary>
    internal Flow? Flow { get; }

    /// <summary>k in D ∂θ/∂n = −kθ, on every wall.</summary>
    internal double WallRate { get; }

    /// <summary>Whether nothing flows and no wall absorbs.</summary>
    internal bool IsStill => Flow is null && WallRate == 0;

    /// <summary>The same medium with no flow, and walls that absorb nothing.</summary>
    internal Medium Still => IsStill ? this : new Medium(Geometry, Diffusivity);

    /// <summary>
    /// The symmetries of f. For each S of the still medium, f(Sp; U) = f(p; S⁻¹U), so those that keep U remain.
    /// </summary>
    internal Symmetry Symmetry { get; }

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    internal Vec? Channel => Geometry.Channel;

    /// <summary>Whether the pore space is in one piece on the torus, so that it has one principal mode.</summary>
    internal bool HasOneRegion => Geometry.Regions == 1;

    /// <summary>Any obstacles, anywhere, on any lattice. Any consistent units work.</summary>
    public static Fin<Medium> Of(Lattice lattice, IEnumerable<Obstacle> obstacles, double diffusivity = 1) =>
        from valid in Checked(diffusivity)
        from shapes in ShapeGeometry.Of(lattice, [.. obstacles])
        select new Medium(shapes, valid);

    /// <summary>
    /// The paper's medium: one disc at the origin of the square lattice of side 2π, with diffusivity 1.
    /// </summary>
    public static Fin<Medium> Discs(double radius) =>
        from lattice in Lattice.Square()
        from disc in Obstacle.Disc(default, radius)
        from medium in Of(lattice, [disc])
        select medium;

    /// <summary>The same medium with a Stokes flow through its pores, in place of any that it had.</summary>
    public Fin<Medium> With(Flow flow)
    {
        ArgumentNullException.ThrowIfNull(flow);
        if (flow.Drive == default) return new Medium(Geometry, Diffusivity, null, WallRate);
        if (flow.Velocity is not { } mean)
            return Geometry.HasWalls
                ? new Medium(Geometry, Diffusivity, flow, WallRate)
                : Failure.BadInput(
                    $"A cell with no obstacle does not resist a pressure gradient.", "Give the velocity instead.");
        if (Channel is { } along && !Subspace.Line(along).Contains(mean))
            return Failure.BadInput($"The pore space connects only along {along}, so nothing can flow at {mean}.");
        return Admits(mean).Map(_ => new Medium(Geometry, Diffusivity, flow, WallRate));
    }

    /// <summary>The same medium with walls that absorb: D ∂θ/∂n = −kθ, for a rate k that is a speed.</summary>
    public Fin<Medium> WithWallRate(double rate)
    {
        if (rate != 0 && !Limits.IsSize(rate))
            return Failure.BadInput($"The wall rate must be zero, or positive and finite, not {rate:G6}.");
        var largest = Limits.Damkohler * Diffusivity / Scale;
        return rate > largest
            ? Failure.BadInput(
                $"The wall rate {rate:G6} is too large. In this medium it may be at most {largest:G4}.",
                "Walls with that rate already absorb all that reaches them.")
            : new Medium(Geometry, Diffusivity, Flow, Geometry.HasWalls ? rate : 0);
    }

    /// <summary>Whether a point lies in the pore space. The surface of an obstacle counts as pore.</summary>
    public bool IsPore(Vec point) => point.IsFinite && Geometry.IsPore(Lattice.Reduced().Countable(point));

    internal static Fin<Medium> OfMesh(Mesh mesh, double diffusivity = 1) =>
        from valid in Checked(diffusivity)
        from geometry in MeshGeometry.Of(mesh)
        select new Medium(geometry, valid);

    /// <summary>The coarsest mesh that follows the walls. The solver refines it where its error asks.</summary>
    internal Fin<Mesh> FirstMesh(Settings settings) => Geometry.FirstMesh(settings);

    /// <summary>The same pore space for another solute, whose diffusivity the caller knows to be valid.</summary>
    internal Medium WithDiffusivity(double diffusivity) => new(Geometry, diffusivity, Flow, WallRate);

    /// <summary>Refuses a mean velocity beyond the limit on the Péclet number.</summary>
    internal Fin<Unit> Admits(Vec mean)
    {
        var peclet = mean.Length * Scale / Diffusivity;
        return peclet <= Limits.Peclet * (1 + Limits.Rounded)
            ? Unit.Default
            : Failure.BadInput(
                $"The flow is too fast: its Péclet number is {peclet:G4}, and the limit is {Limits.Peclet:N0}.",
                FormattableString.Invariant($"The mean speed may be up to {Limits.Peclet * Diffusivity / Scale:G4}."));
    }

    private static Fin<double> Checked(double diffusivity) =>
        Limits.IsSize(diffusivity)
            ? diffusivity
            : Failure.BadInput($"The diffusivity must be positive and finite, not {diffusivity:G6}.");
}
