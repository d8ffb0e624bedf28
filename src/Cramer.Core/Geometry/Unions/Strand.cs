namespace Cramer.Geometry;

/// <summary>A nearly straight piece of an outline, seen as the graph of a height over an axis.</summary>
internal sealed class Strand
{
    /// <summary>A curved piece is lengthened by this share at each end, so that no meeting falls between two.</summary>
    private const double Overrun = 1e-3;

    /// <summary>Newton's method has reached rounding after a step this small, as a share of the piece.</summary>
    private const double LastStep = 1e-8;

    private const int MostSteps = 30;

    private readonly Outline outline;
    private readonly Vec shift;
    private readonly Vec axis;
    private readonly double from;
    private readonly double to;
    private readonly Vec start;
    private readonly Vec end;

    public Strand(Outline outline, Arc piece, Vec shift, Vec axis)
    {
        this.outline = outline;
        this.shift = shift;
        this.axis = axis;
        var overrun = outline.IsStraight ? 0 : Overrun * (piece.To - piece.From);
        (from, to) = (piece.From - overrun, piece.To + overrun);
        (start, end) = (outline.At(from) + shift, outline.At(to) + shift);
    }

    public double Left => Math.Min(axis.Dot(start), axis.Dot(end));

    public double Right => Math.Max(axis.Dot(start), axis.Dot(end));

    /// <summary>The outline's parameter above a place on the axis, and the height and slope there.</summary>
    public (double At, double Height, double Slope) Above(double x)
    {
        var chord = end - start;
        var along = (x - axis.Dot(start)) / axis.Dot(chord);
        var t = double.Lerp(from, to, along);
        if (outline.IsStraight) return (t, axis.Cross(start + along * chord), Slope(chord));

        for (var k = 0; k < MostSteps; k++)
        {
            var step = (x - axis.Dot(outline.At(t) + shift)) / axis.Dot(outline.Velocity(t));
            t = Math.Clamp(t + step, from, to);
            if (Math.Abs(step) <= LastStep * (to - from)) break;
        }

        return (t, axis.Cross(outline.At(t) + shift), Slope(outline.Velocity(t)));
    }

    private double Slope(Vec direction) => axis.Cross(direction) / axis.Dot(direction);
}
