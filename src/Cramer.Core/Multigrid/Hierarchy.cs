using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Multigrid;

/// <summary>Aggregates of aggregates of a grid's live cells, until each cluster is one node.</summary>
/// <param name="Cells">The finest level.</param>
/// <param name="Steps">The steps down from it.</param>
/// <param name="Weights">The weights of plain diffusion on each level, by which the aggregates were chosen.</param>
internal sealed record Hierarchy(CellGraph Cells, ImmutableArray<Coarsening> Steps, ImmutableArray<float[]?> Weights)
{
    public static Fin<Hierarchy> Of(Grid grid, Settings settings) =>
        CellGraph.Of(grid, settings).Map(cells => Of(cells, settings));

    private static Hierarchy Of(CellGraph finest, Settings settings)
    {
        List<Coarsening> steps = [];
        List<float[]?> weights = [finest.Weights];
        var (graph, cells, shape) = (finest.Graph, finest.Cells, finest.Grid.Shape);
        var acrossSlabs = shape.Dimensions - 1;
        while (graph.Links > 0)
        {
            var blocks = new Blocks(shape);
            (var step, cells) = Coarsening.Of(graph, weights[^1], cells, blocks, blocks.Halves(acrossSlabs), settings);
            steps.Add(step);
            weights.Add(step.Weights(weights[^1], settings));
            (graph, shape) = (step.Coarse, blocks.Shape);
        }

        return new Hierarchy(finest, [.. steps], [.. weights]);
    }
}
