using Cramer.Figures.Drawing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Paper.Kinds;

/// <summary>How each model is drawn and named, in every declared figure.</summary>
internal static class Looks
{
    /// <summary>The models that give a rate function.</summary>
    public static ImmutableArray<Model> RateModels { get; } =
        [Model.Gaussian, Model.Maxwell, Model.Keller, Model.Network, Model.Asymptotic, Model.Geodesic];

    public static Pen Pen(this Model model) => model switch
    {
        Model.Numerical => Style.Numerical,
        Model.Network => Style.Network,
        Model.Asymptotic => Style.Asymptotic,
        Model.Geodesic => new(Style.Grey, Dash.Dotted),
        _ => Style.Gaussian,
    };

    /// <summary>The model's own pen, unless one before it in the same panel has taken that.</summary>
    public static Pen Among(this Model model, ImmutableArray<Model> models) =>
        models.TakeWhile(other => other != model).Count(other => other.Pen() == model.Pen()) switch
        {
            0 => model.Pen(),
            var taken => new(taken == 1 ? Style.Blue : Style.Sky, Dash.Dotted),
        };

    public static Text Label(this Model model) => model switch
    {
        Model.Numerical => "computed",
        Model.Gaussian => Text.Math($"Gaussian, computed $κ$"),
        Model.Maxwell => Text.Math($"Gaussian, Maxwell's $κ$"),
        Model.Keller => Text.Math($"Gaussian, Keller's $κ$"),
        Model.Network => "network model",
        Model.Asymptotic => "dense-limit equation",
        Model.Geodesic => "shortest path",
        _ => "exact",
    };

    /// <summary>One column against another.</summary>
    public static ImmutableArray<Vec> Points(this Table table, string x, string y, Func<double, double>? shown = null) =>
        [.. table.Vectors(x, y).Select(at => shown is null ? at : at with { Y = shown(at.Y) })];

    /// <summary>A legend entry with nothing drawn, to explain a colour or a dash that several curves share.</summary>
    public static Line Entry(Pen pen, Text label) => new([], pen) { Label = label };
}
