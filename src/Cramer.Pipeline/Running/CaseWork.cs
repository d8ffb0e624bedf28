using System.Globalization;
using System.Text.RegularExpressions;
using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Running;

/// <summary>Stages of one case of a sweep. They need no other case's.</summary>
/// <param name="Number">From 1. A graph with no sweep is one case.</param>
/// <param name="Folder">What its stages' names begin with: "case-3/", or "arrays/case-3/". Empty with no sweep.</param>
/// <param name="Stages">Each after its inputs.</param>
internal sealed partial record CaseWork(int Number, string Folder, ImmutableArray<Stage> Stages)
{
    /// <summary>The work of all the stages, and the memory of the largest. Only stages on a grid declare any.</summary>
    public StageCost Cost => new(Stages.Sum(stage => stage.Cost.Work), Stages.Max(stage => stage.Cost.Bytes));

    /// <summary>Every case, in order. The stages that combine the cases belong to none.</summary>
    public static ImmutableArray<CaseWork> In(StageGraph graph)
    {
        var cases =
            from stage in graph.Stages
            let folder = CaseFolder().Match(stage.Name)
            where folder.Success
            group stage by (Number: NumberOf(folder), Folder: folder.Value) into stages
            orderby stages.Key.Number
            select new CaseWork(stages.Key.Number, stages.Key.Folder, [.. stages]);
        return graph.Stages.IsEmpty ? [] : [.. cases.DefaultIfEmpty(new(1, "", graph.Stages))];
    }

    /// <summary>
    /// The cases that the store lacks work for, each with only the stages that are left. A stage that failed is left.
    /// </summary>
    public static Fin<ImmutableArray<CaseWork>> Unfinished(StageGraph graph, string results)
    {
        var cases = In(graph);
        return
            from ofCases in StageGraph.Of(cases.SelectMany(work => work.Stages))
            from outcomes in Runner.PlanShare(ofCases, results)
            let stored = outcomes.Where(outcome => outcome.Status == Status.Cached)
            select Without(cases, [.. stored.Select(outcome => outcome.Stage.Name)]);
    }

    private static ImmutableArray<CaseWork> Without(ImmutableArray<CaseWork> cases, ImmutableHashSet<string> done) =>
    [
        .. from work in cases
           let left = work.Stages.RemoveAll(stage => done.Contains(stage.Name))
           where !left.IsEmpty
           select work with { Stages = left },
    ];

    private static int NumberOf(Match folder) => int.Parse(folder.Groups[1].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("^(?:[^/]+/)?case-([1-9][0-9]{0,8})/")]
    private static partial Regex CaseFolder();
}
