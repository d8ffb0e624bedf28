using Cramer.Figures.Drawing;

namespace Cramer.Figures.Studies;

/// <summary>A legend entry with nothing drawn, to explain a colour or a dash that several curves share.</summary>
internal static class LegendOnly
{
    public static Line Of(Pen pen, Text label) => new([], pen) { Label = label };

    public static Line Of(Dash dash, Text label) => Of(new Pen(Style.Grey, dash), label);
}
