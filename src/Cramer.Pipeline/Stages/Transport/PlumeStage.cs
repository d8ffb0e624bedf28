using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The whole plume at one time. Each tilt p gives θ at x₀ + t ∇f(p) with no search, so rings of p make a grid that
/// follows the plume, however long and lopsided it is. A channel has two rays, one each way along it.
/// </summary>
internal static class PlumeStage
{
    /// <summary>On the outermost ring the Gaussian has fallen by this many powers of ten.</summary>
    private const double Depth = 24;

    // Enough rays and rings for cubics between them to draw smooth contours.
    private const int FewestRays = 12;
    private const int MostRays = 32;
    private const int Rings = 6;

    /// <summary>Two rays cost little, and a curve shows more of its shape than a contour.</summary>
    private const int RingsInChannel = 24;

    /// <summary>As a share of the plume's least width: far finer than a picture can show.</summary>
    private const double Resolution = 1e-2;

    /// <summary>Gives "plume", at the first time. With no times, that suits the medium.</summary>
    public static Stage Plume(this MediumStages stages, Stage source, Stage timescale, ImmutableArray<double> times)
    {
        var channel = stages.Medium.Channel;
        var rays = channel is null ? Math.Clamp(2 * stages.Detail.Rays, FewestRays, MostRays) : 2;
        var rings = channel is null ? Rings : RingsInChannel;
        return stages.Solving(
            "plume",
            StageKind.Legendre,
            [Defaults.Parameter("times", [.. times.Take(1)], 1), Fact.Of("rays", rays)],
            [.. stages.ForGaussian, source, timescale],
            (solver, context) =>
            {
                var origin = SourceStage.Read(context, source);
                var earliest = TimescaleStage.Read(context, timescale);
                var time = times.IsEmpty ? Defaults.FirstTime(earliest) : times[0];
                var rim = Math.Sqrt(Depth * Math.Log(10) / time);
                IEnumerable<Vec> Tilts(Gaussian gaussian) =>
                    from ray in channel is { } along ? [along, -along] : TailRays.Directions(gaussian, rays, 360)
                    from ring in Enumerable.Range(1, rings)
                    select rim * ring / rings / Math.Sqrt(gaussian.Kappa.Along(ray)) * ray;
                Column TooEarly(int rows) => Column.Integer(
                    "too_early",
                    "1 if the solute has not yet spread over a cell, so that neither holds",
                    Enumerable.Repeat(time < earliest ? 1 : 0, rows));
                return
                    from gaussian in stages.GaussianAround(origin, solver, context)
                    from found in solver.Tilts(origin, Tilts(gaussian).Prepend(default))
                    let table = Tabulate(stages, found, rings, gaussian, origin, time)
                    select stages.Result("plume", table.With(TooEarly(table.Rows)));
            });
    }

    /// <summary>The first tilt is 0, with which every ray begins.</summary>
    private static Table Tabulate(
        MediumStages stages, ImmutableArray<Tilt> tilts, int rings, Gaussian gaussian, Vec origin, double time)
    {
        var tolerance = stages.Tolerance;
        var rows = tilts.Skip(1).Chunk(rings).SelectMany(ray => ray.Prepend(tilts[0])).ToList();
        var offsets = rows.ConvertAll(row => time * gaussian.At(row.P).Xi);
        var place = Precision.Decimals(Resolution, Math.Sqrt(gaussian.Slowest * time));
        var logarithm = ConcentrationTable.Logarithm(tolerance);
        double LogTheta(Tilt tilt) => tilt.LogWeight - Math.Log(gaussian.Spacing)
            - gaussian.Open.LogVolume(2 * Math.PI * time * tilt.Hessian) / 2
            - time * (tilt.P.Dot(tilt.Xi) - tilt.F);
        Column[] Along(string name, string meaning, IEnumerable<Vec> ways) =>
            stages.Medium.Channel is not null && stages.Downstream(gaussian) is { } along
                ? [Column.Real(name, meaning, ways.Select(along.Dot), place)]
                : [];
        return new Table(
            "The plume to leading order in 1/t, without its ripple from pore to pore, and the Gaussian's",
            [
                Column.Real("t", "The time since the release", rows.Select(_ => time)),
                Column.Integer("ray", "The ray of p, anticlockwise", rows.Select((_, row) => row / (rings + 1))),
                Column.Integer("ring", "The ring of p, from the centre", rows.Select((_, row) => row % (rings + 1))),
                .. VectorColumns.Place.Of("the point", [.. rows.Select(row => origin + time * row.Xi)], place),
                Column.Real("log_theta", "ln θ there, as at an image of the source", rows.Select(LogTheta), logarithm),
                .. new VectorColumns(["gaussian_x", "gaussian_y"])
                    .Of("the Gaussian's point", [.. offsets.Select(offset => origin + offset)], place),
                Column.Real(
                    "log_gaussian",
                    "The Gaussian's ln θ at its point",
                    offsets.Select(offset => gaussian.LogTheta(offset, time)),
                    logarithm),
                .. Along("along", "The point's distance down the channel", rows.Select(row => time * row.Xi)),
                .. Along("gaussian_along", "The same for the Gaussian's point", offsets),
                ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
            ]);
    }
}
