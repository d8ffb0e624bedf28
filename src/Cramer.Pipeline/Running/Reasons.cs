using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Storage;

namespace Cramer.Pipeline.Running;

/// <summary>Each reason to run a stage, by the name that users see. A rule that does not apply gives null.</summary>
internal static class Reasons
{
    public const string New = "new";

    /// <summary>Why a stage does not run: nothing has changed since the last build.</summary>
    public const string UpToDate = "up to date";

    /// <summary>Why a stage does not run: something has changed, but the same work was done before.</summary>
    public const string FoundInStore = "found in the store";

    /// <summary>Further details are only counted, so that a reason stays on one line.</summary>
    private const int MostDetails = 4;

    public static string? ParameterChanged(ImmutableArray<Fact> before, ImmutableArray<Fact> now)
    {
        return Named("parameter changed", Changed(before, now).Select(FromTo));

        string FromTo(string name) => $"{name} from {Value(before, name) ?? "unset"} to {Value(now, name) ?? "unset"}";
    }

    public static string? CodeChanged(ImmutableArray<Fact> before, ImmutableArray<Fact> now) =>
        Named("code changed", Changed(before, now));

    public static string? InputChanged(IEnumerable<string> inputs) => Named("input changed", inputs);

    public static string? InputMissing(IEnumerable<string> inputs) => Named("input missing", inputs);

    public static string? OutputLost(Condition condition, string what) => condition switch
    {
        Condition.Missing => $"output missing: {what}",
        Condition.Damaged => $"output damaged: {what}",
        _ => null,
    };

    private static IEnumerable<string> Changed(ImmutableArray<Fact> before, ImmutableArray<Fact> now) =>
        now.Concat(before).Select(fact => fact.Name).Distinct().Where(name => Value(before, name) != Value(now, name));

    private static string? Value(ImmutableArray<Fact> facts, string name) =>
        facts.FirstOrDefault(fact => fact.Name == name)?.Value;

    private static string? Named(string reason, IEnumerable<string> details)
    {
        var all = details.ToList();
        if (all.Count == 0) return null;
        var rest = all.Count > MostDetails ? $"; and {all.Count - MostDetails} more" : "";
        return $"{reason}: {string.Join("; ", all.Take(MostDetails))}{rest}";
    }
}
