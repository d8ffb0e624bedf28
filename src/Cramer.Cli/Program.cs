using System.CommandLine;
using System.Text;
using Cramer.Cli.Questions;
using Cramer.Cli.Results;
using Cramer.Cli.Shell;

namespace Cramer.Cli;

internal static class Program
{
    /// <summary>Large enough that a long table takes few calls to the system.</summary>
    private const int OutputBufferSize = 1 << 14;

    /// <summary>Every command, in the order that the help lists them.</summary>
    public static RootCommand Commands() => new("Diffusion and flow through periodic obstacles, tails included.")
    {
        DiffusivityQuestion.Verb(),
        FlowQuestions.Permeability(),
        FlowQuestions.Dispersion(),
        SpectrumQuestions.Eigenvalue(),
        SpectrumQuestions.Rate(),
        TransportQuestions.Concentration(),
        TransportQuestions.Arrival(),
        TransportQuestions.Front(),
        CuspQuestion.Verb(),
        NewCommand.Verb(),
        NewCommand.Sample(),
        ExportCommand.Verb(),
        RunCommand.Verb(),
        WhyCommand.Verb(),
        UpkeepCommands.Verify(),
        DiffCommand.Verb(),
        UpkeepCommands.Gc(),
        BuildCommand.Verb(),
    };

    private static int Main(string[] args)
    {
        Heap.UseHugePages();
        using var interruption = new Interruption();
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, OutputBufferSize);
        var messages = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        var streams = new Streams(output, messages, IsTerminal: !Console.IsErrorRedirected);
        return Dispatch.Run(Commands(), args, streams, interruption.Token);
    }
}
