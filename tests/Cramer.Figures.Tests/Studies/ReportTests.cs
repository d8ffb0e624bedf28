using System.Text.RegularExpressions;
using System.Xml.Linq;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Tests;

namespace Cramer.Figures.Tests.Studies;

public sealed class ReportTests : IDisposable
{
    private const string Discs = "tolerance = 1e-3\n[[obstacle]]\nshape = 'disc'\nradius = 3.1\n[run]\ngrid = 5\n";

    private readonly StudyRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void The_report_holds_each_figure_with_its_table_and_lineage_and_fetches_nothing()
    {
        run.Run(Discs);

        var page = run.Text("report.html");
        var pictures = Directory.GetFiles(run.PathOf(""), "*.svg");
        Assert.Equal(7, pictures.Length);
        Assert.All(pictures, picture =>
        {
            Assert.Contains(File.ReadAllText(picture), page);
            Assert.Contains(Convert.ToBase64String(File.ReadAllBytes(Path.ChangeExtension(picture, "csv"))), page);
            Assert.Contains($"<b>figure-{Path.GetFileNameWithoutExtension(picture)}</b>", page);
        });
        var links = Regex.Matches(page, "(?:href|src)=\"([^\"]*)");
        Assert.All(links, link => Assert.Matches("^(#|data:)", link.Groups[1].Value));
        Assert.DoesNotMatch(@"<script|url\(|@import|NaN", Regex.Replace(page, "base64,[^\"]*", ""));
    }

    [Fact]
    public void The_words_give_the_distances_of_the_table_and_own_up_to_an_early_time()
    {
        run.Run(Discs + "times = [2, 800]");

        var rows = run.Rows("reach.csv");
        var words = Regex.Match(
            run.Words(),
            @"t = 800 the Gaussian is wrong by a factor of 2 beyond a distance of (\d+) "
            + @".*? factor of 10 beyond (\d+)\.");
        Assert.True(words.Success, run.Words());
        foreach (var (k, row) in rows.Where(row => row["t"] == 800).Index())
            Assert.Equal(1, int.Parse(words.Groups[k + 1].Value, provider: null) / row["distance"], 0.05);
        Assert.Equal(["too early", "too early"], rows.Where(row => row["t"] == 2).Select(row => row.Text("verdict")));
        Assert.Contains("At t = 2 it is too early to say", run.Words());
        Assert.All(run.Rows("concentration.csv"), row => Assert.Equal(row["t"] == 2 ? 1 : 0, row["too_early"]));
    }

    [Fact]
    public void Titles_and_names_stay_text()
    {
        const string Title = "=SUM(1) </title><script>alert(\"x\")</script> & <b>{0}</b> $x$ x_(1) *é*";
        const string Name = "a&b 'c' {1} #2";

        run.Run($"title = '{Title}'\ntolerance = 1e-3\n[parameters]\nx_b = [1, 2]\n[run]\ngrid = 5", Name);

        foreach (var report in new[] { "report.html", "case-1/report.html" })
        {
            Assert.DoesNotContain("<script", run.Text(report));
            Assert.Contains($"{Title} ", run.Words(report));
            Assert.Contains($"{Name}.toml", run.Words(report));
        }

        var picture = XDocument.Parse(run.Text("sweep.svg"));
        var texts = picture.Descendants().Where(element => element.Name.LocalName == "text");
        Assert.Contains("x_b", texts.Select(text => text.Value));
        Assert.StartsWith("case,x_b,", run.Text("sweep.csv"));
    }

    [Fact]
    public void Every_hole_of_a_page_is_text_unless_it_is_a_piece_of_a_page() => Assert.Equal(
        "<p title=\"&quot;&#39;\">&lt;i&gt;&amp; <br> 2.5×10<sup>−9</sup></p>",
        Html.Of($"<p title=\"{"\"'"}\">{"<i>&"} {Html.Of($"<br>")} {2.5e-9}</p>").Markup);

    [Fact]
    public void Every_example_is_a_valid_study_with_a_picture_in_the_manual()
    {
        var examples = Directory.GetFiles(Repository.PathOf("pipeline", "examples"), "*.toml");
        var manual = File.ReadAllText(Repository.PathOf("docs", "examples.md"));

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            var study = StudyFile.Load(example).ThrowIfFail();
            StudyGraph.Of(study, "").Bind(stages => StageGraph.Of(stages)).ThrowIfFail();
            var picture = $"examples/{Path.GetFileNameWithoutExtension(example)}.svg";
            Assert.Contains($"]({picture})", manual);
            Assert.True(File.Exists(Repository.PathOf("docs", picture)), picture);
        });
    }
}
