using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Media;

/// <summary>
/// Where a medium's pore space lies. It is one of the cases in this folder: <see cref="ShapeGeometry"/> or
/// <see cref="MeshGeometry"/>.
/// </summary>
internal abstract class PoreGeometry
{
    /// <summary>The lattice, on the vectors that its maker gave.</summary>
    public abstract Lattice Lattice { get; }

    /// <summary>The fraction of the plane that is pore space.</summary>
    public abstract double Porosity { get; }

    /// <summary>The side of a square that holds one obstacle, on average.</summary>
    public abstract double PoreLength { get; }

    public abstract Symmetry Symmetry { get; }

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    public abstract Vec? Channel { get; }

    /// <summary>The number of separate pieces of pore space on the torus.</summary>
    public abstract int Regions { get; }

    public abstract bool HasWalls { get; }

    /// <summary>The fraction of the plane that one phase fills. That of the pores is the porosity.</summary>
    public abstract double Share(int phase);

    /// <summary>Whether a finite point lies in the pore space or on a wall.</summary>
    public abstract bool IsPore(Vec point);

    /// <summary>The coarsest mesh that follows the walls. The solver refines it where its error asks.</summary>
    public abstract Fin<Mesh> FirstMesh(Settings settings);
}
