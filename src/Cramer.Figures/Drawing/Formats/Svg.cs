using System.Globalization;
using System.Security;
using System.Text;
using Cramer.Figures.Drawing.Rendering;
using OxyPlot;
using static System.FormattableString;

namespace Cramer.Figures.Drawing;

/// <summary>Writes SVG that is the same on any machine, keeps words as text, and is safe to inline in HTML.</summary>
internal static class Svg
{
    /// <summary>Goes before a picture's bytes in base 64.</summary>
    public const string PngAddress = "data:image/png;base64,";

    private const string Fonts = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

    /// <summary>Points of a path are rounded to a twentieth of a pixel, which is finer than a printer's dot.</summary>
    private const double StepsPerPixel = 20;

    public static string ToSvg(this Figure figure)
    {
        var scene = Layout.Of(figure);
        var svg = new StringBuilder();
        void Write(string line) => svg.Append(line).Append('\n');
        Write(Invariant($"""<svg xmlns="http://www.w3.org/2000/svg" width="{scene.Width}" height="{scene.Height}" """)
            + Invariant($"""viewBox="0 0 {scene.Width} {scene.Height}" role="img" font-family="{Fonts}" """)
            + """fill-rule="evenodd" stroke-linejoin="round">""");
        if (scene.Name.Length > 0) Write($"<title>{SecurityElement.Escape(((Text)scene.Name).ToString())}</title>");
        Write("""<rect width="100%" height="100%" fill="#fff"/>""");
        OxyRect? clip = null;
        foreach (var ink in scene.Inks)
        {
            if (!ink.Clip.Equals(clip))
            {
                if (clip is not null) Write("</svg>");
                if (ink.Clip is { } box) Write(OpenViewport(box));
                clip = ink.Clip;
            }
            if (Element(ink) is { } element) Write(element);
        }
        Write(clip is null ? "</svg>" : "</svg></svg>");
        return svg.ToString();
    }

    /// <summary>A nested viewport clips without an id, which two figures in one page could share by accident.</summary>
    private static string OpenViewport(OxyRect box) =>
        $"<svg{Placed(box)}{Attribute("viewBox", Numbers(box.Left, box.Top, box.Width, box.Height))}>";

    private static string Placed(OxyRect box) =>
        Attribute("x", box.Left) + Attribute("y", box.Top)
        + Attribute("width", box.Width) + Attribute("height", box.Height);

    private static string? Element(Ink ink) => ink switch
    {
        Strokes strokes when PathData(strokes) is { Length: > 0 } data =>
            $"<path{Attribute("d", data)}{Fill(strokes.Fill)}{Stroke(strokes.Pen)}/>",
        Dot dot => Circle(dot),
        Bitmap bitmap => Embedded(bitmap),
        Lettering lettering => $"<text{TextAttributes(lettering)}>{Spans(lettering)}</text>",
        _ => null,
    };

    /// <summary>Drawing programs read the attribute that turns smoothing off, and browsers read the style.</summary>
    private static string Embedded(Bitmap bitmap)
    {
        var sharp = Attribute("image-rendering", "optimizeSpeed") + Attribute("style", "image-rendering:pixelated");
        var source = Attribute("href", PngAddress + Convert.ToBase64String(bitmap.Png.AsSpan()));
        return $"<image{Placed(bitmap.Box)}{Attribute("preserveAspectRatio", "none")}{sharp}{source}/>";
    }

    private static string Circle(Dot dot)
    {
        var centre = Attribute("cx", dot.Centre.X) + Attribute("cy", dot.Centre.Y);
        return $"<circle{centre}{Attribute("r", dot.Radius)}{Fill(dot.Fill)}/>";
    }

    private static string TextAttributes(Lettering lettering)
    {
        // Lettering that reads upwards is placed in axes that are turned with it.
        var at = lettering.Upwards ? new ScreenPoint(-lettering.At.Y, lettering.At.X) : lettering.At;
        return Attribute("x", at.X)
            + Attribute("y", at.Y + lettering.Baseline)
            + Attribute("font-size", lettering.Size)
            + (lettering.Align == HorizontalAlignment.Center ? Attribute("text-anchor", "middle") : "")
            + (lettering.Align == HorizontalAlignment.Right ? Attribute("text-anchor", "end") : "")
            + (lettering.Upwards ? Attribute("transform", "rotate(-90)") : "")
            + (lettering.Colour == Style.Black ? "" : Fill(lettering.Colour))
            + Attribute("xml:space", "preserve");
    }

    private static string Spans(Lettering lettering)
    {
        var spans = new StringBuilder();
        var previousDrop = 0.0;
        foreach (var run in lettering.Text.Joined())
        {
            var drop = run.Drop(lettering.Size);
            var face = (run.Italic ? Attribute("font-style", "italic") : "")
                + (run.Level == 0 ? "" : Attribute("font-size", run.Size(lettering.Size)))
                + (drop == previousDrop ? "" : Attribute("dy", drop - previousDrop));
            var letters = SecurityElement.Escape(run.Letters);
            spans.Append(face.Length == 0 ? letters : $"<tspan{face}>{letters}</tspan>");
            previousDrop = drop;
        }
        return spans.ToString();
    }

    /// <summary>The points are rounded before the steps between them are taken, so that no error builds up.</summary>
    private static string PathData(Strokes strokes)
    {
        static double Rounded(double pixels) => Math.Round(StepsPerPixel * pixels) / StepsPerPixel;
        var data = new StringBuilder();
        foreach (var path in strokes.Paths.Select(Thinning.Of).Where(path => path.Length > 1))
        {
            var points = path.Select(point => new ScreenPoint(Rounded(point.X), Rounded(point.Y))).ToArray();
            var steps = points.Zip(points.Skip(1), (from, to) => Numbers(to.X - from.X, to.Y - from.Y));
            data.Append('M').Append(Numbers(points[0].X, points[0].Y));
            data.Append('l').AppendJoin(' ', steps);
            if (strokes.Closed) data.Append('z');
        }
        // A minus sign separates two numbers by itself.
        return data.Replace(" -", "-").ToString();
    }

    private static string Stroke(Pen? pen)
    {
        if (pen is null) return "";
        var solid = Attribute("stroke", Colour(pen.Colour)) + Attribute("stroke-width", pen.Width);
        if (pen.Pattern is not { } pattern) return solid;
        return solid + Attribute("stroke-dasharray", Numbers(pattern.Select(length => length * pen.Width)));
    }

    private static string Fill(OxyColor colour) => Attribute("fill", Colour(colour));

    private static string Colour(OxyColor colour) =>
        colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";

    /// <summary>With a space before it. The value is not escaped, so it must never be a user's words.</summary>
    private static string Attribute(string name, string value) => $" {name}=\"{value}\"";

    private static string Attribute(string name, double value) => Attribute(name, Number(value));

    private static string Numbers(params IEnumerable<double> values) => string.Join(' ', values.Select(Number));

    private static string Number(double value)
    {
        var rounded = Math.Round(value, 2);
        return rounded == 0 ? "0" : rounded.ToString("#.##", CultureInfo.InvariantCulture);
    }
}
