using Cramer.Figures.Drawing;
using Cramer.Figures.Studies;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>The concentration along a row of cells: the paper's Figure 3, and our check of it against the exact solution.</summary>
internal static class Profiles
{
    private static readonly Text LargeDeviations = "large deviations";
    private static readonly Axis Distance = new(Text.Math($"distance from the source, over $L$"));

    public static Kind Kind { get; } = new("concentration", [Key.Along, Key.Cells, Key.Times], item => Recipe.ByMedium(
        item,
        subject => StageOf(item, subject, item.Numbers(Key.Times, 1, 2, 3, 4, 5), item.DistinctModels),
        (context, stage) => context.Table(stage, "relative"),
        (subject, rows) => [Relative(item.DistinctModels, rows) with { Title = subject.Title }]))
    { Models = [Model.Gaussian, Model.Maxwell, Model.Keller, Model.Network, Model.Asymptotic] };

    public static Kind CheckKind { get; } = new("concentration-check", [Key.Along, Key.Cells, Key.Times], item => Recipe.ByMedium(
        item,
        subject => StageOf(item, subject, item.Numbers(Key.Times, 1), [Model.Gaussian, Model.Exact]),
        (context, stage) => context.Table(stage, "absolute"),
        (subject, rows) => [Absolute(rows) with { Title = subject.Title }, OverExact(rows)]))
    { MostMedia = 2 };

    private static Stage StageOf(Declaration item, Subject subject, ImmutableArray<double> times, ImmutableArray<Model> models) =>
        CellRowStage.Of(subject, item.Name, item.Pair(Key.Along, new(1, 1)), (int)item.Number(Key.Cells, 12), times, models);

    private static Panel Relative(ImmutableArray<Model> models, Table rows)
    {
        var times = rows.Split("tau");
        return new(Distance, Decades(Text.Math($"$θ$ / $θ$_(source)"), rows),
        [
            .. times.Select((time, n) => Curve(time, "log_theta", new(Style.Colour(n))) with { Label = When(time, n) }),
            Looks.Entry(new(Style.Grey), LargeDeviations),
            .. models.Select(model => Looks.Entry(model.Among(models) with { Colour = Style.Grey, Width = 1.1 }, model.Label())),
            .. times.SelectMany((time, n) => models.Select(model =>
                Curve(time, model.Key(), model.Among(models) with { Colour = Style.Colour(n), Width = 1.1 }))),
            .. Onwards(times.MinBy(time => time.Reals("tau")[0])!, times.MaxBy(time => time.Reals("tau")[0])!),
        ]);
    }

    /// <summary>An arrow from the earliest profile across the latest.</summary>
    private static IEnumerable<Layer> Onwards(Table first, Table last)
    {
        var (early, late) = (first.Points("distance", "log_theta"), last.Points("distance", "log_theta"));
        var (tail, to) = (early[(int)(0.55 * early.Length)], late[(int)(0.75 * late.Length)]);
        if (first == last || tail.Y < -600) yield break;
        var tip = tail + 1.25 * (to - tail);
        yield return new Arrow(tail with { Y = Math.Exp(tail.Y) }, tip with { Y = Math.Exp(tip.Y) });
    }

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
            [.. time.Points("distance", column).Zip(time.Reals("exact"), (at, exact) => at with { Y = Math.Exp(at.Y - exact) })
                .Where(at => at.IsFinite)];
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
        new([.. new Plotted(time).Curve("distance", column, pen).Points.Select(at => at with { Y = Math.Exp(at.Y) })], pen);

    /// <summary>Down to the least computed value: a Gaussian goes so much lower that it would flatten the rest.</summary>
    private static Axis Decades(Text title, Table rows) =>
        new(title, Math.Exp(Math.Max(rows.Reals("log_theta").Min() - 1, -690))) { Log = true };
}
