using System.Xml.Linq;
using Cramer.Figures.Paper;
using Cramer.Pipeline.Graph;

namespace Cramer.Figures.Tests.Paper;

public class DeclarationTests
{
    private static ImmutableArray<FigureItem> Items(params string[] attributes) =>
        [.. attributes.Select((text, n) => PaperBuild.Item(XElement.Parse($"<Figure Include='f{n}' {text} />")))];

    private static string Refusal(ImmutableArray<FigureItem> items) =>
        FigureGraph.Of(PaperBuild.Studies, items).Match(
            _ => "accepted",
            error => error.Code == Failure.BadInputCode ? error.Message : $"code {error.Code}");

    private static ImmutableArray<Stage> Stages(string attributes) =>
        FigureGraph.Of(PaperBuild.Studies, Items(attributes))
            .Bind(stages => StageGraph.Of(stages))
            .ThrowIfFail().Stages;

    [Theory]
    [InlineData("Kind='rate-mpa'", "Did you mean \"rate-map\"?")]
    [InlineData("", "Kind must be given")]
    [InlineData("Kind='rate-map'", "Studies must name a study")]
    [InlineData("Kind='rate-map' Studies='midle'", "Did you mean \"middle\"?")]
    [InlineData("Kind='rate-map' Studies='middle' Level='1'", "Did you mean \"Levels\"?")]
    [InlineData("Kind='rate-map' Studies='middle' Models='keler'", "Did you mean \"keller\"?")]
    [InlineData("Kind='rate-map' Studies='middle' Models='keller;gaussian'", "one for each")]
    [InlineData("Kind='rate-map' Studies='middle' XiMax='-1'", "XiMax must be one positive number")]
    [InlineData("Kind='rate-map' Studies='middle' XiMax='NaN'", "XiMax must be one positive number")]
    [InlineData("Kind='rate-map' Studies='middle' Levels='1, 2'", "semicolons")]
    [InlineData("Kind='rate-map' Studies='fractions'", "at most 12")]
    [InlineData("Kind='rate-sections' Studies='middle' XiMax='1' Inset='2'", "Inset must be less than XiMax")]
    [InlineData("Kind='concentration' Studies='middle' Along='0;0'", "not both 0")]
    [InlineData("Kind='concentration' Studies='middle' Cells='1e9'", "from 4 to 200")]
    [InlineData("Kind='model-error' Studies='small-ellipse'", "which small-ellipse is not")]
    [InlineData("Kind='tails' Studies='small-ellipse'", "equal spheres with cubic symmetry")]
    [InlineData("Kind='rate-map' Studies='fcc'", "lies on a grid")]
    [InlineData(
        "Kind='claims' Disc='small-ellipse' Ellipse='small-ellipse' Middle='middle' Dense='gap-1e-2' Gaps='gaps'",
        "Disc must")]
    public void A_mistake_is_named_with_its_figure(string attributes, string expected)
    {
        var message = Refusal(Items(attributes));

        Assert.StartsWith("Figure \"f0\": ", message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void All_mistakes_are_reported_at_once()
    {
        var message = Refusal(Items("Kind='rate-map' Studies='a' XiMax='0' Colour='red'", "Kind='pie'"));

        Assert.Equal(4, message.Split('\n').Length);
    }

    [Fact]
    public void Two_figures_may_not_share_a_name()
    {
        var message = Refusal([.. Items("Kind='cusp-coefficients'"), .. Items("Kind='cusp-solution'")]);

        Assert.Contains("Two figures", message);
    }

    [Fact]
    public void Spelling_and_letter_case_change_no_parameter()
    {
        var plain = Stages("Kind='rate-map' Studies='middle' XiMax='2' Levels='0.5;1'");
        var respelt = Stages("levels=' 1/2; 1.0;' ximax='2e0' KIND='Rate-Map' studies='Middle'");

        Assert.Equal(plain.SelectMany(stage => stage.Parameters), respelt.SelectMany(stage => stage.Parameters));
    }

    [Theory]
    [InlineData("Levels='3'", "figures/f0")]
    [InlineData("Caption='New words'", "README")]
    [InlineData("XiMax='2'", "middle/f0/legendre figures/f0")]
    public void Metadata_is_a_parameter_of_just_the_stages_that_use_it(string change, string expected)
    {
        const string Plain = "Kind='rate-map' Studies='middle' ";
        var changed = Stages(Plain).Zip(Stages(Plain + change), (before, after) => (before, after))
            .Where(pair => !pair.before.Parameters.SequenceEqual(pair.after.Parameters))
            .Select(pair => pair.after.Name);

        Assert.Equal(expected, string.Join(' ', changed));
    }
}
