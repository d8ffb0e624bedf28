using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The error estimate that ends a table of results.</summary>
internal static class ErrorColumn
{
    public const string Name = "error";

    public static Column Of(IEnumerable<double> errors, double tolerance) =>
        Column.Real(Name, "The estimated relative error", errors, Precision.Estimate(tolerance));
}
