using System.Runtime.CompilerServices;

namespace Cramer.Spectrum;

/// <summary>
/// A few questions spread evenly among many. Each tries a resolution first, for those that lie nearest to it. That
/// only decides where a question is tried: every answer is still judged by its own estimate.
/// </summary>
/// <param name="Places">The places of the scouts among the questions.</param>
/// <param name="Nearest">For each question, the place of its scout.</param>
internal sealed record Scouts(int[] Places, int[] Nearest)
{
    /// <summary>With fewer questions than this, the further resolutions cost more to prepare than they save.</summary>
    public const int FewestQuestions = 512;

    private const int QuestionsPerScout = 48;

    /// <summary>Choosing them costs their number times that of the questions.</summary>
    private const int Most = 256;

    /// <summary>Each is the question that lies furthest from all those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Scouts Among(Symmetry symmetry, ImmutableArray<Vec> points)
    {
        var folded = ImmutableArray.CreateRange(points, point => symmetry.Fold(point).Folded);
        var distances = new double[points.Length];
        Array.Fill(distances, double.MaxValue);
        var nearest = new int[points.Length];
        var places = new List<int>();
        var count = Math.Min(Most, points.Length / QuestionsPerScout);
        var furthest = 0;
        while (places.Count < count && distances[furthest] > 0)
        {
            var scout = furthest;
            places.Add(scout);
            for (var k = 0; k < points.Length; k++)
            {
                var distance = (folded[k] - folded[scout]).LengthSquared;
                if (distance < distances[k]) (distances[k], nearest[k]) = (distance, scout);
            }

            for (var k = 0; k < points.Length; k++)
                if (distances[k] > distances[furthest]) furthest = k;
        }

        return new Scouts([.. places], nearest);
    }
}
