using Cramer.Asymptotics;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;

namespace Cramer.Pipeline.Stages;

/// <summary>The concentration along rays from the centre of the plume, which without flow is the source.</summary>
internal static class ProfileStage
{
    /// <summary>A profile ends where the Gaussian has fallen by this many powers of ten.</summary>
    private const double Depth = 30;

    /// <summary>
    /// Upstream, a profile goes this share of the way back to the source, and then as far as diffusion would. Further
    /// back, a fast flow leaves too little to resolve.
    /// </summary>
    private const double UpstreamShare = 0.5;

    /// <summary>Off the lattice's directions, a ray is walked in steps that are short beside a pore.</summary>
    private const double StepsPerPore = 8;

    /// <summary>A point that finds no pore within eight pore lengths behind it is left out.</summary>
    private const int MostStepsBack = 64;

    /// <summary>Keeps a length that is a whole number of steps from losing one to rounding.</summary>
    private const double StepSlack = 1e-6;

    /// <summary>The exponent t g reaches about this, and makes the error of g so many times larger in θ.</summary>
    private const double LargestExponent = 100;

    /// <summary>
    /// Gives "concentration". With no times, they suit the medium. Points that do not converge, as far ahead of a flow,
    /// are left out with a warning.
    /// </summary>
    public static Stage Profiles(
        this MediumStages stages,
        Stage source,
        Stage timescale,
        ImmutableArray<double> times,
        ImmutableArray<double> degrees) => stages.Solving(
        "concentration",
        StageKind.Legendre,
        [
            Defaults.Parameter("times", times, stages.Detail.Curves),
            Fact.Of("directions", degrees),
            Fact.Of("points", stages.Detail.Radii + 1),
        ],
        [.. stages.ForGaussian, stages.Eigensolve, source, timescale],
        (solver, context) =>
        {
            var origin = SourceStage.Read(context, source);
            var gaussian = stages.ReadGaussian(context).SeenAt(origin, stages.Medium);
            var eigenvalues = stages.ReadEigenvalues(context);
            var earliest = TimescaleStage.Read(context, timescale);
            var covered = new CoveredRange(eigenvalues);
            var guided = solver.Guided(eigenvalues);

            IEnumerable<(double Direction, Vec Offset)> Along(double direction, Vec centre, double time)
            {
                var ray = Vec.Direction(direction);
                double ToDepth(double resistance) => Math.Sqrt(Depth * Math.Log(10) * 4 * time / resistance);
                var length = Math.Min(ToDepth(gaussian.Resistance.Along(ray)), time * covered.Along(ray));
                if (ray.Dot(gaussian.Drift) < 0)
                {
                    var wayBack = UpstreamShare * time * gaussian.Drift.Length;
                    length = Math.Min(length, wayBack + ToDepth(1 / stages.Medium.Diffusivity));
                }
                return Offsets(stages, centre, ray, length).Select(offset => (direction, offset));
            }

            IEnumerable<Spot> At(double time)
            {
                var cell = stages.Medium.Lattice.Reduced();
                var drifted = cell.Shift(cell.Round(time * gaussian.Drift));
                return degrees.SelectMany(direction => Along(direction, origin + drifted, time))
                    .Select(along => new Spot(along.Direction, drifted, along.Offset, time));
            }

            var moments = times.IsEmpty ? Defaults.Times(earliest, stages.Detail.Curves) : times;
            var places = moments.SelectMany(At).ToList();
            ImmutableArray<Sighting> sightings =
                [.. places.Select(at => new Sighting(origin + at.Drifted + at.Offset, at.Time))];
            return
                from each in guided.EachConcentration(origin, sightings)
                let points = places.Zip(each, (at, found) =>
                    found.Map(value => new ProfilePoint(at.Direction, at.Drifted, at.Offset, value))).ToList()
                let table = Tabulate(Omissions.Kept(points), gaussian, earliest, stages.Tolerance)
                from result in Omissions.Result("concentration", table, Omissions.Causes(points))
                select result;
        });

    /// <summary>Along a lattice vector these are images of the source, so no ripple hides the trend.</summary>
    private static IEnumerable<Vec> Offsets(MediumStages stages, Vec origin, Vec ray, double length)
    {
        var medium = stages.Medium;
        var step = Defaults.Period(medium.Lattice, ray) ?? RoundNumber.Below(medium.Scale / StepsPerPore) * ray;
        var steps = Math.Floor(length / step.Length + StepSlack);
        var intervals = (int)Math.Min(steps, stages.Detail.Radii);

        // Along any other ray, a point steps back to the pore space, or from a source in a grain to a like grain.
        var partition = medium.PartitionAt(origin);
        Func<Vec, bool> isWatched =
            medium.IsPore(origin) ? medium.IsPore : point => medium.PartitionAt(point) == partition;
        IEnumerable<Vec> Open(double count) => Enumerable.Range(0, (int)Math.Min(count, MostStepsBack))
            .Select(back => (count - back) * step)
            .Where(offset => isWatched(origin + offset))
            .Take(1);
        return Enumerable.Range(1, intervals)
            .SelectMany(k => Open(Math.Round(steps * k / intervals)))
            .Prepend(default)
            .Distinct();
    }

    private static Table Tabulate(
        ImmutableArray<ProfilePoint> rows, Gaussian gaussian, double earliest, double tolerance)
    {
        var computed = ConcentrationTable.Of([.. rows.Select(row => row.Value)], tolerance);
        var logGaussian = rows.Select(row => gaussian.LogTheta(row.Drifted + row.Offset, row.Value.Time)).ToList();
        var ratios = rows.Zip(logGaussian, (row, homogenised) => Math.Exp(row.Value.LogTheta - homogenised));
        var twoOrThreeDigits = Precision.Within(Math.Clamp(LargestExponent * tolerance, 1e-2, 0.1));
        var logarithm = ConcentrationTable.Logarithm(tolerance);
        var centre = rows.All(row => row.Drifted == default) ? "the source" : "the plume's centre";
        return new Table(
            $"The concentration along rays from {centre}, to leading order in 1/t, against the Gaussian",
            [
                Column.Real("direction", "The ray, in degrees", rows.Select(row => row.Direction)),
                computed["t"],
                Column.Real("distance", $"The distance from {centre}", rows.Select(row => row.Offset.Length)),
                .. computed.Only([.. VectorColumns.Place.Names, "log_theta"]).Columns,
                Column.Real("log_gaussian", "The same for the Gaussian", logGaussian, logarithm),
                Column.Real("ratio", "The concentration over the Gaussian's", ratios, twoOrThreeDigits),
                Column.Integer(
                    "too_early",
                    "1 where what arrives has not yet spread over a cell, so that neither holds",
                    rows.Select(row => row.Value.Warning is null && row.Value.Time >= earliest ? 0 : 1)),
                computed["theta"],
                computed[ErrorColumn.Name],
            ]);
    }

    private sealed record Spot(double Direction, Vec Drifted, Vec Offset, double Time);

    private sealed record ProfilePoint(double Direction, Vec Drifted, Vec Offset, Concentration Value);
}
