using Cramer.Multigrid;
using Cramer.Pipeline.Stages;
using Cramer.Voxels;
using LanguageExt;

namespace Cramer.Pipeline.Export;

/// <summary>A sample for ParaView: phases, sealed marks, and fields that are 0 where no solute goes.</summary>
internal static class SampleVti
{
    /// <summary>The error of κ is the square of its fields', so this gives them about four digits.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>With the potential under a unit gradient along each open axis.</summary>
    public static Fin<Vti> OfPotentials(Sample sample, Settings settings) => settings.Checked().Bind(valid =>
        sample.IsBlocked(valid)
            ? Of(sample, valid, [])
            : Conduction.Of(sample.Grid(valid), valid with { Tolerance = Math.Min(valid.Tolerance, Tolerance) })
                .Map(solved => Of(sample, valid, Potentials(sample, solved, valid))));

    /// <summary>With φ at a tilt, scaled to a largest value of 1.</summary>
    public static Fin<Vti> OfEigenfunction(Sample sample, Vec p, Settings settings) =>
        from mode in sample.ModeAt(p, settings)
        let phi = ImmutableArray.CreateRange(mode.Function, value => (float)value)
        select Of(sample, settings, [VtiArray.Of("phi", phi.AsMemory(), settings)]);

    private static IEnumerable<VtiArray> Potentials(Sample sample, Conduction solved, Settings settings) =>
        from axis in sample.Axes
        where solved.Conductivity.Along(GridShape.Unit(axis)) > 0
        select VtiArray.Of($"potential_{Sample.NameOf(axis)}", solved.Potential(axis, settings), settings);

    private static Vti Of(Sample sample, Settings settings, IEnumerable<VtiArray> fields)
    {
        var clusters = sample.Grid(settings).Clusters(settings);
        var marks = new byte[sample.Shape.Cells];
        for (var cell = 0; cell < marks.Length; cell++)
            marks[cell] = clusters.IsSealed(cell) ? (byte)1 : (byte)0;
        var phases = VtiArray.Of("phase", sample.Phases.AsMemory(), settings);
        VtiArray[] parts = sample is SolidSample ? [VtiArray.Of("pore_fraction", OpenParts(sample), settings)] : [];
        return new Vti(
            sample.Counts, sample.Sides, [VtiArray.Of("sealed", marks, settings), phases, .. parts, .. fields]);
    }

    private static float[] OpenParts(Sample sample) =>
        [.. Enumerable.Range(0, sample.Shape.Cells).Select(cell => (float)sample.OpenPart(cell))];
}
