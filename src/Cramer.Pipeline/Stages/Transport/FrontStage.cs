using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class FrontStage
{
    /// <summary>Gives "fronts": both speeds, by rate and angle. With no rates, they suit the medium.</summary>
    public static Stage Fronts(
        this MediumStages stages, ImmutableArray<double> reactions, ImmutableArray<double> degrees) => stages.Solving(
        "fronts",
        StageKind.Legendre,
        [Defaults.Parameter("reactions", reactions, stages.Detail.Curves), Fact.Of("angles", degrees)],
        [stages.Diffusivity],
        (solver, context) =>
        {
            var gaussian = stages.ReadGaussian(context);
            var rates = reactions.IsEmpty
                ? Defaults.Reactions(stages.Medium, gaussian, stages.Detail.Curves)
                : reactions;
            return rates.Select(reaction => solver.Fronts(reaction, degrees)).All()
                .Map(batches => Compared([.. batches.SelectMany(batch => batch)], gaussian, stages.Tolerance))
                .Map(table => stages.Result("fronts", table));
        });

    private static Table Compared(ImmutableArray<Front> rows, Gaussian gaussian, double tolerance)
    {
        Column Homogenised(string name, string formula, Func<double, Vec, double> speed) => Column.Real(
            name,
            formula,
            rows.Select(row => speed(row.Reaction, Vec.Direction(row.Angle))),
            Precision.Within(tolerance));
        return FrontTable.Of(rows, tolerance)
            .WithBefore(
                ErrorColumn.Name,
                Homogenised("gaussian_planar", "2 √(R eᵀκe)", gaussian.PlanarSpeed),
                Homogenised("gaussian_spreading", "2 √(R / eᵀκ⁻¹e)", gaussian.SpreadingSpeed))
            .Described("The speeds of FKPP fronts, against the homogenised medium's");
    }
}
