namespace Cramer;

/// <summary>A symmetric tensor in the plane.</summary>
/// <param name="XX">The first diagonal component.</param>
/// <param name="XY">The off-diagonal component.</param>
/// <param name="YY">The second diagonal component.</param>
public readonly record struct Tensor(double XX, double XY, double YY)
{
    /// <summary>The larger principal value.</summary>
    public double Major => Trace / 2 + Spread;

    /// <summary>The smaller principal value.</summary>
    public double Minor => Trace / 2 - Spread;

    /// <summary>The axis of <see cref="Major"/>, in degrees from −90 to 90, anticlockwise from the x axis.</summary>
    public double MajorAngle => double.RadiansToDegrees(Math.Atan2(2 * XY + 0, XX - YY) / 2);

    internal static Tensor Identity => new(1, 0, 1);

    internal double Trace => XX + YY;

    internal double Determinant => XX * YY - XY * XY;

    internal Tensor Inverse => new(YY / Determinant, -XY / Determinant + 0, XX / Determinant);

    /// <summary>Whether the smaller principal value is zero to rounding, as κ's is across a channel.</summary>
    internal bool IsRankOne => Minor <= 1e-14 * Major;

    private double Spread => double.Hypot((XX - YY) / 2, XY);

    /// <summary>The sum.</summary>
    public static Tensor operator +(Tensor a, Tensor b) => new(a.XX + b.XX, a.XY + b.XY, a.YY + b.YY);

    /// <summary>A multiple.</summary>
    public static Tensor operator *(double scale, Tensor a) => new(scale * a.XX, scale * a.XY, scale * a.YY);

    /// <summary>The tensor applied to a vector.</summary>
    public static Vec operator *(Tensor a, Vec v) => new(a.XX * v.X + a.XY * v.Y, a.XY * v.X + a.YY * v.Y);

    /// <summary>v vᵀ.</summary>
    internal static Tensor Outer(Vec v) => new(v.X * v.X, v.X * v.Y, v.Y * v.Y);

    /// <summary>vᵀ T v.</summary>
    internal double Along(Vec v) => v.Dot(this * v);

    /// <summary>The tensor with the same axes and changed principal values.</summary>
    internal Tensor WithPrincipalValues(Func<double, double> change)
    {
        var axis = Vec.Direction(MajorAngle);
        return change(Major) * Outer(axis) + change(Minor) * Outer(axis.Left);
    }

    /// <summary>The rows, to six digits.</summary>
    public override string ToString() => $"[{new Vec(XX, XY)}, {new Vec(XY, YY)}]";
}
