using LanguageExt;
using LanguageExt.Common;

namespace Cramer;

internal static class Outcomes
{
    /// <summary>All the values, or the first failure. Nothing after a failure is evaluated.</summary>
    public static Fin<ImmutableArray<T>> All<T>(this IEnumerable<Fin<T>> outcomes)
    {
        var values = ImmutableArray.CreateBuilder<T>();
        foreach (var outcome in outcomes)
        {
            if (outcome.IsFail) return (Error)outcome;
            values.Add((T)outcome);
        }

        return values.ToImmutable();
    }
}
