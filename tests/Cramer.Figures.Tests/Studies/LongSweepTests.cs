using Cramer.Figures.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Tests.Studies;

public sealed class LongSweepTests
{
    [Fact]
    public void An_excerpt_keeps_both_ends_and_a_short_list_stays_whole()
    {
        Assert.Equal([0, 25, 50, 75, 100], Spread.Evenly(Enumerable.Range(0, 101), 5).ToArray());
        Assert.Equal([0, 1, 2], Spread.Evenly(Enumerable.Range(0, 3), 5).ToArray());
    }

    [Theory]
    [InlineData(10_000, 1)]
    [InlineData(100, 100)]
    [InlineData(5, 2000)]
    public void The_picture_of_ten_thousand_cases_is_small(int files, int values)
    {
        var rows = Enumerable.Range(0, files * values).ToList();
        Column Result(string name) => Column.Real(name, name, rows.Select(row => 2 + Math.Sin(row)));
        var sweep = new Table("A sweep", [
            Column.Text("file", "A name", rows.Select(row => $"<{row / values}>$.tif")),
            Column.Real("h", "A number", rows.Select(row => 1.0 + row % values)),
            .. "kxx kxy kyy k_major k_minor k_mean reach_2 reach_10".Split(' ').Select(Result),
        ]);
        var pictures = new SweepPictures([new("file", true, false) { IsFile = true }, new("h", true, false)]);

        var figure = pictures.Combined(sweep, Option<Table>.None);

        var markers = figure.Panels[0].Layers.OfType<Cramer.Figures.Drawing.Markers>();
        Assert.InRange(markers.Sum(layer => layer.Points.Length), 900, 1000);
        Assert.InRange(markers.Count(), 1, 30);
    }
}
