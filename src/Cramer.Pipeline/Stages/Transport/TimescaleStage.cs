using Cramer.Models;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using Cramer.Transport;
using LanguageExt;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The earliest time at which a coarse-grained description holds. The solute must have crossed a cell, and must have left any
/// dead-end pore, which can take far longer.
/// </summary>
internal static class TimescaleStage
{
    /// <summary>Gives "timescale".</summary>
    public static Stage Timescale(this MediumStages stages, Stage source) =>
        stages.Solving("timescale", Phase.Transport, [], [stages.Diffusivity, source], (solver, context) =>
        {
            var (gaussian, origin) = (stages.ReadGaussian(context), SourceStage.Read(context, source));
            var axis = Vec.Direction(gaussian.Kappa.MajorAngle);
            Vec[] axes = gaussian.IsChannel ? [axis] : [axis, axis.Left];
            Vec Small(Vec e, double time) => Math.Sqrt(0.01 / (time * gaussian.Kappa.Along(e))) * e;

            // A lag shows in full only at tilts whose f is far below its inverse, so a long one is measured again.
            Fin<double> Settled(double time) => solver
                .Tilts(origin, axes.SelectMany(e => new[] { Small(e, time), 2 * Small(e, time) }))
                .Map(tilts => tilts.Chunk(2).Max(pair => Lag(pair[0], pair[1], gaussian)))
                .Bind(lag => lag > 2 * time ? Settled(lag) : Math.Max(time, lag));

            return Settled(Release.EarliestTime(stages.Medium.Lattice, gaussian.Slowest * Tensor.Identity)).Map(Tabulate);
        });

    public static double Read(IStageContext context, Stage timescale) => context.Table(timescale, "timescale").Reals("earliest")[0];

    /// <summary>
    /// The leading order neglects how the prefactor changes over tilts with f of about 1/t. A pore that drains in a time τ
    /// changes ln(weight) by 2τf, and must be given some 8τ to empty. The curvature's part is L²/4κ for a walk from cell to cell.
    /// </summary>
    private static double Lag(Tilt near, Tilt far, Gaussian gaussian)
    {
        var curvature = Math.Log(gaussian.Volume(far.Hessian) / gaussian.Volume(near.Hessian)) / 2;
        return (4 * Math.Abs(far.LogWeight - near.LogWeight) + 1.5 * Math.Abs(curvature)) / (far.F - near.F);
    }

    private static StageResult Tabulate(double earliest)
    {
        var precision = new Precision(2);
        var column = Column.Real("earliest", "The earliest time for any theory of long times", [earliest], precision);
        return new StageResult(("timescale", new Table("When the solute has spread over a cell", column)))
        {
            Facts = [Fact.Of("earliest time", earliest, precision)],
        };
    }
}
