using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The concentration along a row of cells: the paper's Figure 3, and our check of it.</summary>
internal static class Profiles
{
    private const int DefaultCells = 12;

    // The arrow starts this far along the earliest profile, crosses the latest this far along, and goes on a little.
    private const double ArrowStart = 0.55;
    private const double ArrowCrossing = 0.75;
    private const double ArrowOvershoot = 1.25;

    /// <summary>Below about this ln θ, θ is no normal double.</summary>
    private const double LowestLogarithm = -690;

    /// <summary>An arrow that started lower would lie at the very bottom of the axis.</summary>
    private const double LowestArrow = -600;

    private static readonly Text LargeDeviations = "large deviations";
    private static readonly Axis Distance = new(Text.Math($"distance from the source, over $L$"));
    private static readonly ImmutableArray<Key> Keys = [Key.Along, Key.Cells, Key.Times];

    public static Kind Kind { get; } = new("concentration", Keys, item => Recipe.ByMedium(
        item,
        subject => StageOf(item, subject, item.Numbers(Key.Times, 1, 2, 3, 4, 5), item.DistinctModels),
        (context, stage) => context.Table(stage, "relative"),
        (subject, rows) => [Relative(item.DistinctModels, rows) with { Title = subject.Title }]))
    { Models = [Model.Gaussian, Model.Maxwell, Model.Keller, Model.Network, Model.Asymptotic] };

    public static Kind CheckKind { get; } = new("concentration-check", Keys, item => Recipe.ByMedium(
        item,
        subject => StageOf(item, subject, item.Numbers(Key.Times, 1), [Model.Gaussian, Model.Exact]),
        (context, stage) => context.Table(stage, "absolute"),
        (subject, rows) => [Absolute(rows) with { Title = subject.Title }, OverExact(rows)]))
    { MostMedia = 2 };

    private static Stage StageOf(
        Declaration item, Subject subject, ImmutableArray<double> times, ImmutableArray<Model> models)
    {
        var along = item.Pair(Key.Along, new(1, 1));
        var cells = (int)item.Number(Key.Cells, DefaultCells);
        return CellRowStage.Of(subject, item.Name, along, cells, times, models);
    }

    /// <summary>Colour tells the time, and the dashes tell the model.</summary>
    private static Panel Relative(ImmutableArray<Model> models, Table rows)
    {
        var times = rows.Split("tau");
        var inOrder = times.OrderBy(time => time.Reals("tau")[0]).ToList();
        Pen Thin(Model model) => model.Among(models) with { Width = ModelLooks.Thin };
        Line Computed(Table time, int n) =>
            Curve(time, "log_theta", new(Style.Colour(n))) with { Label = When(time, n) };
        IEnumerable<Line> Modelled(Table time, int n) =>
            models.Select(model => Curve(time, model.Key(), Thin(model) with { Colour = Style.Colour(n) }));
        return new(Distance, Decades(Text.Math($"$θ$ / $θ$_(source)"), rows),
        [
            .. times.Select(Computed),
            LegendOnly.Of(Dash.Solid, LargeDeviations),
            .. models.Select(model => LegendOnly.Of(Thin(model) with { Colour = Style.Grey }, model.Label())),
            .. times.SelectMany(Modelled),
            .. Onwards(inOrder[0], inOrder[^1]),
        ]);
    }

    /// <summary>An arrow from the earliest profile across the latest.</summary>
    private static IEnumerable<Layer> Onwards(Table first, Table last)
    {
        static Vec Along(Table time, double share) => time.Points("distance", "log_theta")[(int)(share * time.Rows)];
        var tail = Along(first, ArrowStart);
        if (first == last || tail.Y < LowestArrow) return [];
        var tip = tail + ArrowOvershoot * (Along(last, ArrowCrossing) - tail);
        return [new Arrow(Exponential(tail), Exponential(tip))];
    }

    private static Vec Exponential(Vec point) => point with { Y = Math.Exp(point.Y) };

    private static Panel Absolute(Table rows) => new(Distance, Decades(Text.Math($"$θ$"), rows),
    [
        .. rows.Split("tau").SelectMany(time => new Layer[]
        {
            Curve(time, "gaussian", Style.Gaussian) with { Label = Model.Gaussian.Label() },
            Curve(time, "log_theta", Style.Numerical) with { Label = LargeDeviations },
            new Markers(time.Points("distance", "exact", Math.Exp), Style.Blue) { Label = Model.Exact.Label() },
        }),
    ]);

    /// <summary>The Gaussian leaves this panel at once; how soon is the point.</summary>
    private static Panel OverExact(Table rows)
    {
        static ImmutableArray<Vec> Ratios(Table time, string column) =>
        [
            .. time.Points("distance", column)
                .Zip(time.Reals("exact"), (at, exact) => at with { Y = Math.Exp(at.Y - exact) })
                .Where(at => at.IsFinite),
        ];
        return new(Distance, new(Text.Math($"$θ$ / $θ$_(exact)"), 0, 1.5),
        [
            new Line([0, rows.Reals("distance").Max()], [1, 1], Style.Guide),
            .. rows.Split("tau").SelectMany(time => new Layer[]
            {
                new Line(Ratios(time, "gaussian"), Style.Gaussian) { Label = Model.Gaussian.Label() },
                new Markers(Ratios(time, "gaussian"), Style.Gaussian.Colour, Style.Symbol(1)),
                new Line(Ratios(time, "log_theta"), Style.Numerical) { Label = LargeDeviations },
                new Markers(Ratios(time, "log_theta"), Style.Black),
            }),
        ])
        { Title = "The same, over the exact value" };
    }

    private static Text When(Table time, int n) =>
        (n == 0 ? Text.Math($"$κt$/$L$^(2) = ") : "") + Text.Number(time.Reals("tau")[0]);

    /// <summary>θ, through a spline of its logarithm.</summary>
    private static Line Curve(Table time, string column, Pen pen) =>
        new([.. new Plotted(time).Curve("distance", column, pen).Points.Select(Exponential)], pen);

    /// <summary>Down to the least computed value: a Gaussian goes so low that it would flatten the rest.</summary>
    private static Axis Decades(Text title, Table rows) =>
        new(title, Math.Exp(Math.Max(rows.Reals("log_theta").Min() - 1, LowestLogarithm))) { Log = true };
}
