using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Running;

/// <summary>
/// The time that a run still needs, from how fast its stages have done the work that they declare. Any thread may call
/// it.
/// </summary>
internal sealed class Forecast(StageGraph graph, RunSettings settings, TimeProvider clock)
{
    /// <summary>A stage that is running is on average this far through.</summary>
    private const double Underway = 0.5;

    private readonly Lock gate = new();
    private readonly int costly = graph.Stages.Count(stage => stage.Cost.Work != 0);
    private readonly Dictionary<string, double> running = [];
    private double unsettled = graph.Stages.Sum(stage => stage.Cost.Work);
    private int settled;
    private long? start;
    private double done;

    public void Starting(Stage stage)
    {
        if (stage.Cost.Work == 0) return;
        lock (gate)
        {
            start ??= clock.GetTimestamp();
            running[stage.Name] = stage.Cost.Work;
        }
    }

    /// <summary>The stage ran, or was found not to need to.</summary>
    public void Settled(Stage stage)
    {
        if (stage.Cost.Work == 0) return;
        lock (gate)
        {
            settled++;
            unsettled -= stage.Cost.Work;
            if (!running.Remove(stage.Name, out var work)) return;
            done += work;
            var begun = Underway * running.Values.Sum();
            var left = Math.Max(0, unsettled - begun);
            settings.TimeLeft(clock.GetElapsedTime(start!.Value) * (left / (done + begun)));
            settings.Progress("long stages", settled, costly);
        }
    }
}
