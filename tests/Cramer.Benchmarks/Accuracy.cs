using Cramer.Tests;
using static Cramer.Tests.Media;

namespace Cramer.Benchmarks;

/// <summary>The largest true error over each reference table, each row asked by itself, and how the estimate compares.</summary>
internal static class Accuracy
{
    public static void Run()
    {
        Bench.Header("quantity", "rows", "largest true error", "largest true error over its estimate");
        foreach (var tolerance in new[] { 1e-6, 1e-8 })
        {
            Show($"κ at tolerance {tolerance:0e0}", "diffusivity", (medium, row) =>
            {
                var (found, kappa) =
                    (medium.Solve(tolerance: tolerance).Diffusivity().ThrowIfFail(), new Tensor(row[1], row[2], row[3]));
                return (Math.Max(Off(kappa.Major, found.Kappa.Major), Off(kappa.Minor, found.Kappa.Minor)), found.Error);
            });
            Show($"f at tolerance {tolerance:0e0}", "eigenvalue", (medium, row) => medium.Solve(tolerance: tolerance)
                .Eigenvalue(new Vec(row[0], row[1])).Map(mode => (Off(row[2], mode.F), mode.Error)).ThrowIfFail());
            Show($"g at tolerance {tolerance:0e0}", "eigenvalue", (medium, row) => medium.Solve(tolerance: tolerance)
                .Rate(new Vec(row[3], row[4])).Map(rate => (Off(row[5], rate.G), rate.Error)).ThrowIfFail());
        }

        Show("front speeds", "front", (medium, row) => medium.Solve().Front(row[0], row[1])
            .Map(front => (Math.Max(Off(row[2], front.Planar), Off(row[3], front.Spreading)), front.Error)).ThrowIfFail());
        foreach (var (model, column) in new[] { (Model.Numerical, 6), (Model.Exact, 5) })
            Show($"ln θ, `{model.ToString().ToLowerInvariant()}`, absolute", "concentration", (medium, row) => medium.Solve(model)
                .Concentration(new Vec(row[0], row[1]), new Vec(row[2], row[3]), row[4])
                .Map(found => (Math.Abs(found.LogTheta - row[column]), double.NaN)).ThrowIfFail());
        Show("f, `asymptotic`", "asymptotic", (medium, row) => medium.Solve(Model.Asymptotic)
            .Eigenvalue(new Vec(row[0], row[1])).Map(mode => (Off(row[2], mode.F), mode.Error)).ThrowIfFail());
        Report("D₁, D₂, D₃", Reference("cusp").Select(row => Cusp.Coefficients([Number(row.Name)])
            .Map(found =>
                (new[] { found[0].D1, found[0].D2, found[0].D3 }.Zip(row.Values, (d, truth) => Off(truth, d)).Max(), double.NaN))
            .ThrowIfFail()));
    }

    private static double Off(double truth, double value) => Math.Abs(value / truth - 1);

    private static void Show(string quantity, string table, Func<Medium, double[], (double, double)> measure) =>
        Report(quantity, Reference(table).Select(row => measure(Named(row.Name), row.Values)));

    private static void Report(string quantity, IEnumerable<(double Error, double Estimate)> measured)
    {
        var rows = measured.ToList();
        var ratio = rows.Max(row => row.Error / row.Estimate);
        Bench.Row(quantity, $"{rows.Count}", $"{rows.Max(row => row.Error):0e0}", double.IsNaN(ratio) ? "" : $"{ratio:F2}");
    }
}
