using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;

namespace Cramer.Pipeline.Provenance;

/// <summary>The first stage at which two builds part, and why.</summary>
internal sealed record Cause(string Stage, string Reason)
{
    /// <summary>Searches a stage's lineage from the study onwards.</summary>
    /// <param name="stage">A stage of the later build whose output differs.</param>
    /// <param name="before">The earlier build.</param>
    /// <param name="after">The later build.</param>
    /// <param name="hasMoved">Whether a stage's numbers moved by more than noise, as far as can be told.</param>
    public static Cause Behind(string stage, Ledger before, Ledger after, Func<string, bool> hasMoved)
    {
        var suspects = after.Manifest.Lineage(stage).Where(step => !GaveTheSame(step.Stage)).ToList();
        if (suspects.Select(Declared).FirstOrDefault(cause => cause is not null) is { } declared)
            return declared;

        var first = suspects.Select(step => step.Stage).FirstOrDefault(hasMoved, stage);
        if (before.Record(first) is not { } earlier || after.Record(first) is not { } later)
            return new(first, "code changed, since no parameter did");
        const string otherCpu = "the same code and parameters gave other numbers, as another CPU can";
        return new(first, Reasons.CodeChanged(earlier.Code, later.Code) ?? otherCpu);

        bool GaveTheSame(string name) =>
            before.Record(name) is { } was && was.Content() == after.Record(name)?.Content();

        Cause? Declared(Step step)
        {
            if (before.Manifest.Stage(step.Stage) is not { } was)
                return new(step.Stage, Reasons.New);
            var addedOrDropped = step.Inputs.Except(was.Inputs).Concat(was.Inputs.Except(step.Inputs));
            var reason = Reasons.ParameterChanged(was.Parameters, step.Parameters)
                ?? Reasons.InputChanged(addedOrDropped);
            return reason is null ? null : new(step.Stage, reason);
        }
    }

    public override string ToString() => $"{Stage}: {Reason}";
}
