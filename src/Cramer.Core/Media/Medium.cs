using Cramer.Geometry;
using Cramer.Media;
using Cramer.Meshing;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer;

/// <summary>Obstacles repeated on a lattice, and what diffuses between them.</summary>
public sealed class Medium
{
    /// <summary>In space, each further digit costs about a hundred times the work.</summary>
    private const double ToleranceOfSolids = 1e-3;

    private readonly Lazy<double> capacity;
    private readonly Lazy<double> holdingTime;

    private Medium(PoreGeometry geometry, ImmutableArray<Material> materials, Flow? flow = null, double wallRate = 0)
    {
        Geometry = geometry;
        Materials = materials;
        capacity = new(() => materials.Select((material, phase) => material.Partition * geometry.Share(phase)).Sum());
        holdingTime = new(() => geometry.HoldingTime(materials));
        Flow = flow;
        WallRate = wallRate;
        Symmetry = flow is null ? geometry.Symmetry : geometry.Symmetry.Keeping(flow.Drive);
    }

    /// <summary>The lattice.</summary>
    public Lattice Lattice => Geometry.Lattice;

    /// <summary>2 for a plane medium, and 3 for one in space.</summary>
    public int Dimensions => Lattice.Dimensions;

    /// <summary>The obstacles of one cell, at each of its sites.</summary>
    public ImmutableArray<Obstacle> Obstacles => Geometry switch
    {
        ShapeGeometry shapes => shapes.Arrangement.Obstacles,
        SolidGeometry space => [.. space.Solids.Select(Obstacle.Of)],
        _ => [],
    };

    /// <summary>The molecular diffusivity, in the pores.</summary>
    public double Diffusivity => Materials[Triangle.Pore].Diffusivity;

    /// <summary>The fraction of the medium that is pore space, without sealed pores.</summary>
    public double Porosity => Geometry.Porosity;

    internal PoreGeometry Geometry { get; }

    /// <summary>The tolerance if the user gives none.</summary>
    internal double UsualTolerance => Geometry is SolidGeometry ? ToleranceOfSolids : Settings.UsualTolerance;

    /// <summary>The geometry, if triangles fill it. Any other lies on a grid.</summary>
    internal PlaneGeometry? Plane => Geometry as PlaneGeometry;

    /// <summary>What fills each phase of a mesh: first the pores, and then the permeable grains.</summary>
    internal ImmutableArray<Material> Materials { get; }

    /// <summary>Whether anything but the pores lets the solute in.</summary>
    internal bool HasGrains => Materials.Length > 1;

    /// <summary>The cell's mean of the partition m. With no permeable grains it is the porosity.</summary>
    internal double Capacity => capacity.Value;

    /// <summary>About the time in which the slowest permeable grain gives up its solute; zero with none.</summary>
    internal double HoldingTime => HasGrains ? holdingTime.Value : 0;

    /// <summary>The pore length: the side of a square that holds one obstacle, on average.</summary>
    internal double Scale => Geometry.PoreLength;

    /// <summary>What drives the fluid, or null if it is at rest.</summary>
    internal Flow? Flow { get; }

    /// <summary>Why the mean velocity is impossible, if it does not follow the channel.</summary>
    internal Error? Crossflow => Flow?.Velocity is { } mean && Channel is { } along && !Geometry.Open.Contains(mean)
        ? Failure.BadInput($"The pore space connects only along {along}, so nothing can flow at {mean}.")
        : null;

    /// <summary>k in D ∂θ/∂n = −kθ, on every wall.</summary>
    internal double WallRate { get; }

    /// <summary>Whether nothing flows and no wall absorbs.</summary>
    internal bool IsStill => Flow is null && WallRate == 0;

    /// <summary>The same medium with no flow, and walls that absorb nothing.</summary>
    internal Medium Still => IsStill ? this : new Medium(Geometry, Materials);

    /// <summary>
    /// The symmetries of f. For each S of the still medium, f(Sp; U) = f(p; S⁻¹U), so those that keep U remain.
    /// </summary>
    internal Symmetry Symmetry { get; }

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    internal Vec? Channel => Geometry.Channel;

    /// <summary>
    /// The distance between the images of a plane channel, or 1 if there is none. A release stays in one image, and so
    /// is spread over a strip of the medium that is so wide.
    /// </summary>
    internal double Spacing => Plane?.Period is { } period ? Lattice.Area / period.Length : 1;

