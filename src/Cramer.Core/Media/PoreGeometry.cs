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

    /// <summary>The fraction of the plane that is pore space, without sealed pores.</summary>
    public abstract double Porosity { get; }

    /// <summary>The side of a square that holds one obstacle, on average.</summary>
    public abstract double PoreLength { get; }

    public abstract Symmetry Symmetry { get; }

    /// <summary>The open part and the sealed pores. Null for shapes that cannot cut the pore space.</summary>
    public abstract PoreSplit? Split { get; }

    /// <summary>The pores that are left out of the porosity and of every answer, or null if there are none.</summary>
    public Mesh? Sealed => Split is { Sealed.Triangles.IsEmpty: false } ? Split.Sealed : null;

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    public Vec? Channel => Split?.Connectivity.Channel;

    /// <summary>The number of separate pieces of pore space on the torus.</summary>
    public int Regions => Split?.Connectivity.Regions.Length ?? 1;

    /// <summary>What a reader of any tails must know if there are several channels, and otherwise null.</summary>
    public string? ChannelWarning => Regions == 1
        ? null
        : FormattableString.Invariant($"The pore space falls into {Regions} separate channels. ")
            + "κ is their mean. The eigenvalue, rate, fronts and drift are those of the fastest.";

    /// <summary>Whether anything holds a flow back: a wall, or the surface of a permeable grain.</summary>
    public abstract bool HasWalls { get; }

    /// <summary>The fraction of the plane that one phase fills. That of the pores is the porosity.</summary>
    public abstract double Share(int phase);

    /// <summary>Whether a finite point lies in the pore space or on a wall.</summary>
    public abstract bool IsPore(Vec point);

    /// <summary>The coarsest mesh that follows the walls. The solver refines it where its error asks.</summary>
    public abstract Fin<Mesh> FirstMesh(Settings settings);
}
