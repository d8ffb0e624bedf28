using System.Text;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>One titled part of a report. The id is what the contents link to.</summary>
internal sealed record Chapter(string Id, string Title, Html Body);

/// <summary>What every report has. It runs no script and fetches nothing, so it works offline.</summary>
internal static class Page
{
    /// <summary>More than any one case has behind a picture. Only a sweep's lineage is cut short.</summary>
    private const int MostSteps = 100;

    /// <summary>The page. If any of the steps behind it failed, it says so before all else.</summary>
    public static Html Of(
        PageHeader header, ImmutableArray<Step> steps, Html summary, params ImmutableArray<Chapter> chapters)
    {
        var gaps = Gap.In(steps);
        return Whole(header, GapWords.Notice(gaps), summary, [.. GapWords.Chapters(gaps), .. chapters]);
    }

    private static Html Whole(PageHeader header, Html notice, Html summary, Chapter[] chapters) => Html.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{header.Title}{(header.Case.Length > 0 ? $" ({header.Case})" : "")}</title>
        <style>
        {Html.Trusted(Stylesheet())}</style>
        </head>
        <body>
        <header>
        <p class="kind">Diffusion through a periodic medium</p>
        <h1>{header.Title}</h1>
        {(header.Case.Length > 0 ? Html.Of($"<p class=\"case\">{header.Case}</p>") : Html.None)}
        <p class="aside">Computed by Cramer from <code>{header.File}</code>.
        Lengths and times are in the study’s own units.</p>
        </header>
        <main>
        {notice}<div class="summary">
        {summary}
        </div>
        {header.Warnings.Select(warning => Html.Of($"<p class=\"warning\">{warning}</p>"))}
        <nav aria-label="Contents">{chapters.Select(Link)}</nav>
        {chapters.Select(Body)}
        </main>
        <footer>The theory is that of Y. Farah, D. Loghin, A. Tzella and J. Vanneste,
        <cite>Diffusion in arrays of obstacles: beyond homogenisation</cite>.
        <code>cramer why FILE</code> traces any figure or table to its study, with hashes and versions.</footer>
        </body>
        </html>

        """);

    /// <summary>Side by side, where there is room.</summary>
    public static Html Pair(params IEnumerable<Html> parts) => Html.Of($"<div class=\"pair\">\n{parts}\n</div>");

    /// <summary>A picture, with its caption, its numbers to save, and how it was made.</summary>
    public static Html Figure(IStageContext context, Exhibit exhibit, FormattableString caption, bool wide = false) =>
        context.Given(() => Captioned(context, exhibit, caption, wide), exhibit.Picture);

    private static Html Captioned(
        IStageContext context, Exhibit exhibit, FormattableString caption, bool wide) => Html.Of($"""
        <figure{Html.Trusted(wide ? " class=\"wide\"" : "")}>
        <div class="scroll">{Html.Trusted(context.Document(exhibit.Picture, "picture").Text)}</div>
        <figcaption>{Html.Of(caption)} {Numbers(context, exhibit)}</figcaption>
        {Lineage(context.Lineage(exhibit.Picture))}
        </figure>
        """);

    public static Html Download(string name, Table table)
    {
        var data = Html.Trusted(Convert.ToBase64String(Encoding.UTF8.GetBytes(Csv.Write(table))));
        return Html.Of($"""<a download="{name}.csv" href="data:text/csv;base64,{data}">{name}.csv</a>""");
    }

    /// <summary>A stage's own name, without the folder that it shares with the report.</summary>
    public static string ShortName(string stage) => stage[(stage.LastIndexOf('/') + 1)..];

    private static Html Numbers(IStageContext context, Exhibit exhibit) => exhibit.IsBulky
        ? Html.Of($"Its numbers are in <code>{exhibit.Data.Published[0].Path}</code>.")
        : Download(exhibit.Name, exhibit.Table(context));

    private static Html Link(Chapter chapter) => Html.Of($"<a href=\"#{chapter.Id}\">{chapter.Title}</a> ");

    private static Html Body(Chapter chapter) =>
        Html.Of($"<section id=\"{chapter.Id}\">\n<h2>{chapter.Title}</h2>\n{chapter.Body}\n</section>\n");

    private static Html Lineage(ImmutableArray<Step> steps)
    {
        var folder = steps[^1].Stage[..^ShortName(steps[^1].Stage).Length];
        string Local(string stage) =>
            stage.StartsWith(folder, StringComparison.Ordinal) ? stage[folder.Length..] : stage;
        static Html Line(string what, IEnumerable<object> items) =>
            items.Any() ? Html.Of($"<br><span>{what}</span> {string.Join(", ", items)}") : Html.None;
        IEnumerable<string> Inputs(Step step) => step.Inputs.Length > MostSteps
            ? [$"{step.Inputs.Length} stages"]
            : step.Inputs.Select(Local);
        Html Item(Step step) => Html.Of($"""
            <li><b>{Local(step.Stage)}</b>{Line("from", Inputs(step))}
            {Line("with", step.Parameters)}{Line("found", step.Facts)}</li>

            """);
        var count = steps.Length > MostSteps ? $"the last {MostSteps} of {steps.Length}" : $"{steps.Length}";
        return Html.Of($"""
            <details><summary>Lineage: {count} stages</summary><ol>
            {steps.TakeLast(MostSteps).Select(Item)}</ol></details>
            """);
    }

    private static string Stylesheet()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
