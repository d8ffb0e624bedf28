using Cramer.Multigrid;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Voxels;

namespace Cramer.Pipeline.Stages;

/// <summary>The steady flux along each open axis, in a slice that holds the axis.</summary>
internal static class FluxStage
{
    /// <summary>The error of κ is the square of the flux's, so this gives the two digits of a picture.</summary>
    private const double Tolerance = 1e-6;

    private static readonly Precision Digits = new(2, Floor: 0.1);

    /// <summary>Gives "flux".</summary>
    public static Stage Flux(this SampleChain chain) => chain.Solving("flux", [], [], work: 1, context =>
    {
        var settings = chain.SettingsIn(context) with { Tolerance = Math.Min(chain.Tolerance, Tolerance) };
        var slices = chain.Sample.IsBlocked(settings)
            ? Along(axis: 0, chain.Sample, _ => double.NaN).Where("x", _ => false)
            : Conduction.Of(chain.Sample.Grid(settings), settings)
                .Map(solved => AlongOpenAxes(chain.Sample, solved, settings));
        return slices.Map(table => new StageResult(("flux", table)));
    });

    private static Table AlongOpenAxes(Sample sample, Conduction solved, Settings settings)
    {
        var liveShare = solved.Cells.Cells.Sum(sample.OpenPart) / sample.Shape.Cells;
        bool IsShown(int cell) => solved.Cells.Clusters.IsLive(cell) && sample.Phases[cell] != PhaseGrid.Solid;
        var slices =
            from axis in sample.Axes
            let mean = solved.Conductivity.Along(GridShape.Unit(axis)) / liveShare
            where mean > 0
            let flux = solved.Flux(axis, settings)
            select Along(axis, sample, cell => IsShown(cell) ? flux[cell] / sample.OpenPart(cell) / mean : double.NaN);
        return Rows.Stack([.. slices]);
    }

    private static Table Along(int axis, Sample sample, Func<int, double> flux)
    {
        const string Meaning = "The flux along the axis, over its mean in the connected space; missing outside that";
        Column Relative(ImmutableArray<int> cells) => Column.Real("flux", Meaning, cells.Select(flux), Digits);
        return Slice.Holding(sample, axis)
            .Tabulate("The steady flux under a mean gradient along each open axis", Relative)
            .Labelled(Sample.Named([Sample.NameOf(axis)]));
    }
}
