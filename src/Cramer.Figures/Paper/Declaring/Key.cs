using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Figures.Paper;

/// <summary>Numerical metadata of a Figure item. A key means the same in every kind of figure that takes it.</summary>
/// <param name="Name">As written in the project file.</param>
/// <param name="Wanted">What it must be, for messages.</param>
/// <param name="Allows">Whether a list is that.</param>
internal sealed record Key(string Name, string Wanted, Func<ImmutableArray<double>, bool> Allows)
{
    /// <summary>Each entry becomes a curve or a panel, and more than this cannot be told apart.</summary>
    private const int LongestList = 12;

    public static Key XiMax { get; } = new("XiMax", "one positive number", list => list is [> 0]);
    public static Key Inset { get; } = new("Inset", "one positive number", list => list is [> 0]);
    public static Key Levels { get; } = Several("Levels", "positive numbers", value => value > 0);
    public static Key Speeds { get; } = Several("Speeds", "positive numbers", value => value > 0);
    public static Key Times { get; } = Several("Times", "positive numbers", value => value > 0);
    public static Key Reactions { get; } = Several("Reactions", "positive numbers", value => value > 0);
    public static Key F { get; } = Several("F", "numbers from 1e-4 to 30", value => value is >= 1e-4 and <= 30);

    public static Key Peclets { get; } =
        Several("Peclets", "positive numbers up to 1,000", value => value is > 0 and <= 1000);

    public static Key Directions { get; } =
        Several("Directions", "angles from -360 to 360", value => Math.Abs(value) <= 360);

    public static Key Orders { get; } = Several("Orders", "whole numbers from 1 to 6", value => IsWhole(value, 1, 6));

    public static Key Cells { get; } =
        new("Cells", "one whole number from 4 to 200", list => list is [var n] && IsWhole(n, 4, 200));

    public static Key P { get; } = new("P", "two numbers, not both 0", list => list is [_, _] and not [0, 0]);

    public static Key Along { get; } = new(
        "Along",
        "two whole numbers from -20 to 20, not both 0",
        list => list is [_, _] and not [0, 0] && list.All(n => IsWhole(n, -20, 20)));

    public Fin<ImmutableArray<double>> Read(IEnumerable<string> entries) =>
        entries.Select(Arithmetic.Constant).All().Match<Fin<ImmutableArray<double>>>(
            list => Allows(list) ? list : Failure.BadInput($"{Name} must be {Wanted}."),
            error => Failure.BadInput($"{Name} must be {Wanted}, with semicolons between numbers. {error.Message}"));

    private static Key Several(string name, string wanted, Func<double, bool> allows) => new(
        name,
        $"up to {LongestList} different {wanted}",
        list => list.Length is > 0 and <= LongestList && list.Distinct().Count() == list.Length && list.All(allows));

    private static bool IsWhole(double value, int least, int most) =>
        double.IsInteger(value) && value >= least && value <= most;
}
