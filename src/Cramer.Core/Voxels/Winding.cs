namespace Cramer.Voxels;

/// <summary>Joins the pieces of a box across its outer faces, and finds how each whole winds round the torus.</summary>
internal sealed class Winding(GridShape shape, int pieces)
{
    private readonly int[] parents = [.. Enumerable.Range(0, pieces)];

    /// <summary>The periods along each axis from a piece's parent to the copy of the piece that joins it.</summary>
    private readonly Dictionary<int, Vec> shifts = [];

    /// <summary>For each whole, a bit for each mirror that it touches.</summary>
    private readonly byte[] mirrors = new byte[pieces];

    /// <summary>For each whole that winds, the directions in which it does, in periods.</summary>
    private readonly Dictionary<int, Subspace> loops = [];

    /// <summary>The span of some directions, on the axes of the grid as far as it holds them.</summary>
    public static Subspace Span(IEnumerable<Vec> directions)
    {
        var span = Subspace.Spanning(directions.Select(direction => direction.Unit));
        return Subspace.Spanning([.. Subspace.Space.Axes.Where(span.Contains), .. span.Axes]);
    }

    public void TouchMirror(int piece, int face) => mirrors[Root(piece).Piece] |= (byte)(1 << face);

    /// <summary>Joins a piece to the copy of another that lies one period further along an axis.</summary>
    public void Join(int piece, int next, int axis)
    {
        var (from, to) = (Root(piece), Root(next));
        var shift = from.Shift + GridShape.Unit(axis) - to.Shift;
        if (from.Piece == to.Piece)
        {
            if (shift != default) AddLoop(from.Piece, shift);
            return;
        }

        var (kept, joined) = (Math.Min(from.Piece, to.Piece), Math.Max(from.Piece, to.Piece));
        parents[joined] = kept;
        shifts[joined] = joined == to.Piece ? shift : -shift;
        mirrors[kept] |= mirrors[joined];
        if (!loops.Remove(joined, out var inherited)) return;
        foreach (var loop in inherited.Axes) AddLoop(kept, loop);
    }

    /// <summary>The first piece of the whole that holds a piece, and the periods from that to this.</summary>
    public (int Piece, Vec Shift) Root(int piece)
    {
        var root = piece;
        Vec whole = default;
        for (; parents[root] != root; root = parents[root]) whole += shifts[root];
        for (var rest = whole; parents[piece] != root;)
        {
            var (parent, step) = (parents[piece], shifts[piece]);
            (parents[piece], shifts[piece]) = (root, rest);
            (piece, rest) = (parent, rest - step);
        }

        return (root, whole);
    }

    /// <summary>The directions in which a whole spans, or null if none. It does between two mirrors.</summary>
    public Subspace? Open(int root)
    {
        var between = mirrors[root] & mirrors[root] >> 1 & 0b010101;
        if (!loops.TryGetValue(root, out var winds) && between == 0) return null;
        var mirrored = Subspace.Space.Axes.Where((_, axis) => (between >> 2 * axis & 1) != 0);
        Vec Stretched(Vec loop) => new(loop.X * shape.Period(0), loop.Y * shape.Period(1), loop.Z * shape.Period(2));
        return Span([.. mirrored, .. (winds?.Axes ?? []).Select(Stretched)]);
    }

    private void AddLoop(int root, Vec loop)
    {
        if (!loops.TryGetValue(root, out var known)) loops[root] = Subspace.Line(loop.Unit);
        else if (!known.Contains(loop)) loops[root] = Subspace.Spanning([.. known.Axes, loop.Unit]);
    }
}
