using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>κ by area fraction, beside the classical formulas if every medium is discs on a square lattice.</summary>
internal static class ClassicalStage
{
    /// <summary>Enough for the formulas' curves to look smooth.</summary>
    private const int CurveSteps = 40;

    /// <summary>A fraction is cut to four decimals, which also keeps the last one short of contact.</summary>
    private const double FractionsPerUnit = 1e4;

    /// <summary>Gives back the area fraction that a study asked for from the porosity that was computed.</summary>
    private static readonly Precision AsAsked = new(6, Floor: 1e-9);

    private static readonly ImmutableArray<(string Name, string Owner, Func<double, double> Kappa)> Formulas =
    [
        ("maxwell", "Maxwell's", Classical.Maxwell),
        ("keller", "Keller's", Classical.Keller),
        ("perrins", "Perrins's", Classical.PerrinsSquare),
    ];

    /// <summary>Where the formulas are drawn: closer together near π/4, where they fall as a square root.</summary>
    private static IEnumerable<double> Fractions =>
        from n in Enumerable.Range(0, CurveSteps + 1)
        let shortOfContact = (CurveSteps - n) * (CurveSteps - n) / (double)(CurveSteps * CurveSteps)
        select Math.Floor(FractionsPerUnit * Math.PI / 4 * (1 - shortOfContact)) / FractionsPerUnit;

    /// <summary>Gives "diffusivity": a row for each medium, then rows for the formulas alone.</summary>
    public static Stage Of(string figure, ImmutableArray<Subject> subjects)
    {
        var classical = subjects.All(subject => subject.HalfGap is not null);
        var tolerance = subjects.Max(subject => subject.Study.Tolerance);
        return new($"{figure}/classical", StageKind.Compare, context =>
        {
            var found = subjects
                .Select(subject => subject.Stages.ReadDiffusivity(context))
                .OrderByDescending(one => one.Porosity)
                .ToArray();
            var table = classical ? Compared(found, tolerance) : Computed(found, tolerance);
            return new StageResult(("diffusivity", table));
        })
        {
            Parameters = [new("formulas", classical ? "yes" : "no"), Fact.Of("tolerance", tolerance)],
            Inputs = [.. subjects.Select(subject => subject.Stages.Diffusivity)],
        };
    }

    private static Table Computed(Diffusivity[] found, double tolerance)
    {
        Column Relative(string name, string description, Func<Tensor, double> value) => Column.Real(
            name, description, found.Select(one => value(one.Kappa) / one.Molecular), Precision.Within(tolerance));
        return new Table(
            "The effective diffusivity, over the molecular one",
            Fraction(found.Select(one => AsAsked.Round(1 - one.Porosity))),
            Relative("major", "The larger principal value of κ", kappa => kappa.Major),
            Relative("minor", "The smaller one", kappa => kappa.Minor));
    }

    private static Table Compared(Diffusivity[] found, double tolerance)
    {
        var errors = Formulas.Select(formula => Column.Real(
            $"{formula.Name}_error",
            $"{formula.Owner} κ over the computed one, less 1",
            found.Select(one => formula.Kappa(1 - one.Porosity) * one.Molecular / one.Kappa.Major - 1),
            new Precision(3, Floor: tolerance)));
        var curves = Formulas.Select(formula => Column.Real(
            formula.Name, $"{formula.Owner} κ", Fractions.Select(formula.Kappa), Precision.Within(tolerance)));
        return Rows.Stack([Computed(found, tolerance).With(errors), new Table("", [Fraction(Fractions), .. curves])]);
    }

    private static Column Fraction(IEnumerable<double> values) =>
        Column.Real("area_fraction", "The fraction of the plane that is solid", values);
}
