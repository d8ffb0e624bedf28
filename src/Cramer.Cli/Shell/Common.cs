using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Cramer.Pipeline.Studies;

namespace Cramer.Cli.Shell;

/// <summary>The argument and options that several commands share. <see cref="Session"/> reads them.</summary>
internal static class Common
{
    public static Argument<string> Study { get; } = new("STUDY") { Description = "The study file." };

    public static Option<Format> Format { get; } = new("--format")
    {
        Description = "table is rounded for reading, and the default; csv and json carry every digit.",
        HelpName = "table|csv|json",
        CustomParser = result => (Format)Choice(result, ["table", "csv", "json"]),
    };

    public static Option<double?> Tolerance { get; } = new("--tolerance")
    {
        Description = "The relative error allowed, in place of the study's.",
        HelpName = "T",
        CustomParser = ReadTolerance,
    };

    public static Option<int?> Threads { get; } = new("--threads")
    {
        Description = "The most threads to use. Default: one for each core. No result depends on it.",
        HelpName = "N",
        CustomParser = ReadCount,
    };

    public static Option<string[]> Set { get; } = new("--set")
    {
        Description = "Changes one of the study's parameters. Repeats. NAME=A,B,C is a sweep.",
        HelpName = "NAME=VALUE",
    };

    /// <summary>The place of an option's value among the allowed words, in any letter case.</summary>
    public static int Choice(ArgumentResult result, string[] words)
    {
        var word = result.Tokens[0].Value.ToLowerInvariant();
        var index = Array.IndexOf(words, word);
        return index >= 0 ? index : Refuse<int>(result, Spelling.Either(words));
    }

    private static double? ReadTolerance(ArgumentResult result)
    {
        var value = Arithmetic.Constant(result.Tokens[0].Value).IfFail(double.NaN);
        return StudyFile.IsTolerance(value) ? value : Refuse<double?>(result, StudyFile.Tolerances);
    }

    public static int? ReadCount(ArgumentResult result) =>
        int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var count) && count > 0
            ? count
            : Refuse<int?>(result, "a whole number, 1 or more");

    private static T? Refuse<T>(ArgumentResult result, string expected)
    {
        var option = (result.Parent as OptionResult)?.Option.Name;
        result.AddError($"{option} must be {expected}, not {Mistake.Quote(result.Tokens[0].Value)}.");
        return default;
    }
}
