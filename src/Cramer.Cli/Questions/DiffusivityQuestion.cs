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
        var isChannel = kappa.Minor < 1e-14 * kappa.Major;
        var tortuosity = isChannel ? Unbounded(result.Molecular / kappa.Major, Vec.Direction(axis)) : result.TortuosityFactor;
        return new Answer(
            [
                new Table("", [One("porosity", result.Porosity), .. Components("k", kappa), Answer.Error([result], row => row.Error)]),
                new Table(
                    "Principal values of kappa, and the major axis in degrees from x",
                    One("k_major", kappa.Major),
                    One("k_minor", isChannel ? 0 : kappa.Minor),
                    One("axis", axis, 90)),
                new Table("Conductivity = porosity * kappa", Components("conductivity_", result.Conductivity)),
                new Table(
                    "Tortuosity factor = D / kappa, for molecular diffusivity D",
                    Components("tortuosity_factor_", tortuosity)),
                new Table(
                    "Formation factor = D / (porosity * kappa)",
                    Components("formation_factor_", 1 / result.Porosity * tortuosity)),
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

    // The tensor with one principal value along a channel, and an infinite one across it.
    private static Tensor Unbounded(double value, Vec along)
    {
        var (finite, across) = (value * Tensor.Outer(along), Tensor.Outer(along.Left));
        return new Tensor(Limit(finite.XX, across.XX), Limit(finite.XY, across.XY), Limit(finite.YY, across.YY));

        static double Limit(double part, double weight) => Math.Abs(weight) < 1e-9 ? part : weight * double.PositiveInfinity;
    }
}
