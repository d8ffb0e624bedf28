using Cramer.Meshing;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Elements;

/// <summary>
/// The next resolution to try, given where the error lies: layers at a singular corner, smaller elements where a few
/// hold the error, and a higher order where many do.
/// </summary>
internal static class Refinement
{
    /// <summary>The typical fall in the error from one order to the next.</summary>
    private const double GainPerOrder = 14;

    /// <summary>Below this order the estimate, which measures the order beneath, says little.</summary>
    private const int LowestFirstOrder = 3;

    /// <summary>This far above the first order, smaller elements are cheaper than another order.</summary>
    private const int MostRaises = 5;

    /// <summary>Where more than this fraction of the elements hold the error, the order is raised.</summary>
    private const double Widespread = 0.12;

    /// <summary>
    /// Added to the orders that seem needed before they are rounded, since a second round costs more.
    /// </summary>
    private const double SpareOrder = 0.3;

    /// <summary>The share of the target that is left in the elements which are not refined.</summary>
    private const double UnmarkedShare = 0.5;

    /// <summary>The share of the target at which the refined corners aim, all together.</summary>
    private const double CornerShare = 0.4;

    /// <summary>The most layers that a corner gains in one round.</summary>
    private const int MostLayers = 12;

    /// <summary>The shortest edge of a layer, beside the coordinates of its ends: some twenty roundings.</summary>
    public const double ShortestEdge = 4e-15;

    /// <summary>The order to start from: about one for each digit.</summary>
    public static int FirstOrder(Settings settings) =>
        settings.Order ?? Math.Max(LowestFirstOrder, (int)Math.Round(-Math.Log10(settings.Tolerance)) - 1);

    /// <summary>Takes the indicators of each question that missed the target: none for one with no answer.</summary>
    public static Fin<(Mesh Mesh, int Order)> Next(
        Mesh mesh, Tips tips, int order, double[] exponents, IReadOnlyList<ImmutableArray<double>> misses,
        double target, Settings settings)
    {
        var highest = settings.Order ?? Math.Min(Limits.Order, FirstOrder(settings) + MostRaises);
        if (misses.Any(indicators => indicators.IsEmpty))
            return order < highest ? (mesh, highest) : (Refiner.Uniformly(mesh), order);
        if (settings.Order is not null && misses.Any(errors => Needed(errors, order, target / 2) > Limits.Unknowns))
            return TooMany(settings);

        var (layers, smooth, excess) = Diagnose(mesh, tips, exponents, misses, target);
        if (order >= highest || smooth.Count <= Widespread * mesh.Triangles.Length)
            return (Refiner.Graded(Halved(mesh, tips, smooth), layers), order);
        var raise = (int)Math.Round(SpareOrder + Math.Log(excess) / Math.Log(GainPerOrder));
        return (Refiner.Graded(mesh, layers), order + Math.Clamp(raise, 1, highest - order));
    }

    /// <summary>The lowest order that should still do for all but the two hardest of some answers.</summary>
    public static int LowestOrder(int order, IEnumerable<double> errors, Settings settings)
    {
        var thirdLargest = errors.OrderDescending().ElementAt(2);
        var spareOrders = Math.Log(settings.Tolerance / thirdLargest) / Math.Log(GainPerOrder);
        var spare = Math.Min(spareOrders, order - FirstOrder(settings));
        return spare < 1 ? order : order - (int)spare;
    }

    public static Error TooMany(Settings settings) => Failure.NotConverged(
        $"The tolerance {settings.Tolerance:G3} needs more unknowns than the limit of about {Limits.Unknowns:N0}.",
        settings.Order is null ? "Loosen it." : "Loosen it, or leave the element order free.");

    /// <summary>An element with a tip is halved in angle, since no layer lessens its error in angle.</summary>
    private static Mesh Halved(Mesh mesh, Tips tips, SortedSet<int> elements)
    {
        var farEdges =
            from element in elements
            let tip = tips[element]
            where tip is not null
            select mesh.Triangles[element][tip.FarSide] / 2;
        return Refiner.Halved(mesh, elements.Where(element => tips[element] is null), farEdges);
    }

