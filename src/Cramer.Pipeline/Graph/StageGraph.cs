using Cramer.Pipeline.Storage;
using LanguageExt;

namespace Cramer.Pipeline.Graph;

/// <summary>
/// Reads the declared studies and makes their graph. Cramer.Figures supplies it, since it sees every stage.
/// </summary>
internal delegate Fin<StageGraph> GraphMaker(Declarations declarations);

/// <summary>Stages with distinct names, each after its inputs, no two of which publish to one path.</summary>
internal sealed class StageGraph
{
    private StageGraph(ImmutableArray<Stage> stages, ImmutableArray<string> sources)
    {
        Stages = stages;
        Sources = sources;
    }

    public ImmutableArray<Stage> Stages { get; }

    /// <summary>The user's files from which the graph was made. No result may take the place of one.</summary>
    public ImmutableArray<string> Sources { get; }

    /// <summary>
    /// Finds the inputs of the given stages, and theirs. A stage that was built twice alike counts once.
    /// </summary>
    public static Fin<StageGraph> Of(IEnumerable<Stage> final, IEnumerable<string>? sources = null)
    {
        var namesakes = Ordering.InputsFirst(final, stage => stage.Inputs).GroupBy(stage => stage.Name).ToList();
        var stages = namesakes
            .Select(same => same.First() with { Published = [.. same.SelectMany(each => each.Published).Distinct()] })
            .ToImmutableArray();
        var paths = stages.SelectMany(stage => stage.Published).Select(publication => publication.Path).ToList();
        var ambiguous = namesakes.Find(same => same.Any(stage => !AreAlike(stage, same.First())));
        if (ambiguous is not null)
            return Failure.BadInput($"Two different stages are called '{ambiguous.Key}'. Rename a study or a figure.");

        var illegal = paths.Find(path => !ResultsFolder.MayHold(path));
        if (illegal is not null)
            return Failure.BadInput($"'{illegal}' cannot be the name of a result. Rename its study or figure.");

        var shared = paths.CountBy(path => path, StringComparer.OrdinalIgnoreCase).Where(same => same.Value > 1);
        if (shared.Select(same => same.Key).FirstOrDefault() is { } twice)
            return Failure.BadInput($"Two results would be written to '{twice}'. Rename a study or a figure.");

        return new StageGraph(stages, [.. sources ?? []]);
    }

    private static bool AreAlike(Stage a, Stage b) =>
        a.Parameters.SequenceEqual(b.Parameters)
        && a.Inputs.Select(input => input.Name).SequenceEqual(b.Inputs.Select(input => input.Name));
}
