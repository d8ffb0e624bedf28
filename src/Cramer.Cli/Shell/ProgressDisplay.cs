namespace Cramer.Cli.Shell;

/// <summary>
/// A bar on a terminal, plain lines in a log, and nothing for work that is soon done. Any thread may call it.
/// </summary>
internal sealed class ProgressDisplay(TextWriter messages, bool isTerminal, TimeProvider clock)
{
    private const int BarWidth = 24;
    private const int TaskWidth = 34;

    /// <summary>So many seconds are given in minutes, and so many minutes in hours.</summary>
    private const double MostOfUnit = 100;

    // The first report waits, so that quick work shows nothing. A bar is redrawn often, and a log is kept short.
    private readonly TimeSpan firstPause = TimeSpan.FromSeconds(isTerminal ? 0.4 : 1.5);
    private readonly TimeSpan laterPause = TimeSpan.FromSeconds(isTerminal ? 0.1 : 2);

    private readonly Lock gate = new();
    private long last = clock.GetTimestamp();
    private bool hasReported;
    private int drawn;
    private (long Since, TimeSpan Left)? expected;

    /// <summary>From now on, each report counts down from this time.</summary>
    public void Expect(TimeSpan left)
    {
        lock (gate)
            expected = (clock.GetTimestamp(), left);
    }

    public void Report(string task, int done, int total)
    {
        lock (gate)
        {
            if (clock.GetElapsedTime(last) < (hasReported ? laterPause : firstPause)) return;
            last = clock.GetTimestamp();
            hasReported = true;
            var plain = string.Concat(task.Where(c => !char.IsControl(c)));
            var left = expected is var (since, then) ? InWords(then - clock.GetElapsedTime(since)) : "";
            if (isTerminal) Draw(Bar(plain, done, total, left));
            else Write($"{plain}: {done} of {total}{left}{messages.NewLine}");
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

    private static string InWords(TimeSpan left) => left switch
    {
        { TotalSeconds: < 1 } => "",
        { TotalSeconds: < MostOfUnit and var seconds } => $", {seconds:F0} s left",
        { TotalMinutes: < MostOfUnit and var minutes } => $", {minutes:F0} min left",
        { TotalHours: var hours } => $", {hours:F0} h left",
    };

    // It stays within 80 columns, since a line that wraps cannot be drawn over.
    private static string Bar(string task, int done, int total, string left)
    {
        var filled = (int)(BarWidth * Math.Clamp(done / Math.Max(1.0, total), 0, 1));
        var room = TaskWidth - left.Length;
        var name = task.Length > room ? $"...{task[^(room - 3)..]}" : task;
        return $"[{new string('#', filled)}{new string('-', BarWidth - filled)}] {name} {done}/{total}{left}";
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
