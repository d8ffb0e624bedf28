using Cramer.Cli.Shell;
using Cramer.Figures;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Pipeline.Upkeep;
using LanguageExt;
using static Cramer.Cli.Results.ResultsOptions;

namespace Cramer.Cli.Results;

/// <summary><c>cramer verify</c> and <c>cramer gc</c>.</summary>
internal static class UpkeepCommands
{
    public static Verb Verify() => new(
        "verify",
        "Check every hash in a results folder. The exit status is 1 if anything is wrong.",
        "cramer verify results --recompute",
        [Folder, Recompute, Common.Format, Common.Threads],
        Verify);

    public static Verb Gc() => new(
        "gc",
        "Remove from the store what no current result uses.",
        "cramer gc results --dry-run",
        [Folder, DryRun, Common.Format],
        Collect);

    private static Fin<int> Verify(Session session)
    {
        var folder = session.Arguments.GetRequiredValue(Folder);
        var recompute = session.Arguments.GetValue(Recompute);
        GraphMaker? make = recompute ? declarations => DeclaredGraph.Of(declarations) : null;
        return Verifier.Verify(folder, SettingsOf(session), make).Map(verification =>
        {
            var findings = verification.Findings;
            var rows = new Table(
                "What is wrong",
                Column.Text("file", "its path in the folder", findings.Select(finding => finding.File)),
                Column.Text("problem", "missing, damaged or differs", findings.Select(finding => finding.Problem)),
                Column.Text("stage", "the stage behind it", findings.Select(finding => finding.Stage)),
                Column.Text("detail", "how it differs", findings.Select(finding => finding.Detail)));
            Answer(session, rows, Conclusion(verification, recompute));
            return findings.IsEmpty ? ExitStatus.Fine : ExitStatus.FoundSomething;
        });
    }

    private static string Conclusion(Verification verification, bool recomputed)
    {
        var (files, findings) = verification;
        if (findings.IsEmpty)
            return $"All {files} files are intact{(recomputed ? ", and computing again gives the same results" : "")}.";
        if (findings.All(finding => finding.Problem == Finding.Differs))
        {
            return "Every file is intact, but computing again from today's studies and code "
                + $"differs in {findings.Length} places.";
        }
        return $"{findings.Length} found wrong, of {files} files. The next run rebuilds what it needs.";
    }

    private static Fin<int> Collect(Session session)
    {
        var folder = session.Arguments.GetRequiredValue(Folder);
        var dry = session.Arguments.GetValue(DryRun);
        return Collector.Collect(folder, dry, SettingsOf(session)).Map(garbage =>
        {
            var rows = new Table(
                "What no current result uses",
                Column.Text("file", "its path in the folder", garbage.Select(file => file.File)),
                Column.Real("bytes", "its size", garbage.Select(file => (double)file.Bytes)));
            var megabytes = new Precision(2).Format(garbage.Sum(file => file.Bytes) / 1e6);
            Answer(session, rows, garbage.IsEmpty
                ? "Nothing to remove."
                : $"{(dry ? "Would remove" : "Removed")} {garbage.Length} files, {megabytes} MB.");
            return ExitStatus.Fine;
        });
    }

    // People get a closing sentence, and no bare header.
    private static void Answer(Session session, Table rows, string sentence)
    {
        if (session.Format != Format.Table || rows.Rows > 0)
            session.Print(rows);
        if (session.Format == Format.Table)
            session.Output.WriteLine(sentence);
    }
}
