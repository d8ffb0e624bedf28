using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>Chooses the first nodes on each outline, as parameters in increasing order from 0 to 1.</summary>
internal static class WallNodes
{
    /// <summary>The most that a wall turns along one edge.</summary>
    private const double MostTurn = Math.PI / 4;

    private readonly record struct Candidate(int Obstacle, double At, double Spacing);

    public static ImmutableArray<ImmutableArray<double>> Of(Arrangement arrangement, double longest)
    {
        var lattice = arrangement.Lattice;
        var candidates = arrangement.Throats
            .SelectMany(throat => Ladder(arrangement.Obstacles, throat, lattice.Shift(throat.Image), longest))
            .OrderBy(candidate => candidate.Spacing.Rank())
            .ToLookup(candidate => candidate.Obstacle);
        return [.. arrangement.Obstacles.Select(
            (obstacle, k) => Filled(obstacle.Outline, Thinned(obstacle.Outline, candidates[k]), longest))];
    }

    /// <summary>
    /// Facing nodes on the two sides of a throat. In a gap of width w between walls of curvature k the solution varies
    /// along it on the length √(w/k), and hardly at all across it. So each step is that long, the steps nearly double,
    /// and their number grows as log(1/w). It is also the longest step at which a thin curved triangle does not fold.
    /// </summary>
    private static IEnumerable<Candidate> Ladder(ImmutableArray<Obstacle> obstacles, Throat throat, Vec shift, double longest)
    {
        var (a, b) = (obstacles[throat.First].Outline, obstacles[throat.Second].Outline);
        var across = b.At(throat.There) + shift - a.At(throat.Here);
        var pointed = IsCorner(a, throat.Here) || IsCorner(b, throat.There);
        if (!Faces(a, throat.Here, across) || !Faces(b, throat.There, -across)) yield break;

        foreach (var sense in new[] { 1, -1 })
        {
            (double? OnA, double? OnB) next = (throat.Here, throat.There);
            for (var (distance, here, there) = (0.0, throat.Here, throat.There); next is not (null, null);)
            {
                (here, there) = (next.OnA ?? here, next.OnB ?? there);
                var width = (b.At(there) + shift - a.At(here)).Length;
                var bend = Math.Max(Math.Abs(a.Curvature(here)), Math.Abs(b.Curvature(there)));
                var step = Math.Max(width, Math.Min(0.9 * Math.Sqrt(width / bend), pointed ? width + 1.5 * distance : longest));
                var (naturalA, naturalB) = (Natural(a, here, longest), Natural(b, there, longest));
                var (onA, onB) = (next.OnA is not null && step < naturalA, next.OnB is not null && step < naturalB);
                if (next.OnA is not null && (onA || distance > 0))
                    yield return new Candidate(throat.First, here, Math.Min(step, naturalA));
                if (next.OnB is not null && (onB || distance > 0))
                    yield return new Candidate(throat.Second, there, Math.Min(step, naturalB));
                distance += step;
                next.OnA = onA ? Advance(a, here, sense * step, throat.Here) : null;
                next.OnB = onB ? Advance(b, there, -sense * step, throat.There) : null;
            }
        }
    }

    /// <summary>
    /// The parameter a chord's length further on; null past a corner, or once the wall has turned from the throat.
    /// </summary>
    private static double? Advance(Outline outline, double from, double chord, double throat)
    {
        var nudge = Math.CopySign(1e-9, chord);
        var to = from + chord / outline.Velocity(from + nudge).Length;
        for (var iteration = 0; iteration < 4 && !outline.IsStraight; iteration++)
            to = from + (to - from) * Math.Abs(chord) / (outline.At(to) - outline.At(from)).Length;
        var turn = Math.Abs(outline.Velocity(throat + nudge).AngleTo(outline.Velocity(to)));
        return Math.Abs(to - throat) < 0.5 && turn <= (outline.IsStraight ? 1e-9 : 1.1 * MostTurn) ? to : null;
    }

    private static bool IsCorner(Outline outline, double t) =>
        outline.IsStraight && outline.Velocity(t - 1e-9) != outline.Velocity(t + 1e-9);

    /// <summary>Whether a direction from a wall points into the pore, and not through the obstacle.</summary>
    private static bool Faces(Outline outline, double t, Vec direction) =>
        (outline.Velocity(t - 1e-9).Unit + outline.Velocity(t + 1e-9).Unit).Cross(direction) < 0;

    private static double Natural(Outline outline, double t, double longest) =>
        Math.Min(longest, MostTurn / Math.Abs(outline.Curvature(t)));

    /// <summary>The corners, and then each candidate, finest first, that leaves room beside those already taken.</summary>
    private static List<double> Thinned(Outline outline, IEnumerable<Candidate> candidates)
    {
        List<double> taken = [.. outline.Corners];
        foreach (var (_, at, spacing) in candidates)
        {
            var t = at - Math.Floor(at);
            var place = ~taken.BinarySearch(t);
            bool Crowds(int k) => (outline.At(taken[(k + taken.Count) % taken.Count]) - outline.At(t)).Length < 0.3 * spacing;
            if (place >= 0 && (taken.Count == 0 || !(Crowds(place - 1) || Crowds(place)))) taken.Insert(place, t);
        }

        return taken.Count > 0 ? taken : [0];
    }

    private static ImmutableArray<double> Filled(Outline outline, List<double> nodes, double longest) =>
        [.. nodes.SelectMany((from, k) => Spread(outline, from, k + 1 < nodes.Count ? nodes[k + 1] : nodes[0] + 1, longest))];

    /// <summary>Nodes from one parameter up to another, at equal steps in the number of natural edge lengths passed.</summary>
    private static IEnumerable<double> Spread(Outline outline, double from, double to, double longest)
    {
        var steps = outline.IsStraight ? 1 : Math.Max(Arc.Steps(outline, from, to), (int)(128 * (to - from)));
        double Parameter(double step) => double.Lerp(from, to, step / steps);
        var passed = new double[steps + 1];
        for (var k = 0; k < steps; k++)
        {
            var turn = outline.IsStraight
                ? 0
                : Math.Abs(outline.Velocity(Parameter(k)).AngleTo(outline.Velocity(Parameter(k + 1))));
            passed[k + 1] =
                passed[k] + Math.Max(turn / MostTurn, (outline.At(Parameter(k + 1)) - outline.At(Parameter(k))).Length / longest);
        }

        var edges = Math.Max(1, (int)Math.Ceiling(passed[^1] - 0.15));
        for (var (edge, k) = (0, 0); edge < edges; edge++)
        {
            var target = passed[^1] * edge / edges;
            while (passed[k + 1] < target) k++;
            yield return Parameter(k + (target - passed[k]) / (passed[k + 1] - passed[k]));
        }
    }
}
