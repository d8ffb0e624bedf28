namespace Cramer.Geometry;

/// <summary>A closed anticlockwise curve whose parameter t has period 1. All the mesher knows of a shape.</summary>
internal abstract class Outline
{
    /// <summary>The step of the central difference for the curvature, which balances rounding and truncation.</summary>
    private const double Step = 1e-6;

    /// <summary>How far inside a side its landmark lies, in its lengths: no round share, to meet no other.</summary>
    private const double Inset = 0.137;

    public abstract Vec At(double t);

    /// <summary>d/dt of <see cref="At"/>.</summary>
    public abstract Vec Velocity(double t);

    public abstract double Area { get; }

    /// <summary>The parameters, from 0 upwards, at which the tangent jumps.</summary>
    public virtual ImmutableArray<double> Corners => [];

    /// <summary>Whether the outline is straight between its corners.</summary>
    public virtual bool IsStraight => false;

    /// <summary>How many samples round the outline see all of its wiggles.</summary>
    public virtual int Detail => 1;

    /// <summary>Tagged points that fix the shape, so that a motion which permutes them is a symmetry.</summary>
    public abstract IEnumerable<(Vec Point, double Tag)> Landmarks { get; }

    /// <summary>Positive where the obstacle is convex.</summary>
    public double Curvature(double t)
    {
        if (IsStraight) return 0;
        var turn = Velocity(t - Step).AngleTo(Velocity(t + Step));
        return turn / (2 * Step * Velocity(t).Length);
    }

    /// <summary>
    /// The points, and one just inside each side, tagged with its length times a sign. That one tells on which hand
    /// the solid lies, since tiles that share their sides may fill the same grid in different ways.
    /// </summary>
    protected static IEnumerable<(Vec, double)> LandmarksOfChain(ImmutableArray<Vec> points, double sign) =>
        points.SelectMany<Vec, (Vec, double)>((point, k) =>
        {
            var next = points[(k + 1) % points.Length];
            var inside = (point + next) / 2 + Inset * (next - point).Left;
            return [(point, 0), (inside, sign * (next - point).Length)];
        });
}
