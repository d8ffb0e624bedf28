using Cramer.Geometry;
using MathNet.Numerics.RootFinding;

namespace Cramer.Meshing;

/// <summary>The stretch of an obstacle's outline between one wall node and the next.</summary>
internal sealed record Segment(int Obstacle, Outline Outline, double From, double To)
{
    /// <summary>How well a cut is placed, relative to the shorter part. It lies on the outline in any case.</summary>
    private const double CutAccuracy = 1e-3;

    /// <summary>If these do not place a cut, the segment is so short that its parameter runs evenly.</summary>
    private const int MostBisections = 100;

    public ImmutableArray<Vec> Bulge { get; } = Outline.IsStraight
        ? []
        : Meshing.Bulge.Fit(u => Outline.At(double.Lerp(From, To, u)));

    public Vec Chord => At(1) - At(0);

    public Vec At(double along) => Outline.At(double.Lerp(From, To, along));

    /// <summary>The two parts on either side of the point above a fraction of the chord.</summary>
    public Segment[] Divided(double along)
    {
        var middle = double.Lerp(From, To, Outline.IsStraight ? along : Above(along));
        return [new(Obstacle, Outline, From, middle), new(Obstacle, Outline, middle, To)];
    }

    /// <summary>The fraction of the parameter above a fraction of the chord. It may run at any pace.</summary>
    private double Above(double along)
    {
        var start = At(0);
        var chord = Chord;
        double Overshoot(double u) => (At(u) - start).Dot(chord) / chord.LengthSquared - along;
        var accuracy = CutAccuracy * along * (1 - along);
        return Bisection.TryFindRoot(Overshoot, 0, 1, accuracy, MostBisections, out var root) ? root : along;
    }
}

/// <summary>A request for another wall node, a fraction of the way along a segment's chord.</summary>
internal readonly record struct Split(Segment Segment, double Along = 0.5);
