using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>When θ first reaches a level: <c>cramer arrival</c>.</summary>
internal static class ArrivalTable
{
    public static Table Of(ImmutableArray<Arrival> rows, double tolerance, int dimensions = 2)
    {
        // A time is known only as well as θ is, whose prefactor may be less accurate than the tolerance.
        var error = rows.Select(row => row.Error).Where(double.IsFinite).Append(tolerance).Max();
        return new Table(
            "The first time at which the concentration reaches a level, after the release of a unit mass",
            [
                .. VectorColumns.Place.In(dimensions).Given("the point", rows.Select(row => row.At)),
                Column.Real("level", "The concentration in the pores", rows.Select(row => row.Level)),
                Column.Real(
                    "t",
                    "The time since the release; infinite if the level is never reached",
                    rows.Select(row => row.Time),
                    Precision.Within(error)),
                ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
            ]);
    }
}