    /// <summary>Whether the pore space is in one piece on the torus, so that it has one principal mode.</summary>
    internal bool HasOneRegion => Geometry.Regions == 1;

    /// <summary>Whether the solute meets anything impermeable. Only that can absorb it.</summary>
    private bool HasSolidWalls =>
        HasGrains && Plane is { } plane ? plane.HasSolidWalls : Geometry.HasWalls;

    /// <summary>Any obstacles that do not touch, anywhere, on any lattice. Any consistent units work.</summary>
    public static Fin<Medium> Of(Lattice lattice, IEnumerable<Obstacle> obstacles, double diffusivity = 1) =>
        OfShapes(lattice, [.. obstacles], diffusivity, overlap: false);

    /// <summary>The network of an image's voxels, in which neighbours that share a face exchange solute.</summary>
    public static Fin<Medium> Of(Image image) => Of(image, 1);

    /// <summary>The same, with a diffusivity in the pores that is not 1.</summary>
    public static Fin<Medium> Of(Image image, double diffusivity)
    {
        ArgumentNullException.ThrowIfNull(image);
        return
            from valid in Checked(diffusivity, image.Materials)
            from voxels in ImageGeometry.Of(image, valid)
            select new Medium(voxels, valid);
    }

    /// <summary>Obstacles that may touch and overlap, their own images too. The solid is their union.</summary>
    public static Fin<Medium> Merged(Lattice lattice, IEnumerable<Obstacle> obstacles, double diffusivity = 1) =>
        OfShapes(lattice, [.. obstacles], diffusivity, overlap: true);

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
        return Driven(flow).Bind<Medium>(driven => driven.Crossflow is { } refusal ? refusal : driven);
    }

    /// <summary>The same, but a flow across a channel is refused only by the questions that depend on it.</summary>
    internal Fin<Medium> Driven(Flow flow)
    {
        if (flow.Drive == default) return new Medium(Geometry, Materials, null, WallRate);
        if (Plane is null) return NotOnGrid("A flow");
        if (flow.Drive.Z != 0) return Failure.BadInput($"The medium is plane, so nothing flows along z.");
        if (flow.Velocity is not { } mean)
            return Geometry.HasWalls
                ? new Medium(Geometry, Materials, flow, WallRate)
                : Failure.BadInput(
                    $"A cell with no obstacle does not resist a pressure gradient.", "Give the velocity instead.");
        return Admits(mean).Map(_ => new Medium(Geometry, Materials, flow, WallRate));
    }

    /// <summary>The same medium with walls that absorb: D ∂θ/∂n = −kθ, for a rate k that is a speed.</summary>
    public Fin<Medium> WithWallRate(double rate)
    {
        if (rate != 0 && !Limits.IsSize(rate))
            return Failure.BadInput($"The wall rate must be zero, or positive and finite, not {rate:G6}.");
        if (Plane is null) return rate == 0 ? this : NotOnGrid("Absorption at the walls");
        var largest = Limits.Damkohler * Diffusivity / Scale;
        return rate > largest
            ? Failure.BadInput(
                $"The wall rate {rate:G6} is too large. In this medium it may be at most {largest:G4}.",
                "Walls with that rate already absorb all that reaches them.")
            : new Medium(Geometry, Materials, Flow, rate > 0 && HasSolidWalls ? rate : 0);
    }

    /// <summary>Whether a point lies in the pore space. The surface of an obstacle counts as pore.</summary>
    public bool IsPore(Vec point) => point.IsFinite && Geometry.IsPore(Lattice.Reduced().Countable(point));

    /// <summary>Whether the solute can be at a point: in the pores, or in a permeable grain.</summary>
    internal bool IsOpen(Vec point) => PartitionAt(point).Exists(m => m > 0);

    /// <summary>m at a point: 1 in the pores and on their walls, and 0 where the solute cannot go.</summary>
    internal Fin<double> PartitionAt(Vec point)
    {
        if (IsPore(point)) return 1;
        if (!HasGrains) return 0;
        return Geometry.GrainAt(point).Map(grain => grain is { } phase ? Materials[phase].Partition : 0);
    }

    /// <summary>A user's mesh, in which a triangle of phase k + 1 is filled with the k-th of some materials.</summary>
    internal static Fin<Medium> OfMesh(Mesh mesh, double diffusivity = 1, IEnumerable<Material>? materials = null) =>
        from valid in Checked(diffusivity, [.. materials ?? []])
        from geometry in MeshGeometry.Of(mesh)
        select new Medium(geometry, valid);

    /// <summary>The medium that fills a part of this one's mesh, with the same walls and no flow.</summary>
    internal Fin<Medium> Within(Mesh part) => MeshGeometry.Of(part, Scale).Map(Within);

    internal Medium Within(PoreGeometry part) => new(part, Materials, null, WallRate);

    /// <summary>The coarsest mesh that follows the walls. The solver refines it where its error asks.</summary>
    internal Fin<Mesh> FirstMesh(Settings settings) => Plane?.FirstMesh(settings) ?? NotOnGrid("A mesh");

    /// <summary>The refusal of what only the finite elements do.</summary>
    internal static Error NotOnGrid(string what, string? advice = null) =>
        Failure.BadInput($"{what} is not available for images or in space, only for plane shapes and meshes.", advice);

    /// <summary>The same medium with another valid diffusivity in the pores, and the grains' in proportion.</summary>
    internal Medium WithDiffusivity(double diffusivity)
    {
        Material Scaled(Material own) => own with { Diffusivity = own.Diffusivity / Diffusivity * diffusivity };
        return new Medium(Geometry, [.. Materials.Select(Scaled)], Flow, WallRate);
    }

    /// <summary>Refuses a mean velocity beyond the limit on the Péclet number.</summary>
    /// <param name="mean">The mean velocity in the pores.</param>
    /// <param name="doubt">The fraction by which it may be too large, if it is only rough.</param>
    internal Fin<Unit> Admits(Vec mean, double doubt = 0)
    {
        var peclet = (1 - doubt) * mean.Length * Scale / Diffusivity;
        var stated = FormattableString.Invariant($"{(doubt > 0 ? "at least " : "")}{peclet:G4}");
        return peclet <= Limits.Peclet * (1 + Limits.Rounded)
            ? Unit.Default
            : Failure.BadInput(
                $"The flow is too fast: its Péclet number is {stated}, and the limit is {Limits.Peclet:N0}.",
                FormattableString.Invariant($"The mean speed may be up to {Limits.Peclet * Diffusivity / Scale:G4}."));
    }

    private static Fin<Medium> OfShapes(
        Lattice lattice, ImmutableArray<Obstacle> obstacles, double diffusivity, bool overlap) =>
        from valid in Checked(diffusivity, Material.Of(obstacles))
        from geometry in GeometryOf(lattice, obstacles, overlap)
        select new Medium(geometry, valid);

    private static Fin<PoreGeometry> GeometryOf(Lattice lattice, ImmutableArray<Obstacle> obstacles, bool overlap)
    {
        var mismatches = obstacles.Select((one, k) => lattice.Mismatch(one.Dimensions, Clearance.Name(obstacles, k)));
        if (mismatches.OfType<Error>().FirstOrDefault() is { } mismatch) return mismatch;
        if (lattice.Dimensions == 2) return ShapeGeometry.Of(lattice, obstacles, overlap).Map(PoreGeometry (x) => x);
        return
            from solids in SolidArrangement.Of(lattice, obstacles, overlap)
            from space in SolidGeometry.Of(lattice.Sides, solids)
            select (PoreGeometry)space;
    }

    /// <summary>The materials of all phases, from the pores' diffusivity and the materials of the grains.</summary>
    private static Fin<ImmutableArray<Material>> Checked(double diffusivity, ImmutableArray<Material> grains)
    {
        if (!Limits.IsSize(diffusivity))
            return Failure.BadInput($"The diffusivity must be positive and finite, not {diffusivity:G6}.");
        foreach (var (inside, partition) in grains)
        {
            if (!Limits.IsContrast(inside / diffusivity))
                return Failure.BadInput(
                    $"A grain's diffusivity must be 1e-6 to 1e6 times the pores' {diffusivity:G6}, not {inside:G6}.",
                    "A diffusivity of 0 makes it impermeable.");
            if (!Limits.IsContrast(partition))
                return Failure.BadInput($"A grain's partition must be from 1e-6 to 1e6, not {partition:G6}.");
        }

        return grains.Insert(Triangle.Pore, new Material(diffusivity, 1));
    }
}
