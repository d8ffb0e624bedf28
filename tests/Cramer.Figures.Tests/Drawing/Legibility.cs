using Cramer.Figures.Drawing;
using Cramer.Figures.Drawing.Rendering;

namespace Cramer.Figures.Tests.Drawing;

internal static class Legibility
{
    /// <summary>Lettering that leaves the page or touches other lettering.</summary>
    public static IEnumerable<string> Faults(Figure figure)
    {
        var scene = Layout.Of(figure);
        var words = scene.Inks.OfType<Lettering>().ToArray();
        bool IsOnPage(Lettering word) =>
            word.Box is { Left: >= 0, Top: >= 0 } box && box.Right <= scene.Width && box.Bottom <= scene.Height;
        var clipped = words.Where(word => !IsOnPage(word));
        var overlaps = words.SelectMany((word, n) => words.Skip(n + 1)
            .Where(other => word.Box.Intersect(other.Box) is { Width: > 0.01, Height: > 0.01 })
            .Select(other => $"'{word.Text}' overlaps '{other.Text}'"));
        return clipped.Select(word => $"'{word.Text}' is clipped").Concat(overlaps);
    }
}
