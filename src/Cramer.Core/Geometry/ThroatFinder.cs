namespace Cramer.Geometry;

/// <summary>One obstacle and an image of another, or of the same one, by their numbers.</summary>
internal readonly record struct ObstaclePair(int First, int Second, Cell Image)
{
    /// <summary>Whether both are one outline in one place, which may still come close to itself.</summary>
    public bool IsOneOutline => First == Second && Image == default;
}

/// <summary>Finds the throats of a pair of obstacles, by branch and bound on their arcs.</summary>
/// <param name="pair">The pair.</param>
/// <param name="a">The first obstacle.</param>
/// <param name="b">The second obstacle.</param>
/// <param name="shift">The translation from the second obstacle to its image.</param>
/// <param name="least">The narrowest gap that can be meshed.</param>
internal sealed class ThroatFinder(ObstaclePair pair, Obstacle a, Obstacle b, Vec shift, double least)
{
    /// <summary>Gaps wider than this many pieces of an outline need nothing special of the mesh.</summary>
    private const double Reach = 2.5;

    /// <summary>The relative error of a width. It only places nodes, so it need not be small.</summary>
    private const double WidthError = 2e-3;

    /// <summary>How far from an obstacle a throat can matter.</summary>
    public static double Range(Obstacle obstacle) => Reach * obstacle.Arcs.Longest;

    /// <summary>Every throat or, unless they may meet, only the first found that is too narrow to mesh.</summary>
    public ImmutableArray<Throat> Throats(bool mayMeet = false)
    {
        var approaches = new Dictionary<(int I, int J), Approach>();
        foreach (var (onA, onB) in a.Arcs.PiecesNear(b.Arcs, shift, Reach, least))
        {
            if (AreJoined(onA.First, onB.First)) continue;
            var nearest = Nearest(onA.Arc, onB.Arc, new Approach(double.PositiveInfinity, 0, 0));
            if (nearest.Distance < least && !mayMeet) return [ThroatAt(nearest)];
            approaches[(onA.First, onB.First)] = nearest;
        }

        // One outline meets each pair of its pieces twice, once in each order.
        return
        [
            .. from entry in approaches
               where !pair.IsOneOutline || entry.Key.I < entry.Key.J
               where IsLocalMinimum(entry.Key, approaches)
               select ThroatAt(entry.Value),
        ];
    }

    private Throat ThroatAt(Approach approach) =>
        new(pair.First, approach.Here, pair.Second, approach.There, pair.Image, approach.Distance);

    /// <summary>Whether two pieces are the same or follow each other, so that no gap lies between them.</summary>
    private bool AreJoined(int i, int j) => pair.IsOneOutline && (i - j + a.Arcs.Count + 1) % a.Arcs.Count <= 2;

    /// <summary>Whether two pieces are nearer than any pair beside them. Of equals, the lowest numbers win.</summary>
    private bool IsLocalMinimum((int I, int J) pieces, Dictionary<(int I, int J), Approach> approaches)
    {
        var own = (approaches[pieces].Distance.Rank(), pieces);
        for (var i = pieces.I - 1; i <= pieces.I + 1; i++)
            for (var j = pieces.J - 1; j <= pieces.J + 1; j++)
            {
                var rival = (I: (i + a.Arcs.Count) % a.Arcs.Count, J: (j + b.Arcs.Count) % b.Arcs.Count);
                if (AreJoined(rival.I, rival.J)) return false;
                if (!approaches.TryGetValue(rival, out var other)) continue;
                if ((other.Distance.Rank(), rival).CompareTo(own) < 0) return false;
            }

        return true;
    }

    /// <summary>The nearest approach of two arcs, or the best so far if they come no nearer than that.</summary>
    private Approach Nearest(Arc onA, Arc onB, Approach best)
    {
        var chords = onA.ApproachTo(onB.Moved(shift));
        var sag = onA.Sag + onB.Sag;
        if (best.Distance < least || chords.Distance - sag >= best.Distance) return best;
        if (sag <= WidthError * Math.Max(chords.Distance, least))
            return chords.Distance < best.Distance ? chords : best;

        // Halve the arc that sags more. Its likelier half goes first, and then often rules out the other.
        if (onA.Sag >= onB.Sag)
        {
            var (near, far) = HalvesFrom(chords.Here, onA, a.Outline);
            return Nearest(far, onB, Nearest(near, onB, best));
        }
        else
        {
            var (near, far) = HalvesFrom(chords.There, onB, b.Outline);
            return Nearest(onA, far, Nearest(onA, near, best));
        }
    }

    /// <summary>The half of an arc that holds a parameter, and the other half.</summary>
    private static (Arc Near, Arc Far) HalvesFrom(double parameter, Arc arc, Outline outline)
    {
        var (first, second) = arc.Halves(outline);
        return parameter > first.To ? (second, first) : (first, second);
    }
}
