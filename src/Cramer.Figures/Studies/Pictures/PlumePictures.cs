using Cramer.Figures.Drawing;
using Cramer.Pipeline.Tables;
using MathNet.Numerics.Interpolation;
using OxyPlot;

namespace Cramer.Figures.Studies;

/// <summary>A plume against its Gaussian: over the plane at one time, and at a few places as time goes on.</summary>
internal static class PlumePictures
{
    /// <summary>The contours, in powers of ten below the peak.</summary>
    private static readonly ImmutableArray<double> Contours = [-6, -4, -2];

    /// <summary>The map ends at this power of ten below the peak.</summary>
    private const double Faintest = -8;

    /// <summary>A linear scale shows nothing below this power of ten.</summary>
    private const double FaintestLinear = -2.5;

    /// <summary>Enough straight pieces for a channel's curve to look smooth.</summary>
    private const int StepsPerRing = 6;

    /// <summary>A plume that is longer than this many times its width is drawn with stretched axes.</summary>
    private const double MostElongation = 2.5;

    /// <summary>Height over width, for a stretched plume.</summary>
    private const double StretchedAspect = 0.6;

    /// <summary>The share of the plume's size that is left free on each side.</summary>
    private const double Margin = 0.05;

    /// <summary>The error of ln θ grows with all that the walls absorb. Beyond this it would hide the shape.</summary>
    private const double MostNoise = 0.5;

    private static Figure Unresolved
    {
        get
        {
            var blank = Axis.Hidden with { Min = -1, Max = 1 };
            var note = new Note(default, "So little solute is left that its shape needs a tighter tolerance.");
            var panel = new Panel(blank, blank, note) { Aspect = 0.2 };
            return new Figure(panel) { Name = "The plume", Width = PictureWidth.Alone };
        }
    }

    public static Figure Map(Table plume)
    {
        var rows = new Plotted(plume);
        var peak = rows.First("log_gaussian");
        if (Math.Abs(peak) * ((RealColumn)plume["log_theta"]).Precision.Tolerance() > MostNoise) return Unresolved;
        if (plume.Has("along")) return AlongChannel(rows);
        var computed = Over(rows, "x", "y", "log_theta", peak);
        var gaussian = Over(rows, "gaussian_x", "gaussian_y", "log_gaussian", peak);
        Vec[] shown = [.. Visible(computed), .. Visible(gaussian)];
        var x = Round(Text.Math($"$x$"), shown.Select(point => point.X));
        var y = Round(Text.Math($"$y$"), shown.Select(point => point.Y));
        var elongation = (x.Max - x.Min) / (y.Max - y.Min);
        var thin = Style.Numerical with { Width = 1 };
        var panel = new Panel(
            x,
            y,
            new ColourMap(computed, Text.Math($"log_(10)($θ$ / peak)"), Faintest, 0),
            new Contours(gaussian, Contours, Style.Gaussian) { Label = "Gaussian" },
            new Contours(computed, Contours, thin) { Label = "computed", Numbered = true })
        {
            Title = Text.Math($"$t$ = {rows.First("t")}"),
            Aspect = elongation is > 1 / MostElongation and < MostElongation ? null : StretchedAspect,
        };
        return new Figure(panel) { Name = "The plume", Width = PictureWidth.Alone };
    }

    /// <summary>A panel for each station, since a fast plume passes in a fraction of its travel time.</summary>
    public static Figure Breakthrough(Table breakthrough)
    {
        var stations = new Plotted(breakthrough).By("x", "y");
        return new Figure([.. stations.Select(Passage)])
        {
            Name = "Breakthrough curves",
            Width = stations.Length switch
            {
                1 => PictureWidth.Alone,
                2 or 4 => PictureWidth.TwoPanels,
                _ => PictureWidth.ThreePanels,
            },
        };
    }

