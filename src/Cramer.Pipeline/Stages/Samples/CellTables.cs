using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Voxels;

namespace Cramer.Pipeline.Stages;

/// <summary>What the cells of a sample show before anything is solved.</summary>
internal static class CellTables
{
    public const string SealedPieces = "sealed pieces";

    public const string Channels = "channels";

    /// <summary>A count is exact, but more digits of a share would tell nothing.</summary>
    private static readonly Precision ShareDigits = new(6);

    /// <summary>Gives "layout", "slices" and "porosity".</summary>
    public static StageResult Of(Sample sample, Settings settings)
    {
        var clusters = sample.Grid(settings).Clusters(settings);
        Column Kinds(ImmutableArray<int> cells) => Column.Text(
            "kind",
            "solid, pore, a permeable phase, or sealed",
            cells.Select(cell => KindOf(sample.Phases[cell], clusters.IsSealed(cell))));
        var description = sample is ImageSample ? "The middle slices of the sample" : "Slices through the first solid";
        var slices = sample.Axes.Select(axis => Slice.Holding(sample, axis)).Distinct()
            .Select(slice => slice.Tabulate(description, Kinds));
        return new StageResult(
            ("layout", Layout(sample, clusters)),
            ("slices", Rows.Stack([.. slices])),
            ("porosity", Layers(sample, clusters)))
        {
            Facts = [Fact.Of("cells", sample.Shape.Cells), Fact.Of(SealedPieces, clusters.SealedCount)],
        };
    }

    private static string KindOf(byte phase, bool isSealed) => phase switch
    {
        PhaseGrid.Solid => "solid",
        _ when isSealed => OutlineKinds.Sealed.Loop,
        PhaseGrid.Pore => "pore",
        _ => OutlineKinds.OfPhase(phase - PhaseGrid.Pore).Loop,
    };

    private static Table Layout(Sample sample, Clusters clusters)
    {
        var shape = sample.Shape;
        var edges = sample.Axes.Select(axis => shape.IsMirrored(axis) ? "mirror" : "periodic");
        Column Each(string name, string description, Func<int, double> value) =>
            Column.Real(name, description, sample.Axes.Select(value));
        return new Table(
            "The sample along each axis",
            Sample.Named(sample.Axes.Select(Sample.NameOf)),
            Column.Integer("cells", "The number of cells", sample.Counts),
            Each("side", "The side of a cell", shape.Side),
            Each("length", "The side of the sample", axis => shape.Size(axis) * shape.Side(axis)),
            Column.Text("edges", "mirror or periodic", edges),
            Column.Integer(
                Channels,
                "The separate pieces that span the medium along the axis",
                sample.Axes.Select(axis => clusters.Spanning.Count(cluster => Spans(cluster, axis)))));
    }

    private static bool Spans(Cluster cluster, int axis) =>
        cluster.Open.Projector.Along(GridShape.Unit(axis)) > Tensor.Negligible;

    /// <summary>The porosity of each layer of cells, across each axis in turn.</summary>
    private static Table Layers(Sample sample, Clusters clusters)
    {
        var shape = sample.Shape;
        var (live, all) = (PoresByLayer(sample, clusters.IsLive), PoresByLayer(sample, _ => true));
        var layers = sample.Axes.SelectMany(axis => Enumerable.Range(0, shape.Size(axis)), (axis, k) => (axis, k));
        Column Share(string name, string what, double[][] pores) => Column.Real(
            name,
            $"The fraction of the slice that is pore space, {what}",
            layers.Select(layer => pores[layer.axis][layer.k] * shape.Size(layer.axis) / shape.Cells),
            ShareDigits);
        return new Table(
            "The porosity of each slice across each axis",
            Sample.Named(layers.Select(layer => Sample.NameOf(layer.axis))),
            Column.Real("position", "The slice's middle", layers.Select(one => (one.k + 0.5) * shape.Side(one.axis))),
            Share("porosity", "without sealed pores", live),
            Share(DiffusivityTable.TotalPorosity, "sealed or not", all));
    }

    private static double[][] PoresByLayer(Sample sample, Func<int, bool> counts)
    {
        var (shape, phases) = (sample.Shape, sample.Phases);
        double[][] pores = [new double[shape.Width], new double[shape.Height], new double[shape.Depth]];
        for (var row = 0; row < shape.Height * shape.Depth; row++)
        {
            var (z, y) = Math.DivRem(row, shape.Height);
            for (var x = 0; x < shape.Width; x++)
            {
                var cell = row * shape.Width + x;
                var part = phases[cell] > PhaseGrid.Pore ? 0 : sample.OpenPart(cell);
                if (part == 0 || !counts(cell)) continue;
                pores[0][x] += part;
                pores[1][y] += part;
                pores[2][z] += part;
            }
        }
        return pores;
    }
}
