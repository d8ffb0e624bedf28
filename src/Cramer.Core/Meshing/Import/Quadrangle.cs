namespace Cramer.Meshing.Import;

/// <summary>Cuts a quadrangle of order n, given as the 4n nodes round its outline, into two triangles.</summary>
internal static class Quadrangle
{
    /// <summary>The second diagonal must be better by this factor, so that rounding never decides.</summary>
    private const double TieMargin = 1.001;

    /// <summary>A corner is flat within 2.5° of half a turn, as curved sides only roughly follow their curve.</summary>
    private const double FlatCosine = -0.999;

    public static IEnumerable<Facet> Halves(long tag, SheetNode[] outline)
    {
        var order = outline.Length / 4;
        SheetNode[] turned = [.. outline[order..], .. outline[..order]];
        var (ring, other) =
            SmallerHalf(turned) > TieMargin * SmallerHalf(outline) ? (turned, outline) : (outline, turned);
        if (LeavesFlatCorner(ring) && !LeavesFlatCorner(other)) (ring, other) = (other, ring);

        // The bends of the two sides at a flat corner would add up along the cut, and fold it back on itself.
        var isStraight = LeavesFlatCorner(other);
        Vec Inner(int step) => isStraight
            ? ring[0].At + (double)step / order * (ring[2 * order].At - ring[0].At)
            : OnDiagonal(ring, step);

        // The nodes within the diagonal are not in the file, and no message names them.
        SheetNode[] diagonal = [.. Enumerable.Range(1, order - 1).Select(k => new SheetNode(0, Inner(k)))];
        Facet[] halves =
        [
            new(tag, [.. ring[..(2 * order + 1)], .. Enumerable.Reverse(diagonal)]),
            new(tag, [.. ring[(2 * order)..], ring[0], .. diagonal]),
        ];

        // Some programs write a triangle as a straight quadrangle with one corner twice.
        var isTriangle = order == 1 && ring.Distinct().Count() == 3;
        return halves.Where(half => !isTriangle || half.Ring.Distinct().Count() == 3);
    }

    /// <summary>The smaller half's share of the area, for a cut from node 0. Negative if that is outside.</summary>
    private static double SmallerHalf(SheetNode[] ring)
    {
        Vec Spoke(int corner) => ring[corner * ring.Length / 4].At - ring[0].At;

        var first = Spoke(1).Cross(Spoke(2));
        var second = Spoke(2).Cross(Spoke(3));
        return Math.Min(first / (first + second), second / (first + second));
    }

    /// <summary>
    /// Whether a cut from node 0 misses a corner of about half a turn, whose triangle would fold. Two sides that
    /// follow a round grain from within meet in such a corner.
    /// </summary>
    private static bool LeavesFlatCorner(SheetNode[] ring)
    {
        var order = ring.Length / 4;
        Vec Spoke(int corner, int steps) => ring[(corner * order + steps) % ring.Length].At - ring[corner * order].At;

        // That of the parabola through the corner and the next two nodes.
        Vec Tangent(int corner, int step) => 4 * Spoke(corner, step) - Spoke(corner, 2 * step);
        bool IsFlat(int corner) => Tangent(corner, 1).Unit.Dot(Tangent(corner, -1).Unit) < FlatCosine;
        return order > 1 && (IsFlat(1) || IsFlat(3));
    }

    /// <summary>The diagonal bends as the four sides do, so that a thin, curved layer does not fold.</summary>
    private static Vec OnDiagonal(SheetNode[] ring, int step)
    {
        var order = ring.Length / 4;
        Vec Bend(int side, int node)
        {
            var start = ring[side * order].At;
            var end = ring[(side + 1) * order % ring.Length].At;
            return ring[side * order + node].At - start - (double)node / order * (end - start);
        }

        var along = (double)step / order;
        var fromStart = ring[0].At + Bend(0, step) + Bend(3, order - step);
        var fromEnd = ring[2 * order].At + Bend(1, step) + Bend(2, order - step);
        return (1 - along) * fromStart + along * fromEnd;
    }
}
