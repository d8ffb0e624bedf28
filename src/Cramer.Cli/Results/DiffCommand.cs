using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Diffing;
using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Cli.Results;

/// <summary><c>cramer diff</c>.</summary>
internal static class DiffCommand
{
    private const int Markdown = 3;

    private static readonly Argument<string> Before =
        ResultsOptions.Named(new Argument<string>("A") { Description = "A results folder. Alone, it is compared with its state in git." });

    private static readonly Argument<string> After =
        ResultsOptions.Named(new Argument<string>("B") { Description = "A later results folder.", Arity = ArgumentArity.ZeroOrOne });

    private static readonly System.CommandLine.Option<string> Against = new("--against")
    {
        Description = "The commit, branch or tag to compare a lone folder with. Default: HEAD.",
        HelpName = "REVISION",
    };

    private static readonly System.CommandLine.Option<string> Tolerance = new("--tolerance")
    {
        Description = "The relative change to let pass. Default: each column's own tolerance.",
        HelpName = "T",
    };

    private static readonly System.CommandLine.Option<int> Form = new("--format")
    {
        Description = "table is for reading, and the default; markdown suits a pull request.",
        HelpName = "table|csv|json|markdown",
        CustomParser = result => Common.Choice(result, ["table", "csv", "json", "markdown"]),
    };

    public static Verb Verb() => new(
        "diff",
        "Show what moved between two results, and why. The exit status is 1 if anything did.",
        "cramer diff results --against main --format markdown",
        [Before, After, Against, Tolerance, Form],
        Run);

    private static Fin<int> Run(Session session)
    {
        var arguments = session.Arguments;
        var (a, b, revision) = (arguments.GetRequiredValue(Before), arguments.GetValue(After), arguments.GetValue(Against));
        if (b is not null && revision is not null)
            return Failure.BadInput($"Give either a second folder or --against, not both.");
        var text = arguments.GetValue(Tolerance);
        double? tolerance = text is null ? null : Arithmetic.Constant(text).IfFail(double.NaN);
        if (tolerance is not (null or (>= 0 and < double.PositiveInfinity)))
            return Failure.BadInput($"--tolerance must be a number, 0 or more, not {Mistake.Quote(text!)}.");

        return
            from before in b is null ? Edition.InGit(a, revision ?? "HEAD") : Edition.InFolder(a)
            from after in Edition.InFolder(b ?? a)
            from changes in Pipeline.Storage.Disk.Reading<ImmutableArray<Change>>(b ?? a, () => ResultsDiff.Between(before, after, tolerance))
            select Print(changes, arguments.GetValue(Form), session.Output);
    }

    private static int Print(ImmutableArray<Change> changes, int form, TextWriter output)
    {
        if (form == Markdown)
            output.Write(ChangeReport.Markdown(changes));
        else if ((Format)form == Format.Table)
            output.Write(ChangeReport.Text(changes));
        else
            TablePrinter.Print(ChangeReport.Rows(changes), (Format)form, output);
        return changes.Any(change => change.IsNumerical) ? ExitStatus.FoundSomething : ExitStatus.Fine;
    }
}
