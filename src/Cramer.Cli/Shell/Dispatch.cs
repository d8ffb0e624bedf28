using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Diagnostics;
using Cramer.Pipeline.Studies;
using LanguageExt.Common;

namespace Cramer.Cli.Shell;

/// <summary>Where a command writes: results to one stream, progress and messages to the other.</summary>
internal sealed record Streams(TextWriter Output, TextWriter Messages, bool IsTerminal = false);

/// <summary>
/// Runs a command line. Whatever happens, the user gets a message and an exit status, and never a stack trace.
/// </summary>
internal static class Dispatch
{
    private const string FirstSteps = "cramer new study.toml\n  cramer run study.toml --out report";

    public static int Run(RootCommand root, string[] args, Streams streams, CancellationToken cancellation)
    {
        var words = args switch { [] => ["--help"], ["help", .. var rest] => [.. rest, "--help"], _ => args };

        // A file's name may start with @, which would otherwise name a file of options.
        var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var session = new Session(parsed, streams, cancellation);
        try
        {
            var status = Invoke(session, streams);
            streams.Output.Flush();
            return status;
        }
        catch (Exception e)
        {
            return session.Fail(Explain(e is AggregateException several ? several.Flatten().InnerExceptions[0] : e));
        }
        finally
        {
            session.Progress.Clear();
        }
    }

    private static int Invoke(Session session, Streams streams)
    {
        var parsed = session.Arguments;
        var command = parsed.CommandResult.Command;

        // The parser would look for an attribute that a native build leaves out.
        if (parsed.Tokens is [{ Value: "--version" }])
        {
            streams.Output.WriteLine(typeof(Dispatch).Assembly.GetName().Version!.ToString(3));
            return ExitStatus.Fine;
        }
        if (parsed.Action is not (null or System.CommandLine.Invocation.ParseErrorAction))
        {
            var configuration = new InvocationConfiguration { Output = streams.Output, Error = streams.Messages };
            var status = parsed.Invoke(configuration);
            if (parsed.Action is HelpAction)
                streams.Output.WriteLine($"Example:\n  {(command as Verb)?.Example ?? FirstSteps}");
            return status;
        }
        if (Misuse(parsed) is { } misuse)
        {
            var help = command is Verb ? $"cramer {command.Name} --help" : "cramer --help";
            return session.Fail(Error.New(ExitStatus.BadInput, $"{misuse} See: {help}"));
        }
        return ((Verb)command).Run(session).Match(status => status, session.Fail);
    }

    private static string? Misuse(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is not Verb)
        {
            string[] names = [.. command.Subcommands.Where(each => !each.Hidden).Select(each => each.Name)];
            return parsed.UnmatchedTokens is [var word, ..]
                ? $"Unknown command {Mistake.Quote(word)}. {Spelling.Suggest(word.ToLowerInvariant(), names)}"
                : "A command is needed.";
        }

        // The parser takes an option that it does not know for the name of a file.
        var before = "";
        foreach (var token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            var isForSbatch = before == "--sbatch";
            before = token.Value;
            if (isForSbatch) continue;
            if (token is not { Type: TokenType.Argument, Value: ['-', '-', ..] }) continue;
            string[] names = [.. command.Options.Where(each => !each.Hidden).Select(each => each.Name), "--help"];
            var option = token.Value.Split('=')[0];
            if (names.Contains(option)) return $"The option before {option} needs a value.";
            return $"Unknown option {Mistake.Quote(option)}. {Spelling.Suggest(option.ToLowerInvariant(), names)}";
        }
        if (parsed.UnmatchedTokens is [var stray, ..] && parsed.Tokens.Any(token => token.Value == "--at"))
            return $"{Mistake.Quote(stray)} belongs to no option. A point has a comma and no space, as in --at 1,0.";
        var errors = parsed.Errors.Select(error => error.Message).Distinct();
        return parsed.Errors.Count > 0 ? string.Join(' ', errors) : null;
    }

    private static Error Explain(Exception e) => e switch
    {
        OperationCanceledException => Error.New(ExitStatus.Interrupted, "Interrupted."),
        IOException or UnauthorizedAccessException => Error.New(ExitStatus.NotWritten, $"Could not write: {e.Message}"),
        OutOfMemoryException => Error.New(
            ExitStatus.BadInput, "Out of memory. Try fewer threads, points or obstacles, or a looser tolerance."),
        _ => Error.New(
            ExitStatus.Bug,
            $"This is a bug in Cramer; please report it with your study. {e.GetType().Name}{Where(e)}: {e.Message}"),
    };

    private static string Where(Exception e) =>
        new StackTrace(e).GetFrame(0) is { } frame && DiagnosticMethodInfo.Create(frame) is { } method
            ? $" in {method.DeclaringTypeName}.{method.Name}"
            : "";
}
