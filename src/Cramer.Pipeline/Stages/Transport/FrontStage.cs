using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Spectrum;

namespace Cramer.Pipeline.Stages;

internal static class FrontStage
{
    /// <summary>Gives "fronts": both speeds, by rate and angle. With no rates, they suit the medium.</summary>
    public static Stage Fronts(
        this MediumStages stages, ImmutableArray<double> reactions, ImmutableArray<double> degrees) => stages.Solving(
        "fronts",
        StageKind.Legendre,
        [Defaults.Parameter("reactions", reactions, stages.Detail.Curves), Fact.Of("angles", degrees)],
        stages.ForGaussian,
        (solver, context) =>
        {
            var gaussian = stages.ReadGaussian(context);
            var rates = reactions.IsEmpty
                ? WithinRange(Defaults.Reactions(stages.Medium, gaussian, stages.Detail.Curves), solver)
                : reactions;
            return rates.Select(reaction => solver.Fronts(reaction, degrees)).All()
                .Map(batches => Compared([.. batches.SelectMany(batch => batch)], gaussian, stages))
                .Map(table => stages.Result("fronts", table));
        });

    /// <summary>Defaults grow with the dispersion, and in a fast flow the later ones pass the solver's limit.</summary>
    private static ImmutableArray<double> WithinRange(ImmutableArray<double> rates, Solver solver)
    {
        bool IsAdmitted(double rate) => solver.Operator()
            .Bind(own => Admissible.OfReaction(own.Traits, rate, Admissible.LargestTilt(own.Traits))).IsSucc;
        return [rates[0], .. rates.Skip(1).Where(IsAdmitted)];
    }

    private static Table Compared(ImmutableArray<Front> rows, Gaussian gaussian, MediumStages stages)
    {
        var tolerance = stages.Tolerance;
        Column Homogenised(string name, string formula, Func<double, Vec, double> speed) => Column.Real(
            name,
            formula,
            rows.Select(row => speed(row.Reaction, Vec.Direction(row.Angle))),
            Precision.Within(tolerance));
        var isStill = stages.Medium.IsStill;
        var planar = isStill ? "2 √(R eᵀκe)" : "The Gaussian's: drift·e + 2 √((R − decay) eᵀ dispersion e)";
        var spreading = isStill ? "2 √(R / eᵀκ⁻¹e)" : "The Gaussian's: the largest c > 0 at which its g(ce) is R";
        return FrontTable.Of(rows, tolerance)
            .WithBefore(
                ErrorColumn.Name,
                Homogenised("gaussian_planar", planar, gaussian.PlanarSpeed),
                Homogenised("gaussian_spreading", spreading, gaussian.SpreadingSpeed))
            .With(isStill ? [] : [FrontTable.Fates(rows)])
            .Described("The speeds of FKPP fronts, against the homogenised medium's");
    }
}
