using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The Gaussian that a plume tends to: <c>cramer dispersion</c> and dispersion.csv.</summary>
internal static class DispersionTable
{
    public static VectorColumns Drift { get; } = new(["ux", "uy"], "uz");

    public static TensorColumns Tensor { get; } = new("d");

    public static Table Of(Dispersion result, double tolerance, int dimensions = 2) => new(
        "The drift, dispersion and decay of a plume at long times",
        [
            .. Drift.In(dimensions).Of(
                "the drift, ∇f at p = 0", [result.Drift], Precision.Within(tolerance, Speed(result))),
            .. Tensor.In(dimensions).Of("The dispersion, ½∇∇f at p = 0", result.Tensor, tolerance),
            Column.Real(
                "decay", "The rate at which mass is lost, −f at p = 0", [result.Decay], Precision.Within(tolerance)),
            ErrorColumn.Of([result.Error], tolerance),
        ]);

    public static Dispersion Read(Table table) =>
        new(Drift.Read(table)[0], Tensor.Read(table), table.Reals("decay")[0], table.Reals(ErrorColumn.Name)[0]);

    /// <summary>Walls alone may give no drift but rounding, which is small beside the speed that they set.</summary>
    private static double Speed(Dispersion plume) =>
        Math.Max(plume.Drift.Length, Math.Sqrt(Math.Abs(plume.Decay * plume.Tensor.Major)));
}
