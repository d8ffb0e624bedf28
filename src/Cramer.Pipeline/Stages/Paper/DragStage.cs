using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>
/// The Stokes drag on a disc of a square array, beside the values and formulas of Sangani and Acrivos (1982). Over the
/// viscosity and the mean velocity of the whole cell, it is the cell's area over the permeability.
/// </summary>
internal static class DragStage
{
    private const double Contact = Math.PI / 4;

    /// <summary>The formulas are drawn at every hundredth of area fraction, up to the last before contact.</summary>
    private const int LastPercent = 77;

    /// <summary>Beyond this fraction the dilute series turns back.</summary>
    private const double DiluteUpTo = 0.4;

    /// <summary>Below this fraction the gaps are too wide to be called gaps.</summary>
    private const double DenseFrom = 0.2;

    /// <summary>Gives back the area fraction that a study asked for from the porosity.</summary>
    private static readonly Precision AsAsked = new(6, Floor: 1e-9);

    private static readonly ImmutableDictionary<double, double> Tabulated =
        new Dictionary<double, double> { [0.1] = 24.83, [0.3] = 102.90, [0.5] = 532.55, [0.7] = 13520 }
            .ToImmutableDictionary();

    private static readonly ImmutableArray<(string Name, string Meaning, Func<double, double> Drag)> Sources =
    [
        ("tabulated", "Sangani and Acrivos's value", sigma => Tabulated.GetValueOrDefault(sigma, double.NaN)),
        ("dilute", "Their dilute series", sigma => sigma <= DiluteUpTo ? Dilute(sigma) : double.NaN),
        ("lubrication", "The lubrication limit", sigma => sigma >= DenseFrom ? Lubrication(sigma) : double.NaN),
    ];

    /// <summary>Gives "drag": a row for each medium, then rows for the published values alone.</summary>
    public static Stage Of(string figure, ImmutableArray<Subject> subjects)
    {
        var tolerance = subjects.Max(subject => subject.Study.Tolerance);
        ImmutableArray<Subject> ordered = [.. subjects.OrderBy(FractionOf)];
        return new($"{figure}/drag", StageKind.Compare, context =>
        {
            double[] drags = [.. ordered.Select(subject => DragOf(subject, context))];
            var computed = Computed([.. ordered.Select(FractionOf)], drags, tolerance);
            return new StageResult(("drag", Rows.Stack([computed, Published(tolerance)])));
        })
        {
            Parameters =
            [
                Fact.Of("tolerance", tolerance),
                Fact.Of("cell areas", [.. ordered.Select(subject => subject.Medium.Lattice.Area)]),
            ],
            Inputs = [.. ordered.Select(subject => subject.Stages.Permeability)],
        };
    }

    private static double Dilute(double sigma) =>
        4 * Math.PI / (-Math.Log(sigma) / 2 - 0.738 + sigma - 0.887 * sigma * sigma + 2.038 * Math.Pow(sigma, 3));

    private static double Lubrication(double sigma) =>
        9 * Math.PI / (2 * Math.Sqrt(2)) * Math.Pow(1 - Math.Sqrt(sigma / Contact), -2.5);

    private static double FractionOf(Subject subject) => AsAsked.Round(1 - subject.Medium.Porosity);

    private static double DragOf(Subject subject, IStageContext context) =>
        subject.Medium.Lattice.Area
        / context.Table(subject.Stages.Permeability, "permeability").Reals("permeability_xx").Single();

    private static Table Computed(double[] fractions, double[] drags, double tolerance)
    {
        var differences = Sources.Select(source => Column.Real(
            $"{source.Name}_error",
            $"{source.Meaning} over the computed drag, less 1",
            fractions.Zip(drags, (sigma, drag) => source.Drag(sigma) / drag - 1),
            new Precision(3, Floor: tolerance)));
        var computed = Column.Real("drag", "The cell's area over the permeability", drags, Precision.Within(tolerance));
        return new("The drag on a disc of a square array", [Fraction(fractions), computed, .. differences]);
    }

    private static Table Published(double tolerance)
    {
        double[] fractions = [.. Enumerable.Range(1, LastPercent).Select(percent => percent / 100.0)];
        var values = Sources.Select(source =>
            Column.Real(source.Name, source.Meaning, fractions.Select(source.Drag), Precision.Within(tolerance)));
        return new("", [Fraction(fractions), .. values]);
    }

    private static Column Fraction(IEnumerable<double> values) =>
        Column.Real("area_fraction", "The fraction of the plane that is solid", values);
}
