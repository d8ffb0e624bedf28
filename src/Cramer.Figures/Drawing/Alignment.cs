using Cramer.Figures.Drawing.Rendering;

namespace Cramer.Figures.Drawing;

internal static class Alignment
{
    /// <summary>Each panel must fill nearly half of a common scale, or its detail would be lost.</summary>
    private const double LeastShare = 0.45;

    /// <summary>Gives panels of one quantity one vertical scale and one colour scale, unless that dwarfs any.</summary>
    public static Figure Aligned(this Figure figure)
    {
        var y = Common([.. figure.Panels.Select(panel => Frame.Of(panel).Y)]);
        var maps = figure.Panels.SelectMany(panel => panel.Layers).OfType<ColourMap>();
        var colours = Common([.. maps.Select(map => ColourBar.Of(map).Scale)]);
        Layer Recoloured(Layer layer) =>
            layer is ColourMap map && colours is not null ? map with { Min = colours.Min, Max = colours.Max } : layer;
        Panel Rescaled(Panel panel) => panel with
        {
            Y = y is null || panel.Aspect is null ? panel.Y : panel.Y with { Min = y.Min, Max = y.Max },
            Layers = [.. panel.Layers.Select(Recoloured)],
        };
        return figure with { Panels = [.. figure.Panels.Select(Rescaled)] };
    }

    private static Scale? Common(Scale[] scales)
    {
        if (scales.Length < 2 || scales.Any(scale => scale.Axis.Title != scales[0].Axis.Title)) return null;
        var union = new Scale(scales[0].Axis, scales.Min(scale => scale.Min), scales.Max(scale => scale.Max));
        double Share(Scale scale) => union.Fraction(scale.Max) - union.Fraction(scale.Min);
        return scales.All(scale => Share(scale) > LeastShare) ? union : null;
    }
}
