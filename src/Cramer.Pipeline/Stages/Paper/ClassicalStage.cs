using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages.Paper;

/// <summary>κ of many media by area fraction, beside the classical formulas if all are discs on a square lattice.</summary>
internal static class ClassicalStage
{
    private static readonly ImmutableArray<(string Name, string Owner, Func<double, double> Kappa)> Formulas =
    [
        ("maxwell", "Maxwell's", Classical.Maxwell),
        ("keller", "Keller's", Classical.Keller),
        ("perrins", "Perrins's", Classical.PerrinsSquare),
    ];

    /// <summary>Where the formulas are drawn: closer together near π/4, where they fall as a square root.</summary>
    private static IEnumerable<double> Fractions =>
        Enumerable.Range(0, 41).Select(n => Math.Floor(1e4 * Math.PI / 4 * (1 - (40 - n) * (40 - n) / 1600.0)) / 1e4);

    /// <summary>Gives "diffusivity": a row for each medium, then rows for the formulas alone.</summary>
    public static Stage Of(string figure, ImmutableArray<Subject> subjects)
    {
        var classical = subjects.All(subject => subject.HalfGap is not null);
        var tolerance = subjects.Max(subject => subject.Study.Tolerance);
        return new($"{figure}/classical", StageKind.Compare, context =>
        {
            Diffusivity[] found = [.. subjects.Select(subject => subject.Stages.ReadGaussian(context).Diffusivity)
                .OrderByDescending(one => one.Porosity)];
            return new StageResult(("diffusivity", classical ? Compared(found, tolerance) : Computed(found, tolerance)));
        })
        {
            Parameters = [new("formulas", classical ? "yes" : "no"), Fact.Of("tolerance", tolerance)],
            Inputs = [.. subjects.Select(subject => subject.Stages.Diffusivity)],
        };
    }

    private static Table Computed(Diffusivity[] found, double tolerance) => new(
        "The effective diffusivity, over the molecular one",
        Fraction(found.Select(one => new Precision(6, 1e-9).Round(1 - one.Porosity))),
        Column.Real("major", "The larger principal value of κ", found.Select(one => one.Kappa.Major / one.Molecular),
            Precision.Within(tolerance)),
        Column.Real("minor", "The smaller one", found.Select(one => one.Kappa.Minor / one.Molecular), Precision.Within(tolerance)));

    private static Table Compared(Diffusivity[] found, double tolerance)
    {
        var computed = Computed(found, tolerance);
        var errors = Formulas.Select(formula => Column.Real(
            $"{formula.Name}_error",
            $"{formula.Owner} κ over the computed one, less 1",
            found.Select(one => formula.Kappa(1 - one.Porosity) * one.Molecular / one.Kappa.Major - 1),
            new Precision(3, tolerance)));
        var curves = Formulas.Select(formula =>
            Column.Real(formula.Name, $"{formula.Owner} κ", Fractions.Select(formula.Kappa), Precision.Within(tolerance)));
        return Rows.Stack([new(computed.Description, [.. computed.Columns, .. errors]), new("", [Fraction(Fractions), .. curves])]);
    }

    private static Column Fraction(IEnumerable<double> values) =>
        Column.Real("area_fraction", "The fraction of the plane that is solid", values);
}
