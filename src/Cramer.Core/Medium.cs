using Cramer.Geometry;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer;

/// <summary>Obstacles repeated on a lattice, and what diffuses between them. No two obstacles overlap or touch.</summary>
public sealed class Medium
{
    private Medium(
        Lattice lattice, ImmutableArray<Obstacle> obstacles, double diffusivity, ImmutableArray<Throat> throats, Mesh? given)
    {
        (Lattice, Obstacles, Diffusivity, Throats, Given) = (lattice, obstacles, diffusivity, throats, given);
        Porosity = given is null ? 1 - obstacles.Sum(obstacle => obstacle.Area) / lattice.Area : given.Area / lattice.Area;
        Scale = PoreLength(lattice, given?.Holes ?? obstacles.Length);
        Symmetry = given is null ? Symmetry.Of(lattice.Reduced(), obstacles) : Symmetry.Reciprocity;
        (Channel, HasOneRegion) = given?.Connectivity is { } connectivity
            ? (connectivity.Channel, connectivity.Regions.Length == 1)
            : (null, true);
    }

    /// <summary>The lattice.</summary>
    public Lattice Lattice { get; }

    /// <summary>The obstacles of one cell.</summary>
    public ImmutableArray<Obstacle> Obstacles { get; }

    /// <summary>The molecular diffusivity.</summary>
    public double Diffusivity { get; }

    /// <summary>The fraction of the plane that is pore space.</summary>
    public double Porosity { get; }

    /// <summary>The pore length: the side of a square that holds one obstacle, on average.</summary>
    internal double Scale { get; }

    internal Symmetry Symmetry { get; }

    /// <summary>The direction of the channels, if the pore space connects in that one alone. Only a mesh can have them.</summary>
    internal Vec? Channel { get; }

    /// <summary>Whether the pore space is in one piece on the torus, so that it has one principal mode.</summary>
    internal bool HasOneRegion { get; }

    /// <summary>The narrow places, with images counted on the reduced lattice.</summary>
    internal ImmutableArray<Throat> Throats { get; }

    /// <summary>The user's own mesh of the pore space, which stands in place of obstacles.</summary>
    internal Mesh? Given { get; }

    /// <summary>Any obstacles, anywhere, on any lattice. Any consistent units work.</summary>
    public static Fin<Medium> Of(Lattice lattice, IEnumerable<Obstacle> obstacles, double diffusivity = 1)
    {
        var all = obstacles.ToImmutableArray();
        if (all.Length > Limits.Obstacles)
            return Failure.BadInput($"A cell may hold {Limits.Obstacles} obstacles, but has {all.Length}.");
        var points = all.Sum(obstacle => obstacle.Kind is ShapeKind.Polygon or ShapeKind.Curve ? obstacle.Numbers.Length / 2 : 0);
        if (points > Limits.Points)
            return Failure.BadInput($"A cell's polygons and curves may have {Limits.Points} points, but have {points}.");

        return Checked(diffusivity)
            .Bind(_ => Clearance.Throats(lattice.Reduced(), all, Limits.Gap * PoreLength(lattice, all.Length)))
            .Map(throats => new Medium(lattice, all, diffusivity, throats, null));
    }

    /// <summary>The paper's medium: one disc at the origin of the square lattice of side 2π, with diffusivity 1.</summary>
    public static Fin<Medium> Discs(double radius) =>
        Lattice.Square().Bind(lattice => Obstacle.Disc(default, radius).Bind(disc => Of(lattice, [disc])));

    /// <summary>Whether a point lies in the pore space. The surface of an obstacle counts as pore.</summary>
    public bool IsPore(Vec point)
    {
        if (!point.IsFinite) return false;
        if (Given is not null) return Given.Locate(point) is not null;
        var cell = Lattice.Reduced();
        return !Obstacles.Any(obstacle =>
            cell.Around(point - obstacle.Centre, obstacle.Radius).Any(image => obstacle.Encloses(point - cell.Shift(image))));
    }

    internal static Fin<Medium> OfMesh(Mesh mesh, double diffusivity = 1) =>
        Checked(diffusivity).Bind<Medium>(_ => mesh.Connectivity.Rank > 0
            ? new Medium(mesh.Lattice, [], diffusivity, [], mesh)
            : Failure.BadInput($"The pore space does not connect from cell to cell in any direction, so nothing spreads."));

    private static double PoreLength(Lattice lattice, int obstacles) => Math.Sqrt(lattice.Area / Math.Max(1, obstacles));

    private static Fin<double> Checked(double diffusivity) =>
        Limits.IsSize(diffusivity)
            ? diffusivity
            : Failure.BadInput($"The diffusivity must be positive and finite, not {diffusivity:G6}.");
}
