namespace Cramer.Geometry;

/// <summary>
/// One end of a border. It lies at a node of the arrangement, moved by a cell:
/// <c>outline.At(t) = Nodes[Node] + Lattice.Shift(Cell)</c>, to rounding, or to the least gap where outlines touch.
/// </summary>
internal readonly record struct Joint(int Node, Cell Cell);

/// <summary>
/// A stretch of an obstacle's outline that bounds the union, with the obstacle on its left.
/// It may pass corners. An outline that nothing cuts is one border from 0 to 1, on a node of its own.
/// </summary>
/// <param name="Obstacle">The obstacle's number.</param>
/// <param name="From">The parameter of its start, from 0 up to 1.</param>
/// <param name="To">The parameter of its end, which is greater by at most 1.</param>
/// <param name="Start">Where it starts.</param>
/// <param name="End">Where it ends.</param>
internal sealed record Border(int Obstacle, double From, double To, Joint Start, Joint End)
{
    /// <summary>Whether it is a whole outline that meets no other, so that its node marks nothing.</summary>
    public bool IsUncut { get; init; }

    /// <summary>An obstacle of the other material on its right, or null if the pore is there.</summary>
    public int? Beyond { get; init; }

    public static Border Uncut(int obstacle, int node) =>
        new(obstacle, 0, 1, new Joint(node, default), new Joint(node, default)) { IsUncut = true };
}
