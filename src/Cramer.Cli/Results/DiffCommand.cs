using Cramer.Cli.Shell;
using Cramer.Pipeline.Diffing;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Studies;
using LanguageExt;
using static Cramer.Cli.Results.ResultsOptions;

namespace Cramer.Cli.Results;

internal enum DiffFormat
{
    Table,
    Csv,
    Json,
    Markdown,
}

/// <summary><c>cramer diff</c>.</summary>
internal static class DiffCommand
{
    public static Verb Verb() => new(
        "diff",
        "Show what moved between two results, and why. The exit status is 1 if anything did.",
        "cramer diff results --against main --format markdown",
        [Before, After, Against, DiffTolerance, DiffForm],
        Run);

    private static Fin<int> Run(Session session)
    {
        var arguments = session.Arguments;
        var (a, b, revision) = (arguments.GetRequiredValue(Before), arguments.GetValue(After), arguments.GetValue(Against));
        if (b is not null && revision is not null)
            return Failure.BadInput($"Give either a second folder or --against, not both.");
        var text = arguments.GetValue(DiffTolerance);
        double? tolerance = text is null ? null : Arithmetic.Constant(text).IfFail(double.NaN);
        if (tolerance is not (null or (>= 0 and < double.PositiveInfinity)))
            return Failure.BadInput($"--tolerance must be a number, 0 or more, not {Mistake.Quote(text!)}.");

        return
            from before in b is null ? Edition.InGit(a, revision ?? "HEAD") : Edition.InFolder(a)
            from after in Edition.InFolder(b ?? a)
            from changes in Disk.Reading<ImmutableArray<Change>>(b ?? a, () => ResultsDiff.Between(before, after, tolerance))
            select Print(changes, arguments.GetValue(DiffForm), session.Output);
    }

    private static int Print(ImmutableArray<Change> changes, DiffFormat form, TextWriter output)
    {
        if (form == DiffFormat.Markdown)
            output.Write(ChangeReport.Markdown(changes));
        else if (form == DiffFormat.Table)
            output.Write(ChangeReport.Text(changes));
        else
            TablePrinter.Print(ChangeReport.Rows(changes), form == DiffFormat.Csv ? Format.Csv : Format.Json, output);
        return changes.Any(change => change.IsNumerical) ? ExitStatus.FoundSomething : ExitStatus.Fine;
    }
}
