using Cramer.Pipeline.Storage;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Graph;

/// <summary>Reads the declared studies and makes their graph. Cramer.Figures supplies it, since it sees every stage.</summary>
internal delegate Fin<StageGraph> GraphMaker(Declarations declarations);

/// <summary>Stages with distinct names, each after its inputs, no two of which publish to one path.</summary>
internal sealed class StageGraph
{
    private StageGraph(ImmutableArray<Stage> stages) => Stages = stages;

    public ImmutableArray<Stage> Stages { get; }

    /// <summary>Finds the inputs of the given stages, and theirs. A stage that was built twice alike counts once.</summary>
    public static Fin<StageGraph> Of(IEnumerable<Stage> final)
    {
        var namesakes = Ordering.InputsFirst(final, stage => stage.Inputs).GroupBy(stage => stage.Name).ToList();
        var stages = namesakes
            .Select(same => same.First() with { Published = [.. same.SelectMany(stage => stage.Published).Distinct()] })
            .ToImmutableArray();
        var paths = stages.SelectMany(stage => stage.Published).Select(publication => publication.Path).ToList();
        Error[] mistakes =
        [
            .. namesakes.Where(same => same.Any(stage => !AreAlike(stage, same.First())))
                .Select(same => Failure.BadInput($"Two different stages are called '{same.Key}'. Rename a study or a figure.")),
            .. paths.Where(path => !ResultsFolder.MayHold(path))
                .Select(path => Failure.BadInput($"'{path}' cannot be the name of a result. Rename its study or figure.")),
            .. paths.GroupBy(path => path, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1)
                .Select(same => Failure.BadInput($"Two results would be written to '{same.Key}'. Rename a study or a figure.")),
        ];
        return mistakes is [var first, ..] ? first : new StageGraph(stages);
    }

    private static bool AreAlike(Stage a, Stage b) =>
        a.Parameters.SequenceEqual(b.Parameters)
        && a.Inputs.Select(input => input.Name).SequenceEqual(b.Inputs.Select(input => input.Name));
}
