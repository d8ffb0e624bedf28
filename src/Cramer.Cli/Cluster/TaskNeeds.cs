namespace Cramer.Cli.Cluster;

/// <summary>What each task asks for.</summary>
/// <param name="Cores">Its threads.</param>
/// <param name="Megabytes">Null leaves the memory to the user's options, or to the cluster.</param>
internal sealed record TaskNeeds(int Cores, long? Megabytes)
{
    private const double Megabyte = 1 << 20;

    /// <summary>Stages on a mesh declare no cost. This holds a run of a hundred discs.</summary>
    private const double LeastBytes = 3072 * Megabyte;

    /// <summary>The runner keeps half of the heap for garbage, and .NET gives the heap 3/4 of a limit.</summary>
    private const double Headroom = 2 / 0.75;

    /// <summary>About what nodes have for each core, so that a large case uses the cores that it displaces.</summary>
    private const double BytesPerCore = 3072 * Megabyte;

    /// <summary>Beyond this a solve waits on memory, and a task waits longer in the queue.</summary>
    private const int MostCores = 8;

    /// <param name="studyBytes">What it takes to hold the study, with its images, which every task reads.</param>
    /// <param name="stageBytes">What the largest stage holds.</param>
    /// <param name="threads">The user's choice, if any.</param>
    /// <param name="limits">The cluster's.</param>
    public static TaskNeeds Of(double studyBytes, double stageBytes, int? threads, ClusterLimits limits)
    {
        var bytes = Math.Max(LeastBytes, Headroom * (studyBytes + stageBytes));
        var cores = (int)Math.Min(Math.Ceiling(bytes / BytesPerCore), Math.Min(MostCores, limits.Cores));
        var megabytes = (long)Math.Ceiling(bytes / Megabyte);
        return new(threads ?? cores, limits.Megabytes is { } most ? Math.Min(megabytes, most) : null);
    }
}
