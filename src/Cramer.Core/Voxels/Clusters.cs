namespace Cramer.Voxels;

/// <summary>A connected piece of a grid that spans the repeated medium.</summary>
/// <param name="Open">The directions in which it does.</param>
/// <param name="FirstCell">Its first cell.</param>
internal sealed record Cluster(Subspace Open, int FirstCell);

/// <summary>The connected pieces of a grid. A cell is live if its piece spans the medium, and sealed if not.</summary>
internal sealed class Clusters(int[] labels, byte[] faces, ImmutableArray<Cluster> spanning, int sealedCount)
{
    public const int SolidLabel = -1;

    public const int SealedLabel = -2;

    /// <summary>For each live cell, its place in <see cref="Spanning"/>. The others have the two labels.</summary>
    public ReadOnlySpan<int> Labels => labels;

    /// <summary>For each cell, a bit for each face that conducts. Faces on a mirror count.</summary>
    public ReadOnlySpan<byte> Faces => faces;

    public ImmutableArray<Cluster> Spanning { get; } = spanning;

    /// <summary>The number of pieces that span in no direction.</summary>
    public int SealedCount { get; } = sealedCount;

    /// <summary>The directions in which anything spreads. Its rank is 0 if all is sealed.</summary>
    public Subspace Open { get; } =
        Winding.Span(spanning.Select(cluster => cluster.Open).Distinct().SelectMany(open => open.Axes));

    public bool IsLive(int cell) => labels[cell] >= 0;

    public bool IsSealed(int cell) => labels[cell] == SealedLabel;
}
