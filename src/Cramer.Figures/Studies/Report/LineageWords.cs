using System.Globalization;
using System.Text.RegularExpressions;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>What a report takes from the stages' parameters and findings.</summary>
internal static partial class LineageWords
{
    /// <summary>A longer table would not fit beside the picture of the medium.</summary>
    private const int MostFacts = 12;

    /// <summary>Enough to show any count of unknowns in full.</summary>
    private const int Digits = 7;

    private static readonly ImmutableArray<(string Stage, string Result)> Estimated =
    [
        ("diffusivity", "Effective diffusivity"),
        ("permeability", "Permeability"),
        ("dispersion", "Dispersion"),
        ("modes", "Modes to interpolate between"),
        ("eigensolve", "Eigenvalues"),
        ("legendre", "Rate function, map"),
        ("legendre-sections", "Rate function, sections"),
        ("growth", "Nested boxes"),
        ("axis-tails", "Tails and front speeds"),
        ("fronts", "Front speeds"),
        ("reach", "Distances of failure"),
    ];

    private static Html OfVoxels => Html.Of($"""
        It bounds the solver’s error on the network of voxels. <strong>The voxels’ own error is not in it</strong>, and
        is usually far larger. To measure that, run again with <code>subdivide = 2</code> and compare.
        """);

    private static Html OfSolids => Html.Of($"""
        Each result is extrapolated from ever finer grids, and its estimate includes the grid’s error. The slices, and
        the porosity and the flux in them, come from one grid and are not held to the tolerance.
        """);

    public static Html Medium(ImmutableArray<Step> steps, Table kappa, Vec source)
    {
        var facts = Named(steps, "mesh")[0].Parameters
            .RemoveAll(fact => fact.Name is "tolerance" or "order" or "p_max" or "diffusivity" or "materials");
        static Html[] Row(string name, string value) => [Html.Of($"{name}"), Html.Of($"{value}")];
        var hidden = facts.Length - MostFacts;
        Html[][] more = hidden > 0 ? [Row("…", $"{hidden} more, in the lineage")] : [];
        return Html.Table(
            Html.Headings("Property | Value"),
            [
                .. facts.Take(MostFacts).Select(fact => Row(fact.Name.Replace('.', ' '), Shortened(fact.Value))),
                .. more,
                [Html.Of($"porosity"), Html.Cell(kappa["porosity"], 0)],
                [Html.Of($"molecular diffusivity $D$"), Html.Cell(kappa["diffusivity"], 0)],
                [Html.Of($"source $x$_(0)"), Html.Of($"({source.X:6}, {source.Y:6})")],
            ]);
    }

    /// <summary>For one medium, or for the worst of a sweep.</summary>
    public static Html Accuracy(ImmutableArray<Step> steps, CaseMedium medium)
    {
        var tolerances = steps.SelectMany(step => step.Parameters).Where(fact => fact.Name == "tolerance");
        var tolerance = Numeral.Read(tolerances.First().Value);
        var rows = Estimated.Where(row => !Named(steps, row.Stage).IsEmpty)
            .Select(row => new[] { Html.Of($"{row.Result}"), Finding(steps, row.Stage, "error") });
        var errors = Html.Table(Html.Headings("Result | Largest estimated<br>relative error"), rows);
        var meaning = !medium.IsOnGrid ? OfMeshes(steps, errors)
            : OfGrids(medium.Voxels is null ? OfSolids : OfVoxels, errors);
        return Html.Of($"""
            <p>The relative tolerance is {tolerance}. A result that misses it is never shown.
            {meaning}
            """);
    }

    private static Html OfMeshes(ImmutableArray<Step> steps, Html errors)
    {
        var subject = Named(steps, "mesh").Length > 1 ? "The meshes have up to" : "The mesh has";
        Html OfMesh(string name) => Finding(steps, "mesh", name);
        return Html.Of($"""
            {subject} {OfMesh("triangles")} triangles,
            of order {OfMesh("order")}, with {OfMesh("unknowns")} unknowns; a point that needs more is given more.</p>
            {errors}
            <p class="aside">These are the errors of the computation. Distances are interpolated, so they are not held
            to the tolerance. A concentration is computed on ever finer meshes until two agree. Distances and
            concentrations also carry the error of the large-deviation approximation, which falls as 1/$t$.</p>
            """);
    }

    private static Html OfGrids(Html meaning, Html errors) => Html.Of($"""
        {meaning}</p>
        {errors}
        <p class="aside">Distances are interpolated, so they are not held to the tolerance. They also carry the error of
        the large-deviation approximation, which falls as 1/$t$.</p>
        """);

    /// <summary>The largest value that any stage of one name found.</summary>
    public static Html Finding(ImmutableArray<Step> steps, string stage, string name)
    {
        var facts = Named(steps, stage).SelectMany(step => step.Facts).Where(fact => fact.Name == name);
        return Html.Number(facts.Max(fact => Numeral.Read(fact.Value)) ?? double.NaN, Digits);
    }

    private static ImmutableArray<Step> Named(ImmutableArray<Step> steps, string name) =>
        steps.RemoveAll(step => Page.ShortName(step.Stage) != name || Gap.IsMissing(step));

    /// <summary>With fewer digits, and without the hash of a long list.</summary>
    private static string Shortened(string value) => LongDecimal().Replace(value.Split(" #")[0], match =>
        Numeral.Of(new Precision(Digits).Round(double.Parse(match.Value, CultureInfo.InvariantCulture))));

    [GeneratedRegex(@"\d+\.\d{7,}(e-?\d+)?")]
    private static partial Regex LongDecimal();
}