    /// <summary>The body of the plume on a linear scale, and its tails on a logarithmic one.</summary>
    private static Figure AlongChannel(Plotted rows)
    {
        var peak = rows.First("log_gaussian");

        // The two rays make one curve. Its points crowd ahead of a flow, so it is interpolated over their number.
        var rays = rows.By("ray");
        var line = rows with { Rows = [.. rays[1].Rows.Reverse(), .. rays[0].Rows.Skip(1)] };
        IEnumerable<double> Smooth(string column)
        {
            var spline = CubicSpline.InterpolateNatural(line.Rows.Select((_, k) => (double)k), line[column]);
            return Enumerable.Range(0, (line.Rows.Length - 1) * StepsPerRing + 1)
                .Select(step => spline.Interpolate((double)step / StepsPerRing));
        }

        ImmutableArray<Vec> Decades(string along, string logTheta) =>
            [.. Smooth(along).Zip(Smooth(logTheta), (place, log) => new Vec(place, (log - peak) / Math.Log(10)))];
        var computed = Decades("along", "log_theta");
        var gaussian = Decades("gaussian_along", "log_gaussian");
        Panel Down(double faintest, Axis theta)
        {
            Line Curve(ImmutableArray<Vec> points, Pen pen) =>
                new([.. points.Select(point => point with { Y = Math.Pow(10, point.Y) })], pen);
            var shown = computed.Concat(gaussian).Where(point => point.Y >= faintest).Select(point => point.X);
            return new Panel(
                Round(Text.Math($"distance along the channel"), shown),
                theta,
                Curve(computed, Style.Numerical) with { Label = "computed" },
                Curve(gaussian, Style.Gaussian) with { Label = "Gaussian" })
            { Title = Text.Math($"$t$ = {rows.First("t")}") };
        }

        var share = Text.Math($"$θ$ / peak");
        var tails = new Axis(share, Math.Pow(10, Faintest)) { Log = true };
        return new Figure(Down(FaintestLinear, new Axis(share, 0)), Down(Faintest, tails))
        {
            Name = "The plume",
            Width = PictureWidth.TwoPanels,
        };
    }

    private static Panel Passage(Plotted rows)
    {
        var scale = new ThetaScale(rows);
        Line Curve(string column, Pen pen) =>
            new([.. rows.Steady("t", column).Select(point => point with { Y = scale.Of(point.Y) })], pen);
        var tooEarly = rows["too_early"];
        var early = rows.Points("t", "log_theta")
            .Where((_, k) => tooEarly[k] > 0)
            .Select(point => point with { Y = scale.Of(point.Y) })
            .ToImmutableArray();
        return new Panel(
            new Axis(Text.Math($"time $t$")),
            scale.Axis,
            Curve("log_theta", Style.Numerical) with { Label = "computed" },
            Curve("log_gaussian", Style.Gaussian) with { Label = "Gaussian" },
            new Markers(early, Style.Grey, MarkerType.Diamond) { Label = early.IsEmpty ? "" : "too early there" })
        {
            Title = Text.Math($"at a distance of {new Precision(3).Round(rows.First("distance"))}"),
            Aspect = 0.9,
        };
    }

    /// <summary>Places and values are interpolated over the rays and rings. The first ray closes the turn.</summary>
    private static Surface Over(Plotted plume, string x, string y, string logTheta, double peak)
    {
        var rays = plume.By("ray");
        Plotted[] turn = [.. rays, rays[0]];
        double[] around = [.. turn.SelectMany((ray, k) => ray.Rows.Select(_ => (double)k))];
        double[] Of(string column) => [.. turn.SelectMany(ray => ray[column])];
        Surface Smooth(string column) => Surface.OfGrid(around, Of("ring"), Of(column));
        var values = Smooth(logTheta);
        return Surface.OfTriangles(
            [.. Smooth(x).Values.Zip(Smooth(y).Values, (across, up) => new Vec(across, up))],
            values.Values.Select(value => (value - peak) / Math.Log(10)),
            values.Triangles);
    }

    private static IEnumerable<Vec> Visible(Surface surface) =>
        surface.Points.Where((_, k) => surface.Values[k] >= Faintest);

    private static Axis Round(Text title, IEnumerable<double> values)
    {
        var margin = Margin * (values.Max() - values.Min());
        return new Axis(title, values.Min() - margin, values.Max() + margin);
    }
}
