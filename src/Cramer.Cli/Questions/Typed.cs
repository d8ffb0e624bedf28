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

    public static Fin<Vec> Point(string option, string text) =>
        Numbers(option, text, 2).Map(both => new Vec(both[0], both[1]));

    public static Fin<ImmutableArray<double>> Numbers(string option, string text, int count) =>
        text.Split(',') is var parts && parts.Length == count
            ? Checked.Each(parts, part => Number(option, part))
            : Failure.BadInput($"{option} takes {Shape(count)}, not {Mistake.Quote(text)}.");

    private static string Shape(int count) =>
        count == 1 ? "one number, as in 0.5" : "two numbers and a comma, as in 1,-0.5";
}
