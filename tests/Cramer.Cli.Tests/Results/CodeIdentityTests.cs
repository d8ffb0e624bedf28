using Cramer.Figures;
using Cramer.Pipeline.Graph;
using Cramer.Tests;

namespace Cramer.Cli.Tests.Results;

public sealed class CodeIdentityTests
{
    [Fact]
    public void Figure_code_is_part_of_every_figure_and_of_no_numerical_stage()
    {
        var study = new StudyItem("study", Repository.PathOf("tests", "format-1", "study.toml"), Report: true);
        var figure = new FigureItem("map", [new("Kind", "rate-map"), new("Studies", "study")]);

        var stages = DeclaredGraph.Of(new([study], [figure], [], null, ["pdf"])).ThrowIfFail().Stages;

        Assert.Equal(Enum.GetValues<StageKind>(), stages.Select(stage => stage.Kind).Distinct().Order());
        Assert.All(stages, stage => Assert.Equal(
            stage.Kind == StageKind.Figures
                ? ["Cramer.Core", "Cramer.Figures", "Cramer.Pipeline"]
                : ["Cramer.Core", "Cramer.Pipeline"],
            CodeIdentity.Of(stage).Assemblies.Select(assembly => assembly.Name)));
        Assert.All(stages, stage =>
            Assert.Contains("MathNet.Numerics", CodeIdentity.Of(stage).Packages.Select(each => each.Name)));
    }
}
