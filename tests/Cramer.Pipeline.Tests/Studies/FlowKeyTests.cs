using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;

namespace Cramer.Tests.Studies;

public class FlowKeyTests : StudyFolder
{
    private const string Disc = "\n[[obstacle]]\nshape = 'disc'\nradius = 2\n";

    [Fact]
    public void Every_number_takes_arithmetic_and_parameters()
    {
        var study = Valid($"""
            wall_rate = "s/4"
            parameters.s = [1, 2]
            flow.pressure_gradient = ["-s", 1]
            flow.viscosity = "2*s"
            {Disc}
            """);

        var medium = study.Cases[1].Medium;
        Assert.Equal(0.5, medium.WallRate);
        Assert.Equal(new Vec(-2, 1), medium.Flow.PressureGradient);
        Assert.Equal(4, medium.Flow.Viscosity);
    }

    [Fact]
    public void Walls_that_absorb_nothing_leave_the_medium_as_it_is() =>
        Assert.Equal(Identity(Valid(Disc)), Identity(Valid($"wall_rate = 0{Disc}")));

    [Theory]
    [InlineData("", "needs velocity or pressure_gradient")]
    [InlineData("velocty = [1, 0]", "Did you mean \"velocity\"")]
    [InlineData("velocity = 1", "a pair of numbers")]
    [InlineData("velocity = [1, 0]\npressure_gradient = [1, 0]", "not both")]
    [InlineData("velocity = [1, 0]\nviscosity = 1", "viscosity goes with pressure_gradient")]
    [InlineData("velocity = [1, 0]\nwall_rate = 1", "top of the file")]
    [InlineData("pressure_gradient = [1, 0]", "needs viscosity")]
    [InlineData("pressure_gradient = [1, 0]\nviscosity = 0", "viscosity must be positive")]
    [InlineData("velocity = [1000, 0]", "line 6: The flow is too fast")]
    public void A_mistake_in_the_flow_is_named(string keys, string message) =>
        Assert.Contains(message, Mistakes($"{Disc}[flow]\n{keys}")[0]);

    [Fact]
    public void A_faulty_obstacle_hides_no_mistake_in_the_flow_or_the_walls() =>
        Assert.Equal(3, Mistakes("wall_rate = -1\nflow.velocity = 1\n[[obstacle]]\nshape = 'disc'").Length);

    [Fact]
    public void A_faulty_diffusivity_is_not_blamed_on_the_flow() =>
        Assert.Single(Mistakes($"diffusivity = -1e3\nflow.velocity = [1000, 0]{Disc}"));

    [Theory]
    [InlineData("u=2")]
    [InlineData("k=2")]
    [InlineData("d=2")]
    public void The_physics_is_in_each_stage_that_it_changes_and_not_in_the_flow(string change)
    {
        const string Keys = "diffusivity = 'd'\nwall_rate = 'k'\nflow.velocity = ['u', 0]\nrun.p_max = 1\n";
        MediumStages Chain(params string[] set)
        {
            var study = Valid($"{Keys}{Disc}[parameters]\nu = 1\nk = 1\nd = 1", set);
            return new MediumStages("", study, study.Cases[0]);
        }

        string Of(Stage stage) => string.Join("; ", stage.Parameters);
        var before = Chain();
        var after = Chain(change);

        Assert.Equal(Of(before.Flow), Of(after.Flow));
        Assert.NotEqual(Of(before.Mesh), Of(after.Mesh));
        Assert.NotEqual(Of(before.Assemble), Of(after.Assemble));
        Assert.NotEqual(Of(before.Eigensolve), Of(after.Eigensolve));
        Assert.Equal(change != "d=2", Of(before.Diffusivity) == Of(after.Diffusivity));
    }
}
