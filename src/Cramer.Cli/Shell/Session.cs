using System.CommandLine;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Cli.Shell;

/// <summary>One run of a command: what was typed, and the ways to answer.</summary>
internal sealed class Session(ParseResult arguments, Streams streams, CancellationToken cancellation)
{
    public ParseResult Arguments => arguments;

    /// <summary>Cancelled by Ctrl-C and SIGTERM.</summary>
    public CancellationToken Cancellation => cancellation;

    public ProgressDisplay Progress { get; } = new(streams.Messages, streams.IsTerminal, TimeProvider.System);

    /// <summary>Standard output, with the progress bar out of the way.</summary>
    public TextWriter Output
    {
        get
        {
            Progress.Clear();
            return streams.Output;
        }
    }

    /// <summary>The value of <see cref="Common.Format"/>.</summary>
    public Format Format => arguments.GetValue(Common.Format);

    /// <summary>The value of <see cref="Common.Threads"/>.</summary>
    public int Threads => arguments.GetValue(Common.Threads) ?? Environment.ProcessorCount;

    /// <summary>
    /// Reads <see cref="Common.Study"/>, with <c>--set</c> and <c>--tolerance</c> applied, and prints its warnings.
    /// </summary>
    public Fin<Study> LoadStudy()
    {
        var overrides = new Overrides([.. arguments.GetValue(Common.Set) ?? []], arguments.GetValue(Common.Tolerance));
        var path = arguments.GetRequiredValue(Common.Study);
        return StudyFile.Load(path, overrides, beforeImage: () => Rehearsal.Start(Threads)).Map(study =>
        {
            foreach (var warning in study.Warnings) Warn(warning);
            return study;
        });
    }

    /// <summary>The given settings, with this run's threads, progress display and cancellation.</summary>
    public Settings Attend(Settings settings, string label = "") => settings with
    {
        Threads = Threads,
        Cancellation = cancellation,
        Progress = step => Progress.Report(label == "" ? step.Task : $"{label}: {step.Task}", step.Done, step.Total),
    };

    /// <summary>Prints a table in the format that was asked for.</summary>
    public void Print(Table table) => TablePrinter.Print(table, Format, Output, Threads);

    /// <summary>A line on standard error. Any thread may call it.</summary>
    public void Say(string message) => Progress.Interject(message);

    public void Warn(string warning) => Say($"warning: {warning}");

    /// <summary>Prints an error, and gives its exit status.</summary>
    public int Fail(Error error)
    {
        var eachLineMarked = $"error: {error.Message.Replace("\n", "\nerror: ")}";
        Say(error.Code == ExitStatus.Interrupted ? error.Message : eachLineMarked);
        return error.Code is > 0 and <= byte.MaxValue ? error.Code : ExitStatus.BadInput;
    }
}
