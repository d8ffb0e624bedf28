using Cramer.Voxels;

namespace Cramer.Media;

/// <summary>A medium that lies on a grid: an image, or smooth solids. Its clusters are found when asked for.</summary>
internal abstract class GridGeometry : PoreGeometry
{
    /// <summary>The grid that shows how the pores connect. For an image it is the medium itself.</summary>
    public abstract Grid Grid { get; }

    public override Subspace Open => Clusters.Open;

    public override int Regions => Clusters.Spanning.Length;

    /// <summary>A question finds the clusters first, with its own threads, so one thread is enough here.</summary>
    public Clusters Clusters => Grid.Clusters(new Settings { Threads = 1 });
}
