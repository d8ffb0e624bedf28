using Cramer.Cli.Results;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using LanguageExt;

namespace Cramer.Cli.Cluster;

/// <summary>What <c>--slurm</c> adds to a run.</summary>
internal static class ClusterRun
{
    /// <summary>Computes the unfinished cases on the cluster, or in a dry run prints the script that would.</summary>
    public static Fin<Unit> Compute(
        Session session, Declarations declarations, StageGraph graph, SbatchOptions options, RunSettings settings)
    {
        var arguments = session.Arguments;
        var request = new ClusterRequest(
            declarations,
            graph,
            arguments.GetRequiredValue(ResultsOptions.Out),
            options,
            arguments.GetValue(ClusterOptions.Jobs),
            arguments.GetValue(Common.Threads));
        var submitter = new Submitter(
            request, new SlurmCommands(), settings, time => session.Cancellation.WaitHandle.WaitOne(time));
        if (!ClusterOptions.PrintsScript(arguments)) return submitter.Run();
        return submitter.Script().Map(script =>
        {
            session.Output.Write(script);
            return Unit.Default;
        });
    }
}
