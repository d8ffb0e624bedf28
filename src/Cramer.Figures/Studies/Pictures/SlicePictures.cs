using Cramer.Figures.Drawing;
using Cramer.Figures.Drawing.Rendering;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>Slices of a sample, a pixel for each row of a table.</summary>
internal static class SlicePictures
{
    /// <summary>The colours span this share of the flux, so that a few throats do not leave the rest pale.</summary>
    private const double ColouredShare = 0.99;

    private const int MostNamed = 6;

    public static Figure Medium(Table slices)
    {
        var kinds = slices.Texts("kind");
        var fills = kinds.Distinct().ToDictionary(kind => kind, FillOf);
        var legend = fills.OrderBy(fill => OutlineKinds.PhaseIn(fill.Key))
            .ThenBy(fill => fill.Key, StringComparer.Ordinal)
            .Take(MostNamed)
            .Select(fill => new Shapes([], fill.Value, Style.Outline) { Label = fill.Key });
        var panels = new Plotted(slices).By("normal").Select(slice =>
        {
            var panel = PanelOf(slice, slice.Rows.Select(row => fills[kinds[row]]), key: null);
            return panel with { Title = Level(slice), Layers = [.. panel.Layers, .. legend] };
        });
        return Together([.. panels], "The medium");
    }

    public static Figure Flux(Table slices)
    {
        var all = new Plotted(slices);
        var flowing = all["flux"].Where(flux => flux > 0).Order().DefaultIfEmpty(1).ToList();
        var highest = RoundNumber.Above(flowing[(int)(ColouredShare * (flowing.Count - 1))]);
        var key = new ColourBar(new Scale(new Axis("flux over its mean"), 0, highest));
        var bands = key.Bands;
        OxyColor Shade(double flux) =>
            double.IsNaN(flux) ? Style.Grey : bands.LastOrDefault(band => band.From <= flux, bands[0]).Colour;
        var panels = all.By(Sample.AxisColumn).Select(slice => PanelOf(slice, slice["flux"].Select(Shade), key) with
        {
            Title = "along " + SamplePictures.Letter(slice) + (slices.Has("z") ? ", at " + Level(slice) : ""),
        });
        return slices.Rows == 0 ? SamplePictures.Blocked : Together([.. panels], "The flux");
    }

    private static Figure Together(ImmutableArray<Panel> panels, string name)
    {
        int[] widths = [PictureWidth.Alone, PictureWidth.TwoPanels, PictureWidth.ThreePanels];
        return new Figure(panels) { Name = name, Width = widths[panels.Length - 1] };
    }

    private static OxyColor FillOf(string kind) => kind switch
    {
        "solid" => Style.Solid,
        "pore" => OxyColors.White,
        _ => OutlineKinds.PhaseIn(kind) is { } phase ? Style.Phase(phase) : Style.SealedPore,
    };

    private static string NormalOf(Plotted slice) => slice.Table.Texts("normal")[slice.Rows[0]];

    /// <summary>Where the slice cuts its normal. A plane sample has no such place.</summary>
    private static Text Level(Plotted slice) => slice.Table.Has("z")
        ? SamplePictures.Letter(NormalOf(slice)) + " = " + Text.Number(slice.First(NormalOf(slice)))
        : "";

    /// <summary>The first pixel's centre is as far from the origin as the last one's is from the far corner.</summary>
    private static Panel PanelOf(Plotted slice, IEnumerable<OxyColor> colours, ColourBar? key)
    {
        var (across, up) = Slice.AxesOf(Sample.AxisNamed(NormalOf(slice)));
        double Centre(int axis, Index pixel) => slice.Table.Reals(Sample.NameOf(axis))[slice.Rows[pixel]];
        var corner = new Vec(Centre(across, 0) + Centre(across, ^1), Centre(up, 0) + Centre(up, ^1));
        var columns = Enumerable.Range(0, slice.Rows.Length).TakeWhile(k => Centre(up, k) == Centre(up, 0)).Count();
        var fromTop = colours.Chunk(columns).Reverse().SelectMany(row => row);
        return new Panel(
            new Axis(SamplePictures.Letter(Sample.NameOf(across))),
            new Axis(SamplePictures.Letter(Sample.NameOf(up))),
            new Raster(corner, columns, [.. fromTop]) { Key = key }).WithEqualAspect();
    }
}
