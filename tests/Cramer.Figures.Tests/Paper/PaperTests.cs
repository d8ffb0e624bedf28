using System.Globalization;
using System.Xml.Linq;
using Cramer.Figures.Paper;
using Cramer.Figures.Paper.Claims;
using Cramer.Figures.Tests.Drawing;
using Cramer.Pipeline.Tables;
using Cramer.Tests;

namespace Cramer.Figures.Tests.Paper;

/// <summary>What the figures plot, against values that the pipeline had no part in.</summary>
public class PaperTests
{
    private static PaperBuild Paper => PaperBuild.Paper;

    private static double Alpha(double gap) => Math.Sqrt(2 * gap / Math.Pow(Math.PI, 3));

    private static IEnumerable<double[]> Reference(string file, string medium = "") =>
        File.ReadLines(Repository.PathOf("tests", "reference", file)).Skip(1)
            .Where(line => line.StartsWith(medium, StringComparison.Ordinal))
            .Select(line => line[medium.Length..].Split(','))
            .Select(cells => cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());

    private static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.NotEmpty(actual);
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * Math.Abs(a));
    }

    [Fact]
    public void No_figure_has_lettering_that_overlaps_or_clips()
    {
        var planned = FigureGraph.Planned(PaperBuild.Studies, PaperBuild.Items).ThrowIfFail();

        Assert.All(
            planned.Where(one => one.Recipe.Draw is not null),
            one => Assert.Empty(Legibility.Faults(one.Recipe.Draw(Paper.Table(one.Item.Name)))));
    }

    [Fact]
    public void Figure_2_shows_the_dilute_parabola_and_Kellers()
    {
        var panels = Paper.Table("figure-2").Split("medium");
        static IEnumerable<double> Parabola(Table rows, double kappa) =>
            rows.Reals("xi").Zip(rows.Reals("eta"), (x, y) => (x * x + y * y) / (4 * kappa));
        var sigma = Math.Pow(Math.PI - 0.01, 2) / (4 * Math.PI);
        var keller = 2 * Math.Sqrt(Math.PI / 4 - sigma) / Math.Pow(Math.PI, 1.5) / (1 - Math.PI / 4);

        Close(Parabola(panels[0], 1 - 1e-4 / (4 * Math.PI)), panels[0].Reals("g"), 2e-6);
        Close(Parabola(panels[2], keller), panels[2].Reals("keller"), 1e-6);
    }

    [Fact]
    public void Figure_3_measures_time_so_that_its_Gaussians_are_universal()
    {
        var rows = Paper.Table("figure-3");
        var universal = rows.Reals("distance").Zip(rows.Reals("tau"), (r, tau) => -r * r / (4 * tau));

        Close(universal, rows.Reals("keller"), 2e-4);
    }

    [Fact]
    public void Figure_4_has_the_networks_closed_form_on_the_diagonal()
    {
        var rows = Paper.Table("figure-4").Split("medium")[1].Where("direction", angle => angle == 45)
            .Where("speed", speed => speed > 0.01);
        var area = Math.PI * Math.PI * (4 - Math.PI);
        var alpha = Alpha(0.001);
        static double S(double x) => 1 + x * Math.Asinh(x) - Math.Sqrt(1 + x * x);
        double Rate(double speed) => 4 * alpha / area * S(area / (4 * Math.PI * alpha) * speed / Math.Sqrt(2));

        Close(rows.Reals("speed").Select(Rate), rows.Reals("network"), 2e-6);
    }

    [Fact]
    public void Figure_5_passes_through_the_reference_coefficients() => Assert.All(Reference("cusp.csv"), known =>
    {
        var row = Paper.Table("figure-5").Where("f", f => f == known[0]);
        Assert.Equal(known[1], row.Reals("d1").Single(), 2e-4 * Math.Max(1, Math.Abs(known[1])));
        Close(known[2..], [row.Reals("d2").Single(), row.Reals("d3").Single()], 2e-4);
    });

    [Fact]
    public void Figure_6_ends_in_D3_at_the_far_cusp() => Assert.All(Paper.Table("figure-6").Split("f"), rows =>
    {
        var d3 = Reference("cusp.csv").Single(known => known[0] == rows.Reals("f")[0])[3];
        Assert.Equal(Math.Log10(d3), rows.Reals("log_psi").Min(), 0.05);
    });

    [Fact]
    public void The_front_speeds_are_the_references() => Assert.All(Reference("front.csv", "gap-1e-2,"), known =>
    {
        var row = Paper.Table("front-speed")
            .Where("reaction", rate => rate == known[0])
            .Where("angle", angle => angle == known[1]);
        Close(known[2..], [row.Reals("planar").Single(), row.Reals("spreading").Single()], 2e-6);
    });

    [Fact]
    public void The_diffusivity_at_three_tenths_is_Perrinss()
    {
        const double S = 0.3;
        var fourthOrder = 0.305827 * Math.Pow(S, 4) / (1 - 1.402958 * Math.Pow(S, 8));
        var conductivity = 1 - 2 * S / (1 + S - fourthOrder - 0.013362 * Math.Pow(S, 8));

        var row = Paper.Table("diffusivity").Where("area_fraction", at => at == S).Where("major", double.IsFinite);
        Close([conductivity / (1 - S)], row.Reals("major"), 2e-6);
    }

    [Theory]
    [InlineData(0.1, 24.831675)]
    [InlineData(0.3, 102.881304)]
    [InlineData(0.5, 532.548118)]
    [InlineData(0.7, 13519.150)]
    public void The_drag_is_that_of_spectral_elements_and_near_Sangani_and_Acrivoss(double sigma, double drag)
    {
        var row = Paper.Table("drag").Where("area_fraction", at => at == sigma).Where("drag", double.IsFinite);

        Close([drag], row.Reals("drag"), 2e-6);
        Assert.InRange(row.Reals("tabulated_error").Single(), -2e-4, 2e-4);
    }

    [Fact]
    public void The_dispersion_of_an_oblique_flow_is_the_reference_tensor_turned_to_the_flow()
    {
        // The velocity (10, 3).
        var item = PaperBuild.Item(XElement.Parse("""
            <Figure Include="d" Kind="dispersion" Studies="middle" Directions="16.699244234" Peclets="2*pi*sqrt(109)" />
            """));
        var known = Reference("flow/dispersion.csv", "middle-oblique,").Single();
        var along = (100 * known[2] + 60 * known[3] + 9 * known[4]) / 109;

        var row = new PaperBuild(PaperBuild.Studies, [item]).Table("d");

        Close([along, known[2] + known[4] - along], [row.Reals("along").Single(), row.Reals("across").Single()], 2e-6);
    }

    [Fact]
    public void The_figures_of_flow_and_of_space_stand_under_their_own_headings()
    {
        var headings = Paper.Report.Split('\n').Where(line => line.StartsWith('#')).ToArray();

        Assert.Equal(
            ["## Flow", "### The drag on a square array of discs", "### Dispersion along and across a flow"],
            headings[^5..^2]);
        Assert.Equal(["## Three dimensions", "### Do the fat tails survive in space?"], headings[^2..]);
    }

    [Theory]
    [InlineData("The two formulas", 1.4011343 / 1.30861902 - 1, 0.2)]
    [InlineData("The same holds for small obstacles", 1 - 0.005 / 0.02, 0.01)]
    [InlineData("Obstacles only hinder", 0.25 * 1e-4 / (4 * Math.PI), 0.1)]
    public void A_claims_number_is_what_is_known_from_elsewhere(string claim, double expected, double tolerance)
    {
        var claims = Paper.Table("claims");

        var row = claims.Texts("claim").ToList().FindIndex(text => text.StartsWith(claim, StringComparison.Ordinal));
        Close([expected], [claims.Reals("measured")[row]], tolerance);
    }

    [Theory]
    [InlineData(0.01, "holds", "holds loosely")]
    [InlineData(0.05, "holds loosely", "holds loosely")]
    [InlineData(0.2, "fails", "holds")]
    [InlineData(0.001, "holds", "fails")]
    [InlineData(double.NaN, "fails", "fails")]
    public void A_verdict_follows_from_the_number(double value, string agrees, string differs) =>
        Assert.Equal((agrees, differs), (Criterion.Agreement.Verdict(value), Criterion.Difference.Verdict(value)));

    [Fact]
    public void The_report_shows_every_file_and_a_graph_for_each_item()
    {
        var files = Paper.Outputs.SelectMany(output => output.Stage.Published).Select(file => file.Path)
            .Where(path => path != "README.md");

        Assert.All(files, path => Assert.Contains($"]({path})", Paper.Report));
        Assert.Equal(PaperBuild.Items.Length, Paper.Report.Split("```mermaid").Length - 1);
        Assert.Contains("gaps/each case/mesh", Paper.Report);
    }

    [Theory]
    [InlineData("a | b <img src=x> *c* [d](e) $f$", @"a \| b \<img src=x\> \*c\* \[d\](e) \$f\$")]
    [InlineData("1. First\n# Second", @"1\. First \# Second")]
    public void A_caption_stays_text(string caption, string expected) =>
        Assert.Equal(expected, Report.Escape(caption));
}
