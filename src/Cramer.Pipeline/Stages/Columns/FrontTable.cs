using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Stages;

/// <summary>The speeds of reaction fronts: <c>cramer front</c> and fronts.csv.</summary>
internal static class FrontTable
{
    /// <summary>In space, the unit vector e stands in the angle's place.</summary>
    public static VectorColumns Direction { get; } = new(["x", "y"], "z");

    public static Table Of(ImmutableArray<Front> rows, double tolerance, int dimensions = 2)
    {
        Column[] direction = dimensions == 2
            ? [Column.Real("angle", "The direction e, in degrees", rows.Select(row => row.Angle))]
            : Direction.In(dimensions).Given("the unit vector e", rows.Select(row => row.Direction));
        Column Speed(string name, string description, Func<Front, double> speed) =>
            Column.Real(name, description, rows.Select(speed), Precision.Within(tolerance));
        return new Table(
            "The speeds of FKPP fronts",
            [
                Column.Real("reaction", "The reaction rate R", rows.Select(row => row.Reaction)),
                .. direction,
                Speed("planar", "The speed of a plane front with normal e", row => row.Planar),
                Speed("spreading", "The speed at which a patch spreads along e", row => row.Spreading),
                ErrorColumn.Of(rows.Select(row => row.Error), tolerance),
            ]);
    }

    /// <summary>For a study with flow or absorbing walls. In a still medium every front advances.</summary>
    public static Column Fates(ImmutableArray<Front> rows) => Column.Text(
        "fate",
        "What becomes of the front: advances, swept_away, blown_back or absorbed",
        rows.Select(row => row.Fate switch
        {
            FrontFate.SweptAway => "swept_away",
            FrontFate.BlownBack => "blown_back",
            FrontFate.Absorbed => "absorbed",
            _ => "advances",
        }));
}
