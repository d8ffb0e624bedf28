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
        var first = arguments.GetRequiredValue(Before);
        var second = arguments.GetValue(After);
        var revision = arguments.GetValue(Against);
        if (second is not null && revision is not null)
            return Failure.BadInput($"Give either a second folder or --against, not both.");
        var text = arguments.GetValue(DiffTolerance);
        double? tolerance = text is null ? null : Arithmetic.Constant(text).IfFail(double.NaN);
        if (tolerance is not (null or (>= 0 and < double.PositiveInfinity)))
            return Failure.BadInput($"--tolerance must be a number, 0 or more, not {Mistake.Quote(text!)}.");

        var later = second ?? first;
        return
            from before in second is null ? Edition.InGit(first, revision ?? "HEAD") : Edition.InFolder(first)
            from after in Edition.InFolder(later)
            from changes in Disk.Reading(later, () => Prelude.FinSucc(ResultsDiff.Between(before, after, tolerance)))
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
