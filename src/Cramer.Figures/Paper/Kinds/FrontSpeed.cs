using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>Both FKPP speeds by direction, against homogenisation, with a panel for each reaction rate.</summary>
internal static class FrontSpeed
{
    /// <summary>In degrees: fine enough for the curves to look smooth.</summary>
    private const double AngleStep = 2.5;

    /// <summary>Speeds in a closer ratio than this would be drawn on top of each other.</summary>
    private const double LooksEqual = 1.001;

    public static Kind Kind { get; } = new("front-speed", [Key.Reactions], item => Recipe.ByMedium(
        item,
        subject => StageOf(item, subject),
        (context, stage) => context.Table(stage, "fronts")
            .Only("reaction", "angle", "planar", "spreading", "gaussian_planar", "gaussian_spreading"),
        (subject, rows) => rows.Split("reaction").Select(one => Draw(subject, one))))
    { MostMedia = 4 };

    private static Stage StageOf(Declaration item, Subject subject)
    {
        var unit = subject.Rate;
        var reactions = item.Numbers(Key.Reactions, 0.01 * unit, 0.1 * unit, unit);
        var lastAngle = subject.Medium.Symmetry.MirrorsAxes ? 90 : 180;
        var angles = Enumerable.Range(0, (int)(lastAngle / AngleStep) + 1).Select(n => n * AngleStep);
        return subject.Stages.Fronts(reactions, [.. angles]) with { Name = $"{subject.Name}/{item.Name}/fronts" };
    }

    private static Panel Draw(Subject subject, Table rows)
    {
        Line Speed(string column, Pen pen, string label) => new(rows.Points("angle", column), pen) { Label = label };
        var ratios = rows.Reals("gaussian_planar").Zip(rows.Reals("gaussian_spreading"), (a, b) => a / b);
        Line[] homogenised = ratios.Max() < LooksEqual
            ? [Speed("gaussian_planar", Style.Gaussian, "homogenised")]
            :
            [
                Speed("gaussian_planar", Style.Gaussian, "homogenised plane front"),
                Speed("gaussian_spreading", Style.Gaussian with { Dash = Dash.Dotted }, "homogenised spreading"),
            ];
        return new(
            new("direction, in degrees") { Step = 15 },
            new("speed"),
            [
                Speed("planar", Style.Numerical, "plane front"),
                Speed("spreading", new(Style.Blue, Dash.DashDot), "spreading along a ray"),
                .. homogenised,
            ])
        {
            Title = Text.Math($"$R$ = {rows.Reals("reaction")[0]}. {subject.Title}"),
            Aspect = 1,
        };
    }
}
