using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Tests.Running;

public sealed class CostTests
{
    [Theory]
    [InlineData(5, 4, 1)]
    [InlineData(15, 4, 1)]
    [InlineData(25, 4, 2)]
    [InlineData(100, 2, 2)]
    [InlineData(100, 1, 1)]
    public void Stages_run_side_by_side_as_far_as_memory_and_queues_allow(double memory, int queues, int together)
    {
        using var bench = new Bench();
        using var meeting = new Barrier(together);
        List<int> company = [];
        var running = 0;
        StageResult Work()
        {
            lock (company) company.Add(++running);
            Assert.True(meeting.SignalAndWait(TimeSpan.FromSeconds(30)));
            Thread.Sleep(20);
            lock (company) running--;
            return new StageResult(("done", new Document("done")));
        }

        var stages = Enumerable.Range(0, 4).Select(k => new Stage($"large-{k}", StageKind.Eigensolve, _ => Work())
        {
            Cost = new(1, Bytes: 10),
            Queue = $"queue-{k % queues}",
        });
        var settings = bench.Settings with { Threads = 4, Memory = memory };
        Runner.Run(Bench.GraphOf([.. stages]), bench.Results, settings).ThrowIfFail();
        Assert.Equal((4, together), (company.Count, company.Max()));
    }

    [Fact]
    public void The_time_left_follows_the_work_of_the_stages_that_must_still_run()
    {
        Stage Of(string name, double work) =>
            new(name, StageKind.Eigensolve, _ => new StageResult()) { Cost = new(work, 0) };
        Stage[] stages = [Of("cached", 100), Of("first", 1), Of("second", 4), Of("third", 2)];
        List<double> seconds = [];
        var clock = new Clock();
        var settings = new RunSettings { TimeLeft = left => seconds.Add(left.TotalSeconds) };
        var forecast = new Forecast(Bench.GraphOf(stages), settings, clock);
        forecast.Settled(stages[0]);
        foreach (var stage in stages[1..])
        {
            forecast.Starting(stage);
            clock.Seconds += 10 * (long)stage.Cost.Work;
            forecast.Settled(stage);
        }
        Assert.Equal([60, 20, 0], seconds);
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long GetTimestamp() => Seconds * TimestampFrequency;
    }
}
