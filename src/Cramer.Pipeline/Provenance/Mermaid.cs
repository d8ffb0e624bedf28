using System.Text;
using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Provenance;

/// <summary>A lineage as a Mermaid flowchart, which GitHub draws.</summary>
internal static class Mermaid
{
    /// <summary>
    /// A fenced block of Markdown: a box for each stage with its parameters, and an arrow from each input.
    /// </summary>
    public static string Of(ImmutableArray<Step> lineage)
    {
        var ids = lineage.Index().ToDictionary(step => step.Item.Stage, step => $"s{step.Index}");
        var boxes = lineage.Select(step => $"  {ids[step.Stage]}[\"{Label(step)}\"]\n");
        var arrows = lineage.SelectMany(step => step.Inputs.Select(input => $"  {ids[input]} --> {ids[step.Stage]}\n"));
        return $"```mermaid\nflowchart LR\n{string.Concat(boxes.Concat(arrows))}```\n";
    }

    private static string Label(Step step)
    {
        var parameters = step.Parameters.Select(fact => Escape(fact.ToString()));
        return string.Join("<br>", parameters.Prepend($"<b>{Escape(step.Stage)}</b>"));
    }

    // Mermaid's own entities, #60; for <, keep a user's text from being read as Mermaid, Markdown or HTML.
    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.IsControl(rune) ? " "
        : !rune.IsAscii || Rune.IsLetterOrDigit(rune) || " .,=-+/()[]".Contains((char)rune.Value) ? rune.ToString()
        : $"#{rune.Value};"));
}
