using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Tests.Stages;

public class OmissionsTests
{
    [Fact]
    public void A_warning_counts_the_points_left_out_and_gives_each_kind_of_cause_once()
    {
        var result = Of(1.5, Lost("No width at 2."), Lost("No width at 30."), 4.5, Lost("Unsettled at 5."));
        var warning = Assert.Single(result.ThrowIfFail().Facts);
        Assert.Equal(Fact.Warning, warning.Name);
        Assert.EndsWith("3 of the 5 points. No width at 2. Unsettled at 5.", warning.Value);
        Assert.Empty(Of(1.5).ThrowIfFail().Facts);
        Assert.True(Of(Lost("No width at 2.")).IsFail);
    }

    private static Fin<double> Lost(string why) => Failure.NotConverged($"{why}");

    private static Fin<StageResult> Of(params Fin<double>[] points) => Omissions.Result(
        "curve", new Table("A curve", Column.Real("y", "Height", Omissions.Kept(points))), Omissions.Causes(points));
}
