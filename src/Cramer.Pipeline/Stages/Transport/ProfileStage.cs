using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>The concentration along rays from the source.</summary>
internal static class ProfileStage
{
    /// <summary>A profile ends where the Gaussian has fallen by this many powers of ten.</summary>
    private const double Depth = 30;

    private sealed record Row(double Direction, Vec Offset, Concentration Value);

    /// <summary>Gives "concentration". With no times, they suit the medium.</summary>
    public static Stage Profiles(
        this MediumStages stages, Stage source, Stage timescale, ImmutableArray<double> times, ImmutableArray<double> degrees) =>
        stages.Solving(
            "concentration",
            StageKind.Legendre,
            [
                Defaults.Parameter("times", times, stages.Detail.Curves),
                Fact.Of("directions", degrees),
                Fact.Of("points", stages.Detail.Radii + 1),
            ],
            [stages.Diffusivity, stages.Eigensolve, source, timescale],
            (solver, context) =>
            {
                var (gaussian, eigenvalues) = (stages.ReadGaussian(context), stages.ReadEigenvalues(context));
                var (origin, covered) = (SourceStage.Read(context, source), new CoveredRange(eigenvalues));
                var (guided, earliest) = (solver.Guided(eigenvalues), TimescaleStage.Read(context, timescale));

                IEnumerable<(double Direction, Vec Offset)> Along(double direction, double time)
                {
                    var ray = Vec.Direction(direction);
                    var length = Math.Min(Math.Sqrt(Depth * Math.Log(10) * time / gaussian.Rate(ray)), time * covered.Along(ray));
                    return Offsets(stages, origin, ray, length).Select(offset => (direction, offset));
                }

                Fin<IEnumerable<Row>> At(double time)
                {
                    var places = degrees.SelectMany(direction => Along(direction, time)).ToList();
                    return guided.Concentrations(origin, places.Select(place => origin + place.Offset), time)
                        .Map(values => places.Zip(values, (place, value) => new Row(place.Direction, place.Offset, value)));
                }

                return (times.IsEmpty ? Defaults.Times(earliest, stages.Detail.Curves) : times).Select(At).All()
                    .Map(groups => Tabulate([.. groups.SelectMany(rows => rows)], gaussian, earliest, stages))
                    .Map(table => new StageResult(("concentration", table)));
            });

    /// <summary>Along a lattice vector the points are images of the source, so no ripple within a cell hides the trend.</summary>
    private static IEnumerable<Vec> Offsets(MediumStages stages, Vec origin, Vec ray, double length)
    {
        var step = Defaults.Period(stages.Medium.Lattice, ray) ?? RoundNumber.Below(stages.Medium.Scale / 8) * ray;
        var steps = Math.Floor(length / step.Length + 1e-6);
        var intervals = (int)Math.Min(steps, stages.Detail.Radii);

        // Along any other ray, a point inside an obstacle steps back to the pore space.
        IEnumerable<Vec> Open(double count) => Enumerable.Range(0, (int)Math.Min(count, 64))
            .Select(back => (count - back) * step)
            .Where(offset => stages.Medium.IsPore(origin + offset))
            .Take(1);
        return Enumerable.Range(1, intervals).SelectMany(k => Open(Math.Round(steps * k / intervals))).Prepend(default).Distinct();
    }

    private static Table Tabulate(ImmutableArray<Row> rows, Gaussian gaussian, double earliest, MediumStages stages)
    {
        // ln θ is about −t g, with the relative error of g, plus the logarithm of a prefactor that is settled to three decimals.
        var logarithm = Precision.Within(stages.Tolerance) with { Floor = 1e-3 };
        var value = Precision.Within(Math.Clamp(100 * stages.Tolerance, 1e-2, 0.1));
        double Homogenised(Row row) => gaussian.LogTheta(row.Offset, row.Value.Time);
        return new Table(
            "The concentration along rays from the source, to leading order in 1/t, against the Gaussian",
            [
                Column.Real("direction", "The ray, in degrees", rows.Select(row => row.Direction)),
                Column.Real("t", "The time since the release", rows.Select(row => row.Value.Time)),
                Column.Real("distance", "The distance from the source", rows.Select(row => row.Offset.Length)),
                .. CommonColumns.Given("x", "y", "the point", rows.Select(row => row.Value.At)),
                Column.Real("log_theta", "The concentration's natural logarithm", rows.Select(row => row.Value.LogTheta), logarithm),
                Column.Real("log_gaussian", "The same for the Gaussian", rows.Select(Homogenised), logarithm),
                Column.Real(
                    "ratio",
                    "The concentration over the Gaussian's",
                    rows.Select(row => Math.Exp(row.Value.LogTheta - Homogenised(row))),
                    value),
                Column.Integer(
                    "too_early",
                    "1 where what arrives has not yet spread over a cell, so that neither holds",
                    rows.Select(row => row.Value.Warning is null && row.Value.Time >= earliest ? 0 : 1)),
            ]);
    }
}
