namespace Cramer.Geometry;

/// <summary>A place where the distance between two outlines, or two parts of one, has a local minimum.</summary>
/// <param name="First">The first obstacle.</param>
/// <param name="Here">The parameter on its outline.</param>
/// <param name="Second">The second obstacle, perhaps the same.</param>
/// <param name="There">The parameter on its outline.</param>
/// <param name="Image">The cell of the second obstacle's image.</param>
/// <param name="Width">The distance. Where it is too small to mesh, any value that is too small.</param>
internal sealed record Throat(int First, double Here, int Second, double There, Cell Image, double Width)
{
    /// <summary>Gaps wider than this many pieces of an outline need nothing special of the mesh.</summary>
    private const double Reach = 2.5;

    /// <summary>The throats between one obstacle and an image of another, found by branch and bound on their arcs.</summary>
    public static IEnumerable<Throat> Between(
        ImmutableArray<Obstacle> obstacles, int first, int second, Cell image, Vec shift, double least)
    {
        var (a, b) = (obstacles[first], obstacles[second]);
        var itself = first == second && image == default;
        bool Joined(int i, int j) => itself && (i - j + a.Arcs.Count + 1) % a.Arcs.Count <= 2;

        var approaches = new Dictionary<(int, int), (double Distance, double Here, double There)>();
        foreach (var (x, y) in ClosePieces(a.Arcs, b.Arcs, shift, least).Where(pair => !Joined(pair.A.First, pair.B.First)))
        {
            var nearest = approaches[(x.First, y.First)] = Nearest(a.Outline, x.Arc, b.Outline, y.Arc, shift, least);
            if (nearest.Distance < least)
                return [new Throat(first, nearest.Here, second, nearest.There, image, nearest.Distance)];
        }

        bool Beats((int I, int J) rival, (int, int) pair) =>
            Joined(rival.I, rival.J)
            || (approaches.TryGetValue(rival, out var near)
                && (near.Distance.Rank(), rival).CompareTo((approaches[pair].Distance.Rank(), pair)) < 0);
        bool IsLeast((int I, int J) pair) => !Enumerable.Range(0, 9).Any(k => Beats(
            ((pair.I + k / 3 - 1 + a.Arcs.Count) % a.Arcs.Count, (pair.J + k % 3 - 1 + b.Arcs.Count) % b.Arcs.Count), pair));

        return approaches
            .Where(entry => (!itself || entry.Key.Item1 < entry.Key.Item2) && IsLeast(entry.Key))
            .Select(entry => new Throat(first, entry.Value.Here, second, entry.Value.There, image, entry.Value.Distance));
    }

    /// <summary>How far from an obstacle a throat can matter.</summary>
    public static double Range(Obstacle obstacle) => Reach * obstacle.Arcs.Longest;

    private static IEnumerable<(ArcTree A, ArcTree B)> ClosePieces(ArcTree first, ArcTree second, Vec shift, double least)
    {
        var open = new Stack<(ArcTree A, ArcTree B)>([(first, second)]);
        while (open.TryPop(out var pair))
        {
            var (a, b) = pair;
            var atLeast = a.Arc.Approach(b.Arc.Moved(shift)).Distance - a.Arc.Sag - b.Arc.Sag;
            if (atLeast > Reach * Math.Max(a.Longest, b.Longest) + least) continue;
            if (a.Count == 1 && b.Count == 1) yield return pair;
            else if (a.Count >= b.Count) foreach (var branch in a.Branches) open.Push((branch, b));
            else foreach (var branch in b.Branches) open.Push((a, branch));
        }
    }

    private static (double Distance, double Here, double There) Nearest(
        Outline a, Arc onA, Outline b, Arc onB, Vec shift, double least)
    {
        const double Precision = 2e-3;
        var best = (Distance: double.PositiveInfinity, Here: 0.0, There: 0.0);
        Search(onA, onB);
        return best;

        void Search(Arc x, Arc y)
        {
            var (chords, sag) = (x.Approach(y.Moved(shift)), x.Sag + y.Sag);
            if (best.Distance < least || chords.Distance - sag >= best.Distance) return;
            if (sag <= Precision * Math.Max(chords.Distance, least))
            {
                if (chords.Distance < best.Distance) best = chords;
                return;
            }

            var (first, second) = x.Sag >= y.Sag ? x.Halves(a) : y.Halves(b);
            var (near, far) = x.Sag >= y.Sag ? ((first, y), (second, y)) : ((x, first), (x, second));
            if (x.Sag >= y.Sag ? chords.Here > first.To : chords.There > first.To) (near, far) = (far, near);
            Search(near.Item1, near.Item2);
            Search(far.Item1, far.Item2);
        }
    }
}
