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
        return Conduction.Of(chain.Sample.Grid, settings).Map(solved =>
        {
            var slices = Rows.Stack([.. chain.Sample.Axes.Select(axis => Along(axis, chain.Sample, solved, settings))]);
            return new StageResult(("flux", slices));
        });
    });

    /// <summary>A blocked axis has no rows.</summary>
    private static Table Along(int axis, Sample sample, Conduction solved, Settings settings)
    {
        var conductivity = solved.Conductivity.Along(GridShape.Unit(axis));
        var mean = conductivity * sample.Shape.Cells / solved.Cells.Cells.Length;
        var flux = solved.Flux(axis, settings);
        Column Relative(ImmutableArray<int> cells) => Column.Real(
            "flux",
            "The flux along the axis, over its mean in the connected space; missing outside that",
            cells.Select(cell => solved.Cells.Clusters.IsLive(cell) ? flux[cell] / mean : double.NaN),
            Digits);
        return Slice.Holding(sample, axis)
            .Tabulate("The steady flux under a mean gradient along each open axis", Relative)
            .Labelled(Sample.Named([Sample.NameOf(axis)]))
            .Where("x", _ => conductivity > 0);
    }
}
