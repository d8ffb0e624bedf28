using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>The rows of one ray of a comparison, and how to tell them from the other rays in a panel.</summary>
internal sealed record RateSection(Plotted Rows, OxyColor Colour, Text Label);

/// <summary>The two views of a comparison of g with its models, for studies and Figure items alike.</summary>
internal static class RatePanels
{
    // A solid contour must be wide to show from under the computed one.
    private const double SolidContourWidth = 2.8;
    private const double DashedContourWidth = 1.6;

    /// <summary>Makes a computed section stand out from the models' thin curves of the same colour.</summary>
    private const double ComputedWidth = 2.2;

    /// <summary>Keeps the highest computed point off the frame.</summary>
    private const double Headroom = 1.04;

    /// <summary>g over the plane of ξ, with one model's contours at the same levels as its own.</summary>
    public static Panel Map(Plotted rows, Model model, ImmutableArray<double> levels)
    {
        Surface Over(string column) => Surface.OfGrid(rows["xi"], rows["eta"], rows[column]);
        var g = Over("g");
        var computed = Style.Numerical with { Width = 1 };
        var theirs = model.Pen() with
        {
            Width = model.Pen().Dash == Dash.Solid ? SolidContourWidth : DashedContourWidth,
        };
        return new Panel(
            new Axis(Text.Math($"$ξ$")),
            new Axis(Text.Math($"$η$")),
            new ColourMap(g, Text.Math($"$g$"), 0),
            new Contours(Over(model.Key()), levels, theirs) { Label = model.Label() },
            new Contours(g, levels, computed) { Label = Model.Numerical.Label(), Numbered = true }).WithEqualAspect();
    }

    /// <summary>A section for each direction. The first is black.</summary>
    public static ImmutableArray<RateSection> ByDirection(Plotted rows) =>
    [
        .. rows.By("direction").Select((ray, n) => new RateSection(
            ray,
            n == 0 ? Style.Black : Style.Colour(n - 1),
            Text.Math($"computed, at {ray.First("direction"):0.##}°"))),
    ];

    /// <summary>g against |ξ|. Colour tells the section, and the dashes tell the model.</summary>
    /// <param name="sections">What to draw.</param>
    /// <param name="models">The models to draw beside each.</param>
    /// <param name="smooth">Draws a spline, where the points are too few to be joined by straight lines.</param>
    public static Panel Sections(ImmutableArray<RateSection> sections, ImmutableArray<Model> models, bool smooth)
    {
        Pen PenOf(Model model, OxyColor colour) =>
            model.Among(models) with { Colour = colour, Width = model == Model.Numerical ? ComputedWidth : 1 };

        Line Draw(RateSection section, Model model)
        {
            var column = model == Model.Numerical ? "g" : model.Key();
            var pen = PenOf(model, section.Colour);
            return smooth ? section.Rows.Curve("speed", column, pen) : section.Rows.Line("speed", column, pen);
        }

        return new Panel(
            new Axis(Text.Math($"|$ξ$|")),
            new Axis(Text.Math($"$g$"), 0, Headroom * sections.Max(section => section.Rows["g"].Max())),
            [
                .. sections.Select(section => LegendOnly.Of(PenOf(Model.Numerical, section.Colour), section.Label)),
                .. models.Select(model => LegendOnly.Of(PenOf(model, Style.Grey), model.Label())),
                .. sections.SelectMany(_ => models.Prepend(Model.Numerical), Draw),
            ]);
    }
}
