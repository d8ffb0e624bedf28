using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Stages;

/// <summary>A curve keeps the points that converged, and its stage warns of the others.</summary>
internal static class Omissions
{
    public static ImmutableArray<T> Kept<T>(IEnumerable<Fin<T>> points) =>
        [.. points.Where(point => point.IsSucc).Select(point => point.ThrowIfFail())];

    public static ImmutableArray<Error> Causes<T>(IEnumerable<Fin<T>> points) =>
        [.. points.Where(point => point.IsFail).Select(point => (Error)point)];

    /// <summary>A table with a row for each point that was kept. If all were left out, the stage fails.</summary>
    public static Fin<StageResult> Result(string name, Table table, ImmutableArray<Error> causes)
    {
        if (causes.IsEmpty) return new StageResult((name, table));
        if (table.Rows == 0) return causes[0];

        // Of causes that differ only in their numbers, the first stands for the rest.
        var kinds = causes.Select(cause => cause.Message).DistinctBy(text => string.Concat(text.Where(char.IsLower)));
        var count = $"Left out, for lack of convergence: {causes.Length} of the {table.Rows + causes.Length} points.";
        return new StageResult((name, table)) { Facts = [new(Fact.Warning, string.Join(' ', kinds.Prepend(count)))] };
    }
}
