using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

internal static class TablePoints
{
    /// <summary>One column against another, or against a function of it.</summary>
    public static ImmutableArray<Vec> Points(
        this Table table, string x, string y, Func<double, double>? shown = null) =>
        [.. table.Vectors(x, y).Select(at => shown is null ? at : at with { Y = shown(at.Y) })];
}
