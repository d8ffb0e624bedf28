using System.Globalization;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// Where something was written: a file or an option, and a line counted from 1, or 0 for the whole of it.
/// </summary>
internal readonly record struct Place(string File, int Line = 0)
{
    public Error Mistake(FormattableString text) => new Mistake(this, text.ToString(CultureInfo.InvariantCulture));

    /// <summary>An error that knows no place, put here.</summary>
    public Error Blame(Error error) =>
        error is Studies.Mistake or ManyErrors ? error : new Mistake(this, error.Message);

    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}

/// <summary>Something wrong in a user's file.</summary>
internal sealed record Mistake(Place Place, string Text) : Expected($"{Place}: {Text}", Failure.BadInputCode)
{
    /// <summary>About a screenful.</summary>
    private const int MostShown = 50;

    /// <summary>Enough characters to know the text by, with room left on the line for what is wrong with it.</summary>
    private const int LongestQuote = 60;

    /// <summary>Whether the medium is well described, but its pores lead nowhere.</summary>
    public bool IsBlocked => Text.StartsWith(Failure.Blocked, StringComparison.Ordinal);

    public static Error Together(IEnumerable<Error> mistakes) => Error.Many(mistakes.ToArray());

    /// <summary>The errors that were added together to make this one.</summary>
    public static IEnumerable<Error> Within(Error error) =>
        error is ManyErrors many ? many.Errors.SelectMany(Within) : [error];

    /// <summary>One error that lists each mistake once, a line each, in the order of the files.</summary>
    public static Error Report(Error error)
    {
        string[] lines =
        [
            .. Within(error)
                .GroupBy(each => (each as Mistake)?.Place.File)
                .SelectMany(file => file.OrderBy(each => (each as Mistake)?.Place.Line))
                .Select(each => each.Message)
                .Distinct(),
        ];
        string[] rest = lines.Length > MostShown ? [$"... and {lines.Length - MostShown} more mistakes."] : [];
        return Error.New(Failure.BadInputCode, string.Join('\n', [.. lines.Take(MostShown), .. rest]));
    }

    /// <summary>A user's text, fit to stand in a message: short, in quotes, and without control characters.</summary>
    public static string Quote(string text)
    {
        var shown = string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > LongestQuote ? $"\"{shown}...\"" : $"\"{shown}\"";
    }
}
