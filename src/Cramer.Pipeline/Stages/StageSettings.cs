using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Stages;

internal static class StageSettings
{
    /// <summary>A study's settings, with the running stage's threads, progress and cancellation.</summary>
    public static Settings Settings(this IStageContext context, Settings settings) => settings with
    {
        Threads = context.Threads,
        Cancellation = context.Cancellation,
        Progress = progress => context.Report(progress.Task, progress.Done, progress.Total),
    };
}
