using Cramer.Media;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer;

/// <summary>Obstacles repeated on a lattice, and what diffuses between them. No two overlap or touch.</summary>
public sealed class Medium
{
    private Medium(PoreGeometry geometry, double diffusivity)
    {
        Geometry = geometry;
        Diffusivity = diffusivity;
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

    internal Symmetry Symmetry => Geometry.Symmetry;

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

    /// <summary>Whether a point lies in the pore space. The surface of an obstacle counts as pore.</summary>
    public bool IsPore(Vec point) => point.IsFinite && Geometry.IsPore(Lattice.Reduced().Countable(point));

    internal static Fin<Medium> OfMesh(Mesh mesh, double diffusivity = 1) =>
        from valid in Checked(diffusivity)
        from geometry in MeshGeometry.Of(mesh)
        select new Medium(geometry, valid);

    /// <summary>The coarsest mesh that follows the walls. The solver refines it where its error asks.</summary>
    internal Fin<Mesh> FirstMesh(Settings settings) => Geometry.FirstMesh(settings);

    /// <summary>The same pore space for another solute, whose diffusivity the caller knows to be valid.</summary>
    internal Medium WithDiffusivity(double diffusivity) => new(Geometry, diffusivity);

    private static Fin<double> Checked(double diffusivity) =>
        Limits.IsSize(diffusivity)
            ? diffusivity
            : Failure.BadInput($"The diffusivity must be positive and finite, not {diffusivity:G6}.");
}
