using Cramer.Tests;
using static Cramer.Tests.Media;

namespace Cramer.Benchmarks;

/// <summary>The largest true error over each reference table, a row at a time, and how the estimate compares.</summary>
internal static class Accuracy
{
    private const double NoEstimate = double.NaN;

    // The columns of the concentration table that hold ln θ.
    private const int ExactColumn = 5;
    private const int LargeDeviationColumn = 6;

    private sealed record Miss(double Error, double Estimate);

    public static void Run()
    {
        Bench.Header("quantity", "rows", "largest true error", "largest true error over its estimate");
        foreach (var tolerance in new[] { 1e-6, 1e-8 })
        {
            Solver Solve(Medium medium) => medium.Solve(tolerance: tolerance);
            Show($"κ at tolerance {tolerance:0e0}", "diffusivity", Solve, OfDiffusivity);
            Show($"f at tolerance {tolerance:0e0}", "eigenvalue", Solve, OfEigenvalue);
            Show($"ξ at tolerance {tolerance:0e0}", "eigenvalue", Solve, OfSlope);
            Show($"g at tolerance {tolerance:0e0}", "eigenvalue", Solve, OfRate);
        }

        Show("front speeds", "front", medium => medium.Solve(), OfFront);
        foreach (var (model, column) in new[] { (Model.Numerical, LargeDeviationColumn), (Model.Exact, ExactColumn) })
        {
            Show(
                $"ln θ, `{model.ToString().ToLowerInvariant()}`, absolute",
                "concentration",
                medium => medium.Solve(model),
                (solver, row) => OfConcentration(solver, row, column));
        }
        Show("f, `asymptotic`", "asymptotic", medium => medium.Solve(Model.Asymptotic), OfEigenvalue);
        Report("D₁, D₂, D₃", Reference("cusp").Select(row => OfCusp(Number(row.Name), row.Values)));
    }

    private static Miss OfDiffusivity(Solver solver, double[] row)
    {
        var truth = new Tensor(row[1], row[2], row[3]);
        var found = solver.Diffusivity().ThrowIfFail();
        var major = RelativeError(truth.Major, found.Kappa.Major);
        var minor = RelativeError(truth.Minor, found.Kappa.Minor);
        return new(Math.Max(major, minor), found.Error);
    }

    private static Miss OfEigenvalue(Solver solver, double[] row)
    {
        var mode = solver.Eigenvalue(new Vec(row[0], row[1])).ThrowIfFail();
        return new(RelativeError(truth: row[2], mode.F), mode.Error);
    }

    private static Miss OfSlope(Solver solver, double[] row)
    {
        var truth = new Vec(row[3], row[4]);
        var mode = solver.Eigenvalue(new Vec(row[0], row[1])).ThrowIfFail();
        return new((mode.Xi - truth).Length / truth.Length, mode.Error);
    }

    private static Miss OfRate(Solver solver, double[] row)
    {
        var rate = solver.Rate(new Vec(row[3], row[4])).ThrowIfFail();
        return new(RelativeError(truth: row[5], rate.G), rate.Error);
    }

    private static Miss OfFront(Solver solver, double[] row)
    {
        var front = solver.Front(row[0], row[1]).ThrowIfFail();
        var planar = RelativeError(truth: row[2], front.Planar);
        var spreading = RelativeError(truth: row[3], front.Spreading);
        return new(Math.Max(planar, spreading), front.Error);
    }

    private static Miss OfConcentration(Solver solver, double[] row, int column)
    {
        var found = solver.Concentration(new Vec(row[0], row[1]), new Vec(row[2], row[3]), row[4]).ThrowIfFail();
        return new(Math.Abs(found.LogTheta - row[column]), NoEstimate);
    }

    private static Miss OfCusp(double f, double[] truths)
    {
        var found = Cusp.Coefficients([f]).ThrowIfFail()[0];
        return new(truths.Zip([found.D1, found.D2, found.D3], RelativeError).Max(), NoEstimate);
    }

    private static double RelativeError(double truth, double value) => Math.Abs(value / truth - 1);

    private static void Show(
        string quantity, string table, Func<Medium, Solver> solve, Func<Solver, double[], Miss> measure) =>
        Report(quantity, Reference(table).Select(row => measure(solve(Named(row.Name)), row.Values)));

    private static void Report(string quantity, IEnumerable<Miss> measured)
    {
        var misses = measured.ToList();
        var largest = misses.Max(miss => miss.Error);
        var ratio = misses.Max(miss => miss.Error / miss.Estimate);
        Bench.Row(quantity, $"{misses.Count}", $"{largest:0e0}", double.IsNaN(ratio) ? "" : $"{ratio:F2}");
    }
}
