using Cramer.Figures.Drawing;

namespace Cramer.Figures.Studies;

/// <summary>How each model is drawn and named, in every figure.</summary>
internal static class ModelLooks
{
    /// <summary>The width of a model's curve beside a computed one of the same colour.</summary>
    public const double Thin = 1.1;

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

    /// <summary>The pen for the Gaussian beside the nth of several computed curves.</summary>
    public static Pen GaussianBeside(int n) => new(Style.Colour(n), Dash.Dashed, Thin);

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
}
