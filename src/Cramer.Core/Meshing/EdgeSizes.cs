using Cramer.Geometry;

namespace Cramer.Meshing;

/// <summary>How long the edges of a wall may be, away from any throat.</summary>
/// <param name="Longest">The longest edge on a straight wall.</param>
internal readonly record struct EdgeSizes(double Longest)
{
    /// <summary>The most that a wall turns along one edge. A polynomial follows that much to rounding.</summary>
    public const double MostTurn = Math.PI / 4;

    /// <summary>The length of an edge at a parameter of an outline.</summary>
    public double Natural(Outline outline, double t) => Math.Min(Longest, MostTurn / Math.Abs(outline.Curvature(t)));

    /// <summary>How many edges a short stretch of an outline is worth, for its turn or for its length.</summary>
    public double EdgesBetween(Outline outline, double from, double to)
    {
        var turn = outline.IsStraight ? 0 : Math.Abs(outline.Velocity(from).AngleTo(outline.Velocity(to)));
        var length = (outline.At(to) - outline.At(from)).Length;
        return Math.Max(turn / MostTurn, length / Longest);
    }
}
