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

    /// <summary>Steps from one state to the next, until a state is final or a step fails.</summary>
    public static Fin<T> Until<T>(this Fin<T> start, Func<T, bool> isFinal, Func<T, Fin<T>> step)
    {
        var state = start;
        while (state.Exists(current => !isFinal(current))) state = state.Bind(step);
        return state;
    }
}