    private static Diagnosis Diagnose(
        Mesh mesh, Tips tips, double[] exponents, IReadOnlyList<ImmutableArray<double>> misses, double target)
    {
        var layers = new int[exponents.Length];
        var smooth = new SortedSet<int>();
        var excess = 0.0;
        foreach (var indicators in misses)
        {
            var marked = Marked(indicators, target);
            var smoothError = 0.0;
            foreach (var element in marked)
            {
                var corners = SingularCorners(mesh, element, exponents);
                var fall = CornerShare * target / marked.Count / indicators[element];
                foreach (var vertex in corners)
                {
                    var needed = tips.IsSteep(vertex) ? 1 : Layers(fall, exponents[vertex]);
                    layers[vertex] = Math.Max(layers[vertex], needed);
                }

                if (corners.Count > 0 && tips[element] is null) continue;
                smoothError += indicators[element];
                smooth.Add(element);
            }

            excess = Math.Max(excess, smoothError / target);
        }

        // Rounding turns the sides of a tip of size h by 1e-16/h, and the tip holds a share h^2λ of the energy.
        double ShortestAt(int vertex) => tips.IsSteep(vertex)
            ? Math.Max(ShortestEdge, Math.Pow(ShortestEdge / target, 1 / (1 - 2 * exponents[vertex])))
            : ShortestEdge;
        return new Diagnosis(WithinRounding(mesh, layers, ShortestAt), smooth, excess);
    }

    /// <summary>As many of the layers as the rounding of each vertex's coordinates leaves room for.</summary>
    private static int[] WithinRounding(Mesh mesh, int[] layers, Func<int, double> shortestAt)
    {
        var kept = (int[])layers.Clone();
        for (var half = 0; half < 2 * mesh.Edges.Length; half++)
        {
            var vertex = mesh.Origin(half);
            if (kept[vertex] == 0) continue;
            var shortest = shortestAt(vertex) * Math.Max(mesh.Vertices[vertex].Length, mesh.Lattice.A.Length);
            var room = Math.Log(shortest / mesh.Chord(half).Length, Refiner.Grading);
            kept[vertex] = (int)Math.Clamp(room, 0, kept[vertex]);
        }

        return kept;
    }

    private static List<int> SingularCorners(Mesh mesh, int element, double[] exponents)
    {
        var corners = new List<int>();
        for (var side = 0; side < 3; side++)
            if (mesh.Origin(mesh.Triangles[element][side]) is var vertex && exponents[vertex] < 1) corners.Add(vertex);
        return corners;
    }

    /// <summary>The error next to a corner falls as the size of its elements to twice its exponent.</summary>
    private static int Layers(double fall, double exponent) =>
        Math.Clamp((int)Math.Ceiling(Math.Log(fall, Refiner.Grading) / (2 * exponent)), 1, MostLayers);

    /// <summary>
    /// About how many unknowns a fixed order k and its check will need. Cutting an element into n divides its error by
    /// nᵏ, the best mesh evens the error out, and halving gets within a factor of 2 of the best.
    /// </summary>
    private static double Needed(ImmutableArray<double> indicators, int order, double target)
    {
        var evened = indicators.Sum(error => Math.Pow(error / target, 1.0 / (order + 1)));
        return (order + 1) * (order + 1) * Math.Pow(evened, 1 + 1.0 / order);
    }

    /// <summary>The fewest elements that leave well under the target in the rest.</summary>
    private static List<int> Marked(ImmutableArray<double> indicators, double target)
    {
        int[] elements = [.. Enumerable.Range(0, indicators.Length).OrderBy(element => indicators[element].Rank())];
        var kept = 0;
        var rest = 0.0;
        while (kept < elements.Length - 1 && (rest += indicators[elements[kept]]) < UnmarkedShare * target) kept++;
        return [.. elements.AsSpan(kept)];
    }

    /// <summary>Where the error lies.</summary>
    /// <param name="Layers">The layers that each vertex needs.</param>
    /// <param name="Smooth">The elements away from corners that hold too much.</param>
    /// <param name="Excess">Their error, over the target.</param>
    private sealed record Diagnosis(int[] Layers, SortedSet<int> Smooth, double Excess);
}
