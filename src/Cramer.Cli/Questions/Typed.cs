using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Cli.Questions;

/// <summary>Numbers typed after an option. Each may be arithmetic.</summary>
internal static class Typed
{
    public static Fin<double> Number(string option, string text) =>
        Arithmetic.Constant(text).At(new Place(option));

    public static Fin<double> Positive(string option, string text) => Number(option, text).Bind<double>(value =>
        value > 0 ? value : Failure.BadInput($"{option} must be positive, not {Mistake.Quote(text)}."));

    /// <summary>A point of a medium. With no dimensions, as of a faulty study, two numbers or three will do.</summary>
    public static Fin<Vec> Point(string option, string text, int? dimensions = 2)
    {
        var typed = text.Count(letter => letter == ',') + 1;
        var count = dimensions ?? Math.Clamp(typed, 2, 3);
        if (typed is 2 or 3 && typed != count)
        {
            var cause = count == 2 ? "The medium is plane" : "The medium has three dimensions";
            return Failure.BadInput($"{cause}, so {option} takes {Shape(count)}, not {Mistake.Quote(text)}.");
        }

        return Numbers(option, text, count).Map(all => new Vec(all[0], all[1], all.ElementAtOrDefault(2)));
    }

    public static Fin<ImmutableArray<double>> Numbers(string option, string text, int count) =>
        text.Split(',') is var parts && parts.Length == count
            ? Checked.Each(parts, part => Number(option, part))
            : Failure.BadInput($"{option} takes {Shape(count)}, not {Mistake.Quote(text)}.");

    private static string Shape(int count) => count switch
    {
        1 => "one number, as in 0.5",
        2 => "two numbers and a comma, as in 1,-0.5",
        _ => "three numbers with commas, as in 1,-0.5,0",
    };
}
