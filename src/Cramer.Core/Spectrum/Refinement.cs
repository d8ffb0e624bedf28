using Cramer.Elements;
using Cramer.Geometry;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Spectrum;

/// <summary>
/// The next resolution to try, given where the error lies: layers at a singular corner, smaller elements where a few
/// hold the error, and a higher order where many do.
/// </summary>
internal static class Refinement
{
    /// <summary>The typical fall in the error from one order to the next.</summary>
    private const double GainPerOrder = 14;

    /// <summary>The order to start from: about one for each digit.</summary>
    public static int FirstOrder(Settings settings) =>
        settings.Order ?? Math.Max(3, (int)Math.Round(-Math.Log10(settings.Tolerance)) - 1);

    /// <summary>
    /// Each list of indicators is one question that missed the target; an empty one is a question with no answer at all.
    /// </summary>
    public static Fin<Discretisation> Next(
        Discretisation cell, IReadOnlyList<ImmutableArray<double>> misses, double target, Settings settings)
    {
        var (mesh, order) = (cell.Mesh, cell.Order);
        var highest = settings.Order ?? Math.Min(Limits.Order, FirstOrder(settings) + 5);
        if (misses.Any(indicators => indicators.IsEmpty))
            return order < highest ? Within(mesh, highest, settings) : Within(Refiner.Uniformly(mesh), order, settings);

        if (settings.Order is not null && misses.Any(indicators => Needed(indicators, order, target / 2) > Limits.Unknowns))
            return TooMany(settings);

        var exponents = mesh.CornerExponents();
        var (layers, smooth, excess) = (new int[exponents.Length], new SortedSet<int>(), 0.0);
        foreach (var indicators in misses)
        {
            var (marked, smoothError) = (Marked(indicators, target), 0.0);
            foreach (var element in marked)
            {
                var isSmooth = true;
                for (var side = 0; side < 3; side++)
                {
                    // The error next to a corner falls as the size to twice its exponent.
                    if (mesh.Origin(mesh.Triangles[element][side]) is var vertex && exponents[vertex] == 1) continue;
                    var fall = 0.4 * target / marked.Count / indicators[element];
                    var needed = Math.Log(fall, Refiner.Grading) / (2 * exponents[vertex]);
                    (layers[vertex], isSmooth) = (Math.Max(layers[vertex], Math.Clamp((int)Math.Ceiling(needed), 1, 12)), false);
                }

                if (isSmooth) smoothError += indicators[element];
                if (isSmooth) smooth.Add(element);
            }

            excess = Math.Max(excess, smoothError / target);
        }

        var raise = order < highest && smooth.Count > 0.12 * mesh.Triangles.Length
            ? Math.Clamp((int)Math.Round(0.3 + Math.Log(excess) / Math.Log(GainPerOrder)), 1, highest - order)
            : 0;
        return Within(Refiner.Graded(raise > 0 ? mesh : Refiner.Halved(mesh, smooth), layers), order + raise, settings);
    }

    /// <summary>The lowest order that should still do, on this mesh, for all but the two hardest of some answers.</summary>
    public static int LowestOrder(NumericalSpectrum spectrum, Answer[] answers)
    {
        var (order, settings) = (spectrum.Cell.Order, spectrum.Settings);
        var errors = Array.ConvertAll(answers, answer => answer.Error);
        Array.Sort(errors);
        var spare = Math.Min(Math.Log(settings.Tolerance / errors[^3]) / Math.Log(GainPerOrder), order - FirstOrder(settings));
        return spare < 1 ? order : order - (int)spare;
    }

    /// <summary>Assembles, unless the problem is beyond the limit on its size.</summary>
    public static Fin<Discretisation> Within(Mesh mesh, int order, Settings settings)
    {
        var widest = settings.Order is null ? order : order + 1;
        return Numbering.CountFor(mesh, widest) > Limits.Unknowns
            || Math.Pow(Basis.Size(widest), 2) * mesh.Triangles.Length > Limits.MatrixEntries
            ? TooMany(settings)
            : Discretisation.Of(mesh, order, settings);
    }

    /// <summary>
    /// About how many unknowns a fixed order k and its check will need. Cutting an element into n divides its error by nᵏ,
    /// the best mesh evens the error out, and halving gets within a factor of 2 of the best.
    /// </summary>
    private static double Needed(ImmutableArray<double> indicators, int order, double target) =>
        (order + 1) * (order + 1) * Math.Pow(indicators.Sum(error => Math.Pow(error / target, 1.0 / (order + 1))), 1 + 1.0 / order);

    private static LanguageExt.Common.Error TooMany(Settings settings) => Failure.NotConverged(
        $"The tolerance {settings.Tolerance:G3} needs more unknowns than the limit of about {Limits.Unknowns:N0}.",
        settings.Order is null ? "Loosen it." : "Loosen it, or leave the element order free.");

    /// <summary>The fewest elements that leave well under the target in the rest.</summary>
    private static List<int> Marked(ImmutableArray<double> indicators, double target)
    {
        int[] elements = [.. Enumerable.Range(0, indicators.Length).OrderBy(element => indicators[element].Rank())];
        var (kept, rest) = (0, 0.0);
        while (kept < elements.Length - 1 && (rest += indicators[elements[kept]]) < 0.5 * target) kept++;
        return [.. elements.AsSpan(kept)];
    }
}
