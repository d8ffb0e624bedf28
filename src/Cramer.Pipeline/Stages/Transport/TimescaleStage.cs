using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>
/// The earliest time at which a coarse-grained description holds. The solute must have crossed a cell, and must have
/// left any dead-end pore or slow grain, which can take far longer.
/// </summary>
internal static class TimescaleStage
{
    /// <summary>Gives "timescale".</summary>
    public static Stage Timescale(this MediumStages stages, Stage source) =>
        stages.Solving("timescale", StageKind.Legendre, [], [source], (solver, context) =>
            solver.EarliestTime(SourceStage.Read(context, source)).Map(time => Tabulate(time, stages.Medium)));

    public static double Read(IStageContext context, Stage timescale) =>
        context.Table(timescale, "timescale").Reals("earliest")[0];

    private static StageResult Tabulate(double earliest, Medium medium)
    {
        var precision = new Precision(2);
        var column = Column.Real("earliest", "The earliest time for any theory of long times", [earliest], precision);
        Fact[] holding = medium.HasGrains ? [Fact.Of("holding time", medium.HoldingTime, precision)] : [];
        return new StageResult(("timescale", new Table("When the solute has spread over a cell", column)))
        {
            Facts = [Fact.Of("earliest time", earliest, precision), .. holding],
        };
    }
}
