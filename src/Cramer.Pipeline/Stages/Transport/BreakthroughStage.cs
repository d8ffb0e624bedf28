using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Stages;

/// <summary>What is seen downstream as the plume passes, and when low levels arrive, against the Gaussian.</summary>
internal static class BreakthroughStage
{
    /// <summary>The prefactor of θ is good to about this, and a time of arrival far better.</summary>
    private const double TimeError = 1e-3;

    /// <summary>Gives "breakthrough": a curve at each station, less any points that do not converge.</summary>
    public static Stage Breakthrough(
        this MediumStages stages, Stage source, Stage timescale, ImmutableArray<double> times, double degrees)
    {
        var steps = 2 * stages.Detail.Radii;
        Fin<Seen> Curve(Solver solver, Vec origin, Station station) =>
            from own in solver.Operator()
            let place = origin + station.Offset
            let sightings = station.Times(steps, own.Traits.Envelope).Select(time => new Sighting(place, time))
            from each in solver.EachConcentration(origin, [.. sightings])
            select new Seen(Tabulate(Omissions.Kept(each), station, stages.Tolerance), Omissions.Causes(each));
        var points = Fact.Of("points", steps + 1);
        return stages.AtStations("breakthrough", [points], source, timescale, times, degrees, Curve);
    }

    /// <summary>Gives "arrivals": for each station, the levels that converge, from the lowest up.</summary>
    public static Stage Arrivals(
        this MediumStages stages, Stage source, Stage timescale, ImmutableArray<double> times, double degrees)
    {
        Fin<Seen> Levels(Solver solver, Vec origin, Station station)
        {
            var each = station.Levels.Select(level => solver.Arrival(origin, origin + station.Offset, level)).ToList();
            return new Seen(Tabulate(Omissions.Kept(each), station, stages.Tolerance), Omissions.Causes(each));
        }

        return stages.AtStations("arrivals", [], source, timescale, times, degrees, Levels);
    }

    /// <summary>One station for each time. They lie along the drift, or without flow in a given direction.</summary>
    private static Stage AtStations(
        this MediumStages stages,
        string name,
        ImmutableArray<Fact> parameters,
        Stage source,
        Stage timescale,
        ImmutableArray<double> times,
        double degrees,
        Func<Solver, Vec, Station, Fin<Seen>> observe) => stages.Solving(
        name,
        StageKind.Legendre,
        [
            Defaults.Parameter("times", times, stages.Detail.Curves),
            .. stages.Medium.Flow is null ? [Fact.Of("direction", degrees)] : ImmutableArray<Fact>.Empty,
            .. parameters,
        ],
        [.. stages.ForGaussian, source, timescale],
        (solver, context) =>
        {
            var origin = SourceStage.Read(context, source);
            var earliest = TimescaleStage.Read(context, timescale);
            var moments = times.IsEmpty ? Defaults.Times(earliest, stages.Detail.Curves) : times;
            return
                from gaussian in stages.GaussianAround(origin, solver, context)
                let direction = stages.Downstream(gaussian) ?? Vec.Direction(degrees)
                let stations = moments.Select(time => Station.ReachedAt(time, direction, gaussian, stages.Medium))
                from seen in stations.Distinct().Select(station => observe(solver, origin, station)).All()
                let table = Rows.Stack([.. seen.Select(one => one.Table)])
                from result in Omissions.Result(name, table, [.. seen.SelectMany(one => one.LeftOut)])
                select result;
        });

    private static Table Tabulate(ImmutableArray<Concentration> rows, Station station, double tolerance)
    {
        var logGaussian = rows.Select(row => station.Gaussian.LogTheta(station.Offset, row.Time));
        var logarithm = ConcentrationTable.Logarithm(tolerance);
        return ConcentrationTable.Of(rows, tolerance)
            .With(
                Column.Real("log_gaussian", "The same for the Gaussian", logGaussian, logarithm),
                TooEarly(rows.Select(row => row.Warning)))
            .Labelled(Distance(station))
            .Described("The concentration downstream as time goes on, to leading order in 1/t, against the Gaussian");
    }

    private static Table Tabulate(ImmutableArray<Arrival> rows, Station station, double tolerance)
    {
        var homogenised = rows.Select(row => station.GaussianArrival(row.Level)).ToList();
        var ratios = rows.Zip(homogenised, (row, time) => row.Time / time);
        var digits = Precision.Within(Math.Max(tolerance, TimeError));
        return ArrivalTable.Of(rows, Math.Max(tolerance, TimeError))
            .With(
                Column.Real("gaussian_t", "The same for the Gaussian", homogenised, digits),
                Column.Real("ratio", "t over the Gaussian's; below 1 where the level comes earlier", ratios, digits),
                TooEarly(rows.Select(row => row.Warning)))
            .Labelled(Distance(station));
    }

    private static Column Distance(Station station) =>
        Column.Real("distance", "The distance from the source", [station.Offset.Length]);

    private static Column TooEarly(IEnumerable<string?> warnings) => Column.Integer(
        "too_early",
        "1 where what arrives has not yet spread over a cell, so that neither holds",
        warnings.Select(warning => warning is null ? 0 : 1));

    private sealed record Seen(Table Table, ImmutableArray<Error> LeftOut);
}
