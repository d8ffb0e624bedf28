using Cramer.Pipeline.Graph;

namespace Cramer.Figures.Studies;

/// <summary>What a report says of the results that could not be computed.</summary>
internal static class GapWords
{
    /// <summary>A sweep may have a gap in each of thousands of cases.</summary>
    private const int MostGaps = 30;

    /// <summary>Stands where a result would have been.</summary>
    public static Html Absent =>
        Html.Of($"<p class=\"aside\">This could not be computed. See <a href=\"#missing\">What is missing</a>.</p>");

    /// <summary>A part of a report, if the stages that it reads all gave results.</summary>
    public static Html Given(this IStageContext context, Func<Html> write, params IEnumerable<Stage> needed) =>
        needed.All(context.Has) ? write() : Absent;

    /// <summary>A stage's own warning of the points that it left out, if it has one.</summary>
    public static IEnumerable<Html> LeftOut(this IStageContext context, Stage stage) => context.Lineage(stage)
        .Where(step => step.Stage == stage.Name)
        .SelectMany(step => step.Facts)
        .Where(fact => fact.Name == Fact.Warning)
        .Select(fact => Html.Of($"<p class=\"warning\">{fact.Value}</p>\n"));

    public static Html Notice(ImmutableArray<Gap> gaps) => gaps.IsEmpty ? Html.None : Html.Of($"""
        <p class="warning"><strong>This report is incomplete.</strong>
        <a href="#missing">What is missing</a> gives the cause, and what to try.</p>

        """);

    public static Chapter[] Chapters(ImmutableArray<Gap> gaps) =>
        gaps.IsEmpty ? [] : [new("missing", "What is missing", Html.Of($"""
            {gaps.Take(MostGaps).Select(Account)}{Others(gaps.Length - MostGaps)}
            <p class="aside">The next run tries these stages again, and reuses whatever a change leaves as it is.</p>
            """))];

    private static Html Others(int count) =>
        count > 0 ? Html.Of($"<p>{count} more stages gave no result. Each case’s report has its own.</p>") : Html.None;

    private static Html Account(Gap gap)
    {
        var files = Html.Join(", ", gap.Files.Select(file => Html.Of($"<code>{file}</code>")));
        var lost = gap.Files.IsEmpty ? Html.None : Html.Of($"<br>Not written: {files}.");
        var advice = gap.Advice == "" ? Html.None : Html.Of($"<br>{gap.Advice}");
        return Html.Of($"<p><strong>The stage {gap.Stage} gave no result.</strong> {gap.Cause}{advice}{lost}</p>\n");
    }
}
