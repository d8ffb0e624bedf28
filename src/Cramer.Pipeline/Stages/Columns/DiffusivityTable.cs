using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

internal static class DiffusivityTable
{
    public static Table Of(Diffusivity result, double tolerance)
    {
        var (kappa, relative) = (result.Kappa, Precision.Within(tolerance));
        var anisotropy = (kappa.Major - kappa.Minor) / kappa.Major;
        Column[] Components(string name, string what, Tensor tensor)
        {
            var precision = Precision.Within(tolerance, Least(tensor));
            return
            [
                Column.Real($"{name}xx", $"{what}: the component xx", [tensor.XX], precision),
                Column.Real($"{name}xy", $"{what}: the component xy", [tensor.XY], precision),
                Column.Real($"{name}yy", $"{what}: the component yy", [tensor.YY], precision),
            ];
        }

        return new Table(
            "The effective diffusivity κ, and the quantities that follow from it",
            [
                Column.Real("porosity", "The fraction of the plane that is pore space", [result.Porosity], relative),
                .. Components("k", "κ, per unit of pore area", kappa),
                CommonColumns.Error([result.Error], tolerance),
                Column.Real("k_major", "The larger principal value of κ", [kappa.Major], relative),
                Column.Real("k_minor", "The smaller principal value of κ", [kappa.IsRankOne ? 0 : kappa.Minor], relative),
                Column.Real(
                    "major_angle",
                    "The axis of k_major in degrees; missing where κ is isotropic within the tolerance",
                    [anisotropy > 10 * tolerance ? kappa.MajorAngle : double.NaN],
                    Precision.Within(tolerance, 30 / Math.Max(anisotropy, tolerance))),
                .. Components("conductivity_", "The conductivity, porosity × κ", result.Conductivity),
                .. Components("tortuosity_", "The tortuosity factor, D κ⁻¹", result.TortuosityFactor),
                .. Components("formation_", "The formation factor, D (porosity × κ)⁻¹", result.FormationFactor),
                Column.Real("diffusivity", "The molecular diffusivity D", [result.Molecular]),
            ]);
    }

    public static Diffusivity Read(Table table)
    {
        double Only(string name) => table.Reals(name)[0];
        return new Diffusivity(
            Only("porosity"), new Tensor(Only("kxx"), Only("kxy"), Only("kyy")), Only("diffusivity"), Only("error"));
    }

    /// <summary>The smaller of the diagonal components that are neither zero nor infinite, as they may be in a channel.</summary>
    private static double Least(Tensor tensor) =>
        new[] { tensor.XX, tensor.YY }
            .Where(value => double.IsFinite(value) && value > 1e-14 * (tensor.XX + tensor.YY))
            .DefaultIfEmpty()
            .Min();
}
