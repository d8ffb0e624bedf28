using System.CommandLine;
using System.Text;
using Cramer.Cli.Questions;
using Cramer.Cli.Results;
using Cramer.Cli.Shell;

namespace Cramer.Cli;

internal static class Program
{
    /// <summary>Every command, in the order that the help lists them.</summary>
    public static RootCommand Commands() => new("Diffusion through periodic obstacles, tails included.")
    {
        DiffusivityQuestion.Verb(),
        SpectrumQuestions.Eigenvalue(),
        SpectrumQuestions.Rate(),
        TransportQuestions.Concentration(),
        TransportQuestions.Front(),
        CuspQuestion.Verb(),
        NewCommand.Verb(),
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
        var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 14);
        var messages = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
        return Dispatch.Run(Commands(), args, new Streams(output, messages, !Console.IsErrorRedirected), interruption.Token);
    }
}
