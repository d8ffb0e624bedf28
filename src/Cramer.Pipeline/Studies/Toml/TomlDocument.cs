using System.Text.RegularExpressions;
using LanguageExt;
using LanguageExt.Common;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Cramer.Pipeline.Studies;

/// <summary>As much of a TOML file as could be read, and the faults in its syntax.</summary>
internal sealed partial record TomlDocument(Node.Keyed Root, ImmutableArray<Error> Mistakes)
{
    // Each repair parses the file again, so a long file gets fewer of them.
    private const int MostRepairs = 50;
    private const int MostCharactersParsedAgain = 300_000;

    /// <summary>Tomlyn's message may quote the file, at any length.</summary>
    private const int LongestFault = 200;

    public static Fin<TomlDocument> Parse(PlainText text) => Parse(text.File, text.Content, []);

    // A line whose value is not TOML is noted and given a stand-in, and the file is parsed again: one run finds every
    // mistake.
    private static Fin<TomlDocument> Parse(string file, string content, ImmutableArray<Mistake> unreadable)
    {
        try
        {
            var syntax = SyntaxParser.Parse(content, file, validate: false);
            var fault = syntax.Diagnostics.Where(each => each.Kind == DiagnosticMessageKind.Error)
                .MinBy(each => each.Span.Start.Line);
            return fault is null
                ? TreeBuilder.Build(file, syntax, unreadable)
                : Repair(file, content, unreadable, fault.Span.Start.Line, fault.Message);
        }
        catch (TomlException e)
        {
            return new Place(file, e.Line ?? 0).Mistake($"The study is nested too deeply, or is not TOML.");
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws on an escape that names no character, and does not say where it is.
            var line = Array.FindIndex(
                content.Split('\n'), line => line.Split('#')[0].Contains("\\u", StringComparison.OrdinalIgnoreCase));
            return Repair(file, content, unreadable, line, "A backslash starts an escape that names no character");
        }
    }

    private static Fin<TomlDocument> Repair(
        string file, string content, ImmutableArray<Mistake> unreadable, int line, string fault)
    {
        var lines = content.Split('\n');
        var index = Math.Clamp(line, 0, lines.Length - 1);
        var place = new Place(file, index + 1);
        var assignment = Assignment().Match(lines[index]);
        var mistake = new Mistake(place, Explain(assignment.Groups["value"].Value.Trim(), fault));

        // A fault that outlives the repair of its line comes from a bracket or a quote left open above it.
        if (unreadable.Any(earlier => earlier.Place == place))
            return Mistake.Together(
                [.. unreadable.SkipLast(1), place.Mistake($"A bracket or a quote above this line is not closed.")]);
        var repairsAllowed = Math.Min(MostRepairs, MostCharactersParsedAgain / content.Length);
        if (!assignment.Success || unreadable.Length >= repairsAllowed)
            return Mistake.Together([.. unreadable, mistake]);
        lines[index] = $"{assignment.Groups["key"].Value} = 0";
        return Parse(file, string.Join('\n', lines), unreadable.Add(mistake));
    }

    private static string Explain(string value, string fault) => value switch
    {
        ['“' or '”' or '‘' or '„' or '«', ..] => "These quotes are typographic. Write straight ones: \"...\".",
        ['"', ..] when value.Contains('\\') =>
            "A backslash has a meaning inside \"...\". Write / in its place, or use '...'.",
        _ when DecimalComma().IsMatch(value) =>
            $"{Mistake.Quote(value)} has a decimal comma. A study needs a decimal point.",
        _ when BarePoint().IsMatch(value) => "A number needs a digit on each side of its point, as in 0.5 or 5.0.",
        _ when Unquoted().IsMatch(value) => $"Words and arithmetic need quotes, as in {Mistake.Quote(value)}.",
        ['[', ..] when !value.Contains('"') && value.Any(c => char.IsLetter(c) && c is not ('e' or 'E')) =>
            "Words and arithmetic in a list need quotes, as in [\"pi/2\", 0].",
        _ => $"This is not valid TOML. {Printable(fault).TrimEnd('.')}.",
    };

    private static string Printable(string fault) =>
        string.Concat(fault.Take(LongestFault).Where(c => !char.IsControl(c)));

    [GeneratedRegex(@"^\s*(?<key>[A-Za-z0-9_.-]+)\s*=(?<value>[^#]*)")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"^[+-]?\d+,\d+([eE][+-]?\d+)?$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"(^|[\[ ,+-])\.\d|\d\.($|[\] ,eE])")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"^[^""'\[{]+$")]
    private static partial Regex Unquoted();
}
