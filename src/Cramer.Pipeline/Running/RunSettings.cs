using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Running;

/// <summary>How to run a graph. Nothing here changes a result.</summary>
internal sealed record RunSettings
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Stages run side by side only if together they need fewer bytes. The rest is for garbage.</summary>
    public double Memory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2.0;

    /// <summary>The last kind of stage to run. Results are published once no stage of any kind is left.</summary>
    public StageKind Through { get; init; } = StageKind.Figures;

    /// <summary>Whether a failed stage leaves the others to run and be published. Otherwise it ends the run.</summary>
    public bool KeepGoing { get; init; }

    /// <summary>Kept in the store, so that `why` and `verify` can make the graph again.</summary>
    public Declarations? Declarations { get; init; }

    /// <summary>The cluster's job that this run is, if any. The store keeps it with each stage computed.</summary>
    public string? Job { get; init; }

    /// <summary>Told a stage's name and reason as it starts. Like the others, it is called from any thread.</summary>
    public Action<string, string> Starting { get; init; } = (_, _) => { };

    /// <summary>Told a task, how much of it is done, and its total.</summary>
    public Action<string, int, int> Progress { get; init; } = (_, _, _) => { };

    /// <summary>Told how much longer the run should take, each time that a long stage ends.</summary>
    public Action<TimeSpan> TimeLeft { get; init; } = _ => { };

    /// <summary>Told what the user should know, such as that a file was removed.</summary>
    public Action<string> Tell { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }
}
