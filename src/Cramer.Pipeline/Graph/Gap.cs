using LanguageExt.Common;

namespace Cramer.Pipeline.Graph;

/// <summary>
/// A stage that failed or was refused, and what is missing for want of it. Gaps are kept among the facts of a lineage,
/// so the command, the report and the manifest all give the same account.
/// </summary>
/// <param name="Stage">The stage's name.</param>
/// <param name="Cause">Its error message.</param>
/// <param name="Advice">What to change in the study, as a sentence. A refusal has none: its cause says it.</param>
/// <param name="Files">What it would have published, with the stages that were skipped because of it.</param>
internal sealed record Gap(string Stage, string Cause, string Advice, ImmutableArray<string> Files)
{
    private const string CauseFact = "failed";
    private const string AdviceFact = "advice";
    private const string FilesFact = "missing";

    /// <summary>No published path holds a bar.</summary>
    private const string Separator = " | ";

    /// <summary>What makes a stage's work easier, for each key of a study that may be among its parameters.</summary>
    private static readonly ImmutableArray<(string Parameter, string Change)> Remedies =
    [
        ("tolerance", "a looser tolerance"),
        ("order", "no fixed order"),
        ("p_max", "a smaller p_max"),
        ("xi_max", "a smaller xi_max"),
        ("times", "other times"),
        ("reactions", "slower reactions"),
    ];

    /// <summary>The facts of a stage that gave no result. It has no error if it was skipped.</summary>
    public static ImmutableArray<Fact> FactsOf(Stage stage, Error? error)
    {
        var files = new Fact(FilesFact, string.Join(Separator, stage.Published.Select(file => file.Path)));
        if (error is null) return [files];
        var advice = error.Code == Failure.NotConvergedCode ? AdviceFor(stage) : "";
        return [new(CauseFact, error.Message), new(AdviceFact, advice), files];
    }

    public static bool IsMissing(Step step) => Find(step, FilesFact) is not null;

    /// <summary>The gaps in some steps, each of which comes after its inputs.</summary>
    public static ImmutableArray<Gap> In(IReadOnlyCollection<Step> steps)
    {
        var lost = FilesLost(steps);
        return
        [
            .. from step in steps
               let cause = Find(step, CauseFact)
               where cause is not null
               select new Gap(step.Stage, cause, Find(step, AdviceFact) ?? "", [.. lost[step.Stage]]),
        ];
    }

    public override string ToString() => $"{Stage}: {Cause} {Advice}".TrimEnd();

    private static string AdviceFor(Stage stage)
    {
        var changes = Remedies
            .Where(remedy => stage.Parameters.Any(fact => fact.Name == remedy.Parameter))
            .Select(remedy => remedy.Change)
            .ToList();
        return changes.Count == 0 ? "" : $"In the study, try {string.Join(", or ", changes)}.";
    }

    /// <summary>The files that are missing for want of each stage that failed.</summary>
    private static ILookup<string, string> FilesLost(IEnumerable<Step> steps)
    {
        var failuresBehind = new Dictionary<string, string[]>();
        var lost = new List<(string Failure, string File)>();
        foreach (var step in steps.Where(IsMissing))
        {
            string[] own = Find(step, CauseFact) is null ? [] : [step.Stage];
            var inherited = step.Inputs.SelectMany(input => failuresBehind.GetValueOrDefault(input, []));
            string[] failures = [.. own.Union(inherited)];
            failuresBehind[step.Stage] = failures;
            var files = Find(step, FilesFact)!.Split(Separator, StringSplitOptions.RemoveEmptyEntries);
            lost.AddRange(failures.SelectMany(_ => files, (failure, file) => (failure, file)));
        }
        return lost.ToLookup(one => one.Failure, one => one.File);
    }

    private static string? Find(Step step, string name) => step.Facts.FirstOrDefault(fact => fact.Name == name)?.Value;
}
