using Cramer.Geometry;
using LanguageExt;

namespace Cramer.Media;

/// <summary>
/// Where a medium's pore space lies, in two dimensions or three. It is a <see cref="PlaneGeometry"/>, which the finite
/// elements solve, or else a <see cref="GridGeometry"/>.
/// </summary>
internal abstract class PoreGeometry
{
    /// <summary>The lattice, on the vectors that its maker gave. A mirrored image's cell holds its copies.</summary>
    public abstract Lattice Lattice { get; }

    /// <summary>The fraction of the medium that is pore space, without sealed pores.</summary>
    public abstract double Porosity { get; }

    /// <summary>The same with the sealed pores.</summary>
    public abstract double TotalPorosity { get; }

    /// <summary>The size of a pore, such as the side of a square that holds one obstacle on average.</summary>
    public abstract double PoreLength { get; }

    public abstract Symmetry Symmetry { get; }

    /// <summary>The directions in which the pore space connects from cell to cell.</summary>
    public abstract Subspace Open { get; }

    /// <summary>The number of separate pieces of pore space on the torus, without sealed pores.</summary>
    public abstract int Regions { get; }

    /// <summary>Whether anything holds a flow back: a wall, or the surface of a permeable grain.</summary>
    public abstract bool HasWalls { get; }

    /// <summary>The sides of a voxel, if the medium is a network of them and no continuum.</summary>
    public virtual Vec? Voxel => null;

    /// <summary>The direction of the channels, if the pore space connects in that one alone.</summary>
    public Vec? Channel => Open.Axes is [var along] ? along : null;

    /// <summary>What a reader of any tails must know if there are several channels, and otherwise null.</summary>
    public string? ChannelWarning => Regions <= 1
        ? null
        : FormattableString.Invariant($"The pore space falls into {Regions} separate channels. ")
            + "κ is their mean. The eigenvalue, rate, fronts and drift are those of the fastest.";

    /// <summary>Finds how the pores connect, if that is still to do, with a question's threads.</summary>
    public virtual void Explore(Settings settings)
    {
    }

    /// <summary>The fraction of the medium that one material fills, without sealed parts. 0 is the pores.</summary>
    public abstract double Share(int phase);

    /// <summary>Whether a finite point lies in the connected pore space or on its wall.</summary>
    public abstract bool IsPore(Vec point);

    /// <summary>The material at a finite point that is not pore, or null where the solute cannot go.</summary>
    public abstract Fin<int?> GrainAt(Vec point);

    /// <summary>Whether a finite point lies in a sealed pore.</summary>
    public abstract bool IsSealed(Vec point);

    /// <summary>About the time in which the slowest permeable grain gives up its solute, or 0 if unknown.</summary>
    public virtual double HoldingTime(ImmutableArray<Material> materials) => 0;
}
