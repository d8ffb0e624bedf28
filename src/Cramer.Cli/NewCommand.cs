using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Cli;

/// <summary><c>cramer new</c>.</summary>
internal static class NewCommand
{
    private static readonly Argument<string> File = new("FILE")
    {
        Description = "Where to write it. A file that is there is never replaced.",
        DefaultValueFactory = _ => "study.toml",
    };

    public static Verb Verb() =>
        new("new", "Write a commented study to start from.", "cramer new my-medium.toml", [File], Run);

    private static Fin<int> Run(Session session)
    {
        var path = session.Arguments.GetRequiredValue(File);
        if (string.IsNullOrWhiteSpace(path)) return Failure.BadInput($"The name of the file is empty.");
        if (Path.Exists(path))
            return Failure.BadInput($"{path} already exists, and was left as it is. Give another name.");

        using var template = typeof(NewCommand).Assembly.GetManifestResourceStream("new-study.toml")!;
        PendingFile.Write(path, template.CopyTo);
        var asTyped = path.Contains(' ') ? $"\"{path}\"" : path;
        session.Say($"Wrote {path}. Next: cramer run {asTyped} --out report");
        return ExitStatus.Fine;
    }
}
