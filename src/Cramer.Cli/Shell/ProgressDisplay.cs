namespace Cramer.Cli.Shell;

/// <summary>
/// A bar on a terminal, plain lines in a log, and nothing for work that is soon done. Any thread may call it.
/// </summary>
internal sealed class ProgressDisplay(TextWriter messages, bool isTerminal, TimeProvider clock)
{
    private const int BarWidth = 24;
    private const int TaskWidth = 34;

    // The first report waits, so that quick work shows nothing. A bar is redrawn often, and a log is kept short.
    private readonly TimeSpan firstPause = TimeSpan.FromSeconds(isTerminal ? 0.4 : 1.5);
    private readonly TimeSpan laterPause = TimeSpan.FromSeconds(isTerminal ? 0.1 : 2);

    private readonly Lock gate = new();
    private long last = clock.GetTimestamp();
    private bool hasReported;
    private int drawn;

    public void Report(string task, int done, int total)
    {
        lock (gate)
        {
            if (clock.GetElapsedTime(last) < (hasReported ? laterPause : firstPause)) return;
            last = clock.GetTimestamp();
            hasReported = true;
            var plain = string.Concat(task.Where(c => !char.IsControl(c)));
            if (isTerminal) Draw(Bar(plain, done, total));
            else Write($"{plain}: {done} of {total}{messages.NewLine}");
        }
    }

    /// <summary>Writes a line without tangling it with the bar.</summary>
    public void Interject(string line)
    {
        lock (gate)
        {
            Clear();
            Write(line + messages.NewLine);
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            if (drawn > 0) Draw("");
        }
    }

    // It stays within 80 columns, since a line that wraps cannot be drawn over.
    private static string Bar(string task, int done, int total)
    {
        var filled = (int)(BarWidth * Math.Clamp(done / Math.Max(1.0, total), 0, 1));
        var name = task.Length > TaskWidth ? $"...{task[^(TaskWidth - 3)..]}" : task;
        return $"[{new string('#', filled)}{new string('-', BarWidth - filled)}] {name} {done}/{total}";
    }

    private void Draw(string bar)
    {
        Write($"\r{bar.PadRight(drawn)}\r");
        drawn = bar.Length;
    }

    private void Write(string text)
    {
        try
        {
            messages.Write(text);
        }
        catch (IOException)
        {
            // A log on a full disk must not cost the results, and there is nowhere left to say so.
        }
    }
}
