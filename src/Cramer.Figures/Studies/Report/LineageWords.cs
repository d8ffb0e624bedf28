using System.Globalization;
using System.Text.RegularExpressions;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>What a report takes from the stages' parameters and findings.</summary>
internal static partial class LineageWords
{
    private const int MostFacts = 14;

    private static readonly ImmutableArray<(string Stage, string Result)> Estimated =
    [
        ("diffusivity", "Effective diffusivity"),
        ("eigensolve", "Eigenvalue <var>f</var>"),
        ("legendre", "Rate function, map"),
        ("legendre-sections", "Rate function, cross-sections"),
        ("fronts", "Front speeds"),
        ("reach", "Distances at which the Gaussian fails"),
    ];

    public static Html Medium(ImmutableArray<Step> steps, Table kappa, Vec source)
    {
        var facts = Named(steps, "mesh").First().Parameters.Where(fact => fact.Name is not ("tolerance" or "order" or "p_max")).ToList();
        return Html.Table(
            Html.Headings("Property | Value"),
            [
                .. facts.Take(MostFacts).Select(fact => new[] { Html.Of($"{fact.Name.Replace('.', ' ')}"), Html.Of($"{Shortened(fact.Value)}") }),
                .. facts.Skip(MostFacts).Take(1).Select(_ => new[] { Html.Of($"…"), Html.Of($"{facts.Count - MostFacts} more, in the lineage") }),
                [Html.Of($"porosity"), Html.Cell(kappa["porosity"], 0)],
                [Html.Of($"molecular diffusivity <var>D</var>"), Html.Cell(kappa["diffusivity"], 0)],
                [Html.Of($"source <var>x</var><sub>0</sub>"), Html.Of($"({source.X:5}, {source.Y:5})")],
            ]);
    }

    /// <summary>For one medium, or for the worst of a sweep.</summary>
    public static Html Accuracy(ImmutableArray<Step> steps)
    {
        var tolerance = Named(steps, "mesh").First().Parameters.First(fact => fact.Name == "tolerance");
        var rows = Estimated.Where(row => Named(steps, row.Stage).Any()).Select(row => new[] { Html.Trusted(row.Result), Finding(steps, row.Stage, "error") });
        return Html.Of($"""
            <p>The relative tolerance is {Numeral.Read(tolerance.Value)}. A result that misses it stops the run, and is never shown.
            {(Named(steps, "mesh").Count() > 1 ? "The meshes have up to" : "The mesh has")} {Finding(steps, "mesh", "triangles")} triangles, of order
            {Finding(steps, "mesh", "order")}, with {Finding(steps, "mesh", "unknowns")} unknowns; a point that needs more is given more.</p>
            {Html.Table(Html.Headings("Result | Largest estimated relative error"), rows)}
            <p class="aside">These are the errors of the computation. The distances are interpolated, so they are not held to the tolerance.
            They and the concentrations also carry the error of the large-deviation approximation, which falls as 1/<var>t</var>.</p>
            """);
    }

    /// <summary>The largest value that any stage of one name found.</summary>
    public static Html Finding(ImmutableArray<Step> steps, string stage, string name) => Html.Number(
        Named(steps, stage).SelectMany(step => step.Facts).Where(fact => fact.Name == name).Max(fact => Numeral.Read(fact.Value)) ?? double.NaN, 7);

    private static IEnumerable<Step> Named(ImmutableArray<Step> steps, string name) => steps.Where(step => Page.ShortName(step.Stage) == name);

    private static string Shortened(string value) => LongDecimal().Replace(value, match =>
        Numeral.Of(new Precision(7).Round(double.Parse(match.Value, CultureInfo.InvariantCulture))));

    [GeneratedRegex(@"\d+\.\d{7,}(e-?\d+)?")]
    private static partial Regex LongDecimal();
}
