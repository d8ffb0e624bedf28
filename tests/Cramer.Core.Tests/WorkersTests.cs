namespace Cramer.Tests;

public class WorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Each_job_takes_all_its_steps_and_never_two_at_once(int threads)
    {
        var (steps, busy) = (new int[7], new int[7]);
        new Settings { Threads = threads }.InTurns(steps.Length, () => new object(), (job, _) =>
        {
            Assert.Equal(1, Interlocked.Increment(ref busy[job]));
            Thread.Yield();
            var hasMore = ++steps[job] < 10 * job;
            Interlocked.Decrement(ref busy[job]);
            return hasMore;
        });
        Assert.Equal([1, 10, 20, 30, 40, 50, 60], steps);
    }

    [Fact]
    public void Jobs_take_turns_so_that_none_is_left_to_run_alone()
    {
        var order = new List<int>();
        Media.OneThread.InTurns(3, () => new object(), (job, _) =>
        {
            order.Add(job);
            return order.Count <= 3;
        });
        Assert.Equal([0, 1, 2, 0, 1, 2], order);
    }

    [Fact]
    public void Cancellation_within_a_job_reaches_the_caller_unwrapped()
    {
        using var source = new CancellationTokenSource();
        var settings = new Settings { Threads = 2, Cancellation = source.Token };
        Assert.Throws<OperationCanceledException>(() => settings.InParallel(4, _ =>
        {
            source.Cancel();
            source.Token.ThrowIfCancellationRequested();
        }));
    }
}
