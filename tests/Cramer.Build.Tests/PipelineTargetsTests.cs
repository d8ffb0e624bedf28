using System.Text.RegularExpressions;
using Cramer.Tests;

namespace Cramer.Build.Tests;

/// <summary>Drives real MSBuild over a project that imports Pipeline.targets.</summary>
public sealed partial class PipelineTargetsTests : IDisposable
{
    private readonly Workspace space = new();

    public void Dispose() => space.Dispose();

    [Fact]
    public void MSBuild_runs_each_stage_once_and_then_only_what_a_change_reaches()
    {
        space.Write("a.toml", Workspace.SmallStudy);
        space.Write("it's b.toml", Workspace.SmallStudy.Replace("1.5", "1"));
        Declare("""<Study Include="a.toml" /><Study Include="it's b.toml" Name="b" />""");

        var first = Build();
        string[] chain = ["a/mesh", "a/assemble", "a/eigensolve", "a/legendre", "a/compare", "a/report"];
        Assert.Equal(chain, Ran(first).Where(chain.Contains));
        Assert.Equal(["Mesh", "Assemble", "Eigensolve", "Legendre", "Compare", "Figures"], TargetsThatWorked(first));
        var published = space.Published("results");

        var respelled = $"# a comment\n{Workspace.SmallStudy}".Replace("1.5", "15e-1");
        space.Write("a.toml", respelled.ReplaceLineEndings("\r\n"));
        var second = Build();
        Assert.Empty(Ran(second));
        Assert.Equal(["Mesh"], TargetsThatWorked(second));
        Assert.Equal(published, space.Published("results"));

        space.Write("a.toml", Workspace.SmallStudy.Replace("grid = 5", "grid = 7"));
        Assert.Matches(@"a/legendre +stale +parameter changed: grid from 5 to 7", Build("-t:DryRun").Output);
        Declare("""<Study Include="a.toml" />""");
        var third = Build();
        Assert.Contains("running a/legendre (parameter changed: grid from 5 to 7)", third.Output);
        Assert.DoesNotContain("a/eigensolve", Ran(third));
        Assert.DoesNotContain("Assemble", TargetsThatWorked(third));
        Assert.False(Directory.Exists(space.PathOf("results/b")));

        var inspected = Build("-t:Why;Gc;Verify", "-p:File=results/a/rate.svg");
        string[] expected = ["is a/rate.svg, and is current", "Removed ", "files are intact"];
        Assert.All(expected, text => Assert.Contains(text, inspected.Output));
    }

    [Fact]
    public void An_image_is_built_and_traced_like_any_study()
    {
        space.Write("scan.raw", "...#..#.....");
        space.Write("scan.toml", "[image]\nfile = 'scan.raw'\nsize = [3, 4, 1]\npore = 46");
        Declare("""<Study Include="scan.toml" />""");

        var built = Build("-t:Figures;Why", "-p:File=results/scan/tails.svg");
        string[] chain = ["scan/cells", "scan/diffusivity", "scan/tilt-x1", "scan/reach", "scan/report"];
        Assert.Equal(chain, Ran(built).Where(chain.Contains));
        Assert.Contains("is scan/tails.svg, and is current", built.Output);
    }

    [Fact]
    public void A_mistake_in_a_study_is_a_build_error_that_names_its_line()
    {
        space.Write("a.toml", Workspace.SmallStudy.Replace("radius", "raduis"));
        Declare("""<Study Include="a.toml" />""");

        var build = MSBuild();

        Assert.Equal(1, build.Status);
        Assert.Matches("error : .*a.toml, line 4: .*raduis", build.Output);
        Assert.False(Directory.Exists(space.PathOf("results")));
    }

    private static string[] Ran(Ended build) =>
        [.. Running().Matches(build.Output).Select(match => match.Groups[1].Value)];

    // At normal verbosity MSBuild names a target only if a task in it said something.
    private static string[] TargetsThatWorked(Ended build) =>
        [.. Heading().Matches(build.Output).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"running (\S+) \(")]
    private static partial Regex Running();

    [GeneratedRegex(@"^\s*(?:\d+>)?(\w+):\r?$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    private void Declare(string items) => space.Write("study.proj", $"""
        <Project DefaultTargets="Build">
          <PropertyGroup>
            <_CramerProgram>{Workspace.Program}</_CramerProgram>
            <_CramerTasks>{Path.Combine(AppContext.BaseDirectory, "Cramer.Build.dll")}</_CramerTasks>
          </PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
          <Target Name="Build" />
          <Import Project="{Repository.PathOf("Pipeline.targets")}" />
        </Project>
        """);

    private Ended MSBuild(params string[] arguments) =>
        space.Run([Workspace.Dotnet, "msbuild", "study.proj", "-tl:off", "-v:n", "-nodeReuse:false", .. arguments]);

    private Ended Build(params string[] arguments)
    {
        var build = MSBuild(arguments);
        Assert.True(build.Status == 0, build.ToString());
        return build;
    }
}
