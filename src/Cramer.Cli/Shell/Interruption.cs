using System.Runtime.InteropServices;

namespace Cramer.Cli.Shell;

/// <summary>
/// Ctrl-C and SIGTERM ask the work to stop. If it is slow to, or they come again, the process ends anyway.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>Long enough for a stage to notice, and short enough that Ctrl-C does not seem ignored.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;

    public Interruption() => signals =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
    ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var signal in signals) signal.Dispose();
        source.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();
        new Thread(GiveUp) { IsBackground = true }.Start();
    }

    private static void GiveUp()
    {
        Thread.Sleep(Patience);
        Environment.Exit(ExitStatus.Interrupted);
    }
}
