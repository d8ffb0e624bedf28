using Cramer.Cli.Shell;
using Cramer.Pipeline.Tables;

namespace Cramer.Cli.Questions;

/// <summary><c>cramer diffusivity</c>: κ, and the three quantities that people confuse it with.</summary>
internal static class DiffusivityQuestion
{
    public static Verb Verb() => Question.Verb(
        "diffusivity",
        "The effective diffusivity kappa, with conductivity, tortuosity factor and formation factor.",
        "cramer diffusivity study.toml --format csv",
        [],
        _ => new Ask((solver, tolerance) => solver.Diffusivity().Map(result => Tabulate(result, tolerance))));

    private static Answer Tabulate(Diffusivity result, double tolerance)
    {
        var kappa = result.Kappa;

        // Where κ is the same in all directions, rounding alone would choose the axis.
        var axis = kappa.Major - kappa.Minor > tolerance * kappa.Major ? kappa.MajorAngle : 0;
        return new Answer(
            [
                new Table("", [One("porosity", result.Porosity), .. Components("k", kappa), Answer.Error([result], row => row.Error)]),
                new Table(
                    "Principal values of kappa, and the major axis in degrees from x",
                    One("k_major", kappa.Major),
                    One("k_minor", kappa.IsRankOne ? 0 : kappa.Minor),
                    One("axis", axis, 90)),
                new Table("Conductivity = porosity * kappa", Components("conductivity_", result.Conductivity)),
                new Table(
                    "Tortuosity factor = D / kappa, for molecular diffusivity D",
                    Components("tortuosity_factor_", result.TortuosityFactor)),
                new Table(
                    "Formation factor = D / (porosity * kappa)",
                    Components("formation_factor_", result.FormationFactor)),
            ],
            result.Warning is null ? [] : [result.Warning]);

        Column[] Components(string prefix, Tensor tensor) =>
        [
            One($"{prefix}xx", tensor.XX),
            One($"{prefix}xy", tensor.XY, Math.Sqrt(tensor.XX * tensor.YY)),
            One($"{prefix}yy", tensor.YY),
        ];

        Column One(string name, double value, double scale = 0) =>
            new RealColumn(name, "", [value], Precision.Within(tolerance, double.IsFinite(scale) ? scale / 10 : 0));
    }
}
