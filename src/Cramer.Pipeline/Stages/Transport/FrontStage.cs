using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class FrontStage
{
    /// <summary>Gives "fronts": both speeds, for each reaction rate and each angle. With no rates, they suit the medium.</summary>
    public static Stage Fronts(this MediumStages stages, ImmutableArray<double> reactions, ImmutableArray<double> degrees) =>
        stages.Solving(
            "fronts",
            StageKind.Legendre,
            [Defaults.Parameter("reactions", reactions, stages.Detail.Curves), Fact.Of("angles", degrees)],
            [stages.Diffusivity],
            (solver, context) =>
            {
                var gaussian = stages.ReadGaussian(context);
                return (reactions.IsEmpty ? Defaults.Reactions(stages.Medium, gaussian, stages.Detail.Curves) : reactions)
                    .Select(reaction => solver.Fronts(reaction, degrees))
                    .All()
                    .Map(groups => groups.SelectMany(fronts => fronts).ToImmutableArray())
                    .Map(rows => stages.Result("fronts", Tabulate(rows, gaussian, stages.Tolerance), rows.Select(row => row.Error)));
            });

    private static Table Tabulate(ImmutableArray<Front> rows, Gaussian gaussian, double tolerance)
    {
        Column Speed(string name, string description, Func<Front, double> speed) =>
            Column.Real(name, description, rows.Select(speed), Precision.Within(tolerance));
        return new Table(
            "The speeds of FKPP fronts, against the homogenised medium's",
            Column.Real("reaction", "The reaction rate R", rows.Select(row => row.Reaction)),
            Column.Real("angle", "The direction e, in degrees", rows.Select(row => row.Angle)),
            Speed("planar", "The speed of a plane front with normal e", row => row.Planar),
            Speed("spreading", "The speed at which a patch spreads along e", row => row.Spreading),
            Speed("gaussian_planar", "2 √(R eᵀκe)", row => gaussian.PlanarSpeed(row.Reaction, Vec.Direction(row.Angle))),
            Speed("gaussian_spreading", "2 √(R / eᵀκ⁻¹e)", row => gaussian.SpreadingSpeed(row.Reaction, Vec.Direction(row.Angle))),
            CommonColumns.Error(rows.Select(row => row.Error), tolerance));
    }
}
