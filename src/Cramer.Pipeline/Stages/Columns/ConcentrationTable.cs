using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>θ after a point release: <c>cramer concentration</c> and concentration.csv.</summary>
internal static class ConcentrationTable
{
    /// <summary>The prefactor of θ is settled to this relative error, which is an absolute error in ln θ.</summary>
    private const double PrefactorError = 1e-3;

    public static Table Of(ImmutableArray<Concentration> rows, double tolerance, int dimensions = 2)
    {
        var theta = rows.Select(row => row.Theta);
        var logTheta = rows.Select(row => row.LogTheta);
        return new Table(
            "The concentration after the release of a unit mass",
            [
                .. VectorColumns.Place.In(dimensions).Given("the point", rows.Select(row => row.At)),
                Column.Real("t", "The time since the release", rows.Select(row => row.Time)),
                Column.Real("theta", "The concentration in the pores", theta, Precision.Within(PrefactorError)),
                Column.Real("log_theta", "The concentration's natural logarithm", logTheta, Logarithm(tolerance)),
                ErrorColumn.Of(rows.Select(row => row.Error), PrefactorError),
            ]);
    }

    /// <summary>ln θ is −t g, which has the relative error of g, plus the logarithm of the prefactor.</summary>
    public static Precision Logarithm(double tolerance) => Precision.Within(tolerance) with { Floor = PrefactorError };
}
