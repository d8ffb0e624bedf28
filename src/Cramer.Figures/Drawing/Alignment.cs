using Cramer.Figures.Drawing.Rendering;

namespace Cramer.Figures.Drawing;

internal static class Alignment
{
    /// <summary>Panels of one quantity on one vertical scale and one colour scale, unless that would dwarf any of them.</summary>
    public static Figure Aligned(this Figure figure)
    {
        var y = Common([.. figure.Panels.Select(panel => Frame.Of(panel).Y)]);
        var colours = Common(
            [.. figure.Panels.SelectMany(panel => panel.Layers).OfType<ColourMap>().Select(map => ColourBar.Of(map).Scale)]);
        return figure with
        {
            Panels = [.. figure.Panels.Select(panel => panel with
            {
                Y = y is null || panel.Aspect is null ? panel.Y : panel.Y with { Min = y.Min, Max = y.Max },
                Layers = [.. panel.Layers.Select(layer =>
                    layer is ColourMap map && colours is not null ? map with { Min = colours.Min, Max = colours.Max } : layer)],
            })],
        };
    }

    private static Scale? Common(Scale[] scales)
    {
        if (scales.Length < 2 || scales.Any(scale => scale.Axis.Title != scales[0].Axis.Title)) return null;
        var union = new Scale(scales[0].Axis, scales.Min(scale => scale.Min), scales.Max(scale => scale.Max));
        return scales.All(scale => union.Fraction(scale.Max) - union.Fraction(scale.Min) > 0.45) ? union : null;
    }
}
