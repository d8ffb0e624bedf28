using System.Globalization;
using System.Security;
using System.Text;
using Cramer.Figures.Drawing.Rendering;
using OxyPlot;
using static System.FormattableString;

namespace Cramer.Figures.Drawing;

/// <summary>Writes a figure as SVG: the same bytes on any machine, with words as text, and safe to inline in HTML.</summary>
internal static class Svg
{
    private const string Fonts = "Helvetica, Arial, 'Liberation Sans', sans-serif";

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
                if (ink.Clip is { } box) Write(Window(box));
                clip = ink.Clip;
            }
            if (Element(ink) is { } element) Write(element);
        }
        Write(clip is null ? "</svg>" : "</svg></svg>");
        return svg.ToString();
    }

    /// <summary>A nested viewport clips without an id, which two figures in one page could share by accident.</summary>
    private static string Window(OxyRect box) =>
        $"""<svg x="{N(box.Left)}" y="{N(box.Top)}" width="{N(box.Width)}" height="{N(box.Height)}" """
        + $"""viewBox="{N(box.Left)} {N(box.Top)} {N(box.Width)} {N(box.Height)}">""";

    private static string? Element(Ink ink) => ink switch
    {
        Strokes strokes when PathData(strokes) is { Length: > 0 } data =>
            $"""<path d="{data}" fill="{Paint(strokes.Fill)}"{Stroke(strokes.Pen)}/>""",
        Dot dot => $"""<circle cx="{N(dot.Centre.X)}" cy="{N(dot.Centre.Y)}" r="{N(dot.Radius)}" fill="{Paint(dot.Fill)}"/>""",
        Lettering lettering => Element(lettering),
        _ => null,
    };

    private static string Element(Lettering lettering)
    {
        var (x, y) = lettering.Upwards ? (-lettering.At.Y, lettering.At.X) : (lettering.At.X, lettering.At.Y);
        var text = new StringBuilder($"""<text x="{N(x)}" y="{N(y + lettering.Baseline)}" font-size="{N(lettering.Size)}" """)
            .Append(lettering.Align == HorizontalAlignment.Center ? "text-anchor=\"middle\" " : "")
            .Append(lettering.Align == HorizontalAlignment.Right ? "text-anchor=\"end\" " : "")
            .Append(lettering.Upwards ? """transform="rotate(-90)" """ : "")
            .Append(lettering.Colour == Style.Black ? "" : $"""fill="{Paint(lettering.Colour)}" """)
            .Append("xml:space=\"preserve\">");
        var drop = 0.0;
        foreach (var run in lettering.Text.Joined())
        {
            var face = (run.Italic ? " font-style=\"italic\"" : "")
                + (run.Level == 0 ? "" : $" font-size=\"{N(run.Size(lettering.Size))}\"")
                + (run.Drop(lettering.Size) == drop ? "" : $" dy=\"{N(run.Drop(lettering.Size) - drop)}\"");
            var letters = SecurityElement.Escape(run.Letters);
            text.Append(face.Length == 0 ? letters : $"<tspan{face}>{letters}</tspan>");
            drop = run.Drop(lettering.Size);
        }
        return text.Append("</text>").ToString();
    }

    /// <summary>Relative steps between points rounded to a twentieth of a pixel, so that no error builds up along a path.</summary>
    private static string PathData(Strokes strokes)
    {
        var data = new StringBuilder();
        foreach (var path in strokes.Paths.Select(Thinning.Of).Where(path => path.Length > 1))
        {
            (double X, double Y)[] points =
                [.. path.Select(point => (Math.Round(20 * point.X) / 20, Math.Round(20 * point.Y) / 20))];
            var steps = points.Zip(points.Skip(1), (a, b) => $"{N(b.X - a.X)} {N(b.Y - a.Y)}");
            data.Append('M').Append(N(points[0].X)).Append(' ').Append(N(points[0].Y)).Append('l').AppendJoin(' ', steps);
            if (strokes.Closed) data.Append('z');
        }
        return data.Replace(" -", "-").ToString();
    }

    private static string Stroke(Pen? pen) => pen is null ? ""
        : $" stroke=\"{Paint(pen.Colour)}\" stroke-width=\"{N(pen.Width)}\""
            + (pen.Pattern is { } pattern
                ? $" stroke-dasharray=\"{string.Join(' ', pattern.Select(length => N(length * pen.Width)))}\""
                : "");

    private static string Paint(OxyColor colour) => colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";

    private static string N(double value) =>
        Math.Round(value, 2) is var rounded and not 0 ? rounded.ToString("#.##", CultureInfo.InvariantCulture) : "0";
}
