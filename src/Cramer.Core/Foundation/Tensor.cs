namespace Cramer;

/// <summary>A symmetric tensor.</summary>
/// <param name="XX">The first diagonal component.</param>
/// <param name="XY">The off-diagonal component.</param>
/// <param name="YY">The second diagonal component.</param>
public readonly record struct Tensor(double XX, double XY, double YY)
{
    /// <summary>A principal value below this fraction of the largest is zero but for rounding.</summary>
    internal const double Negligible = 1e-14;

    /// <summary>The larger principal value.</summary>
    public double Major => (XX + YY) / 2 + Spread;

    /// <summary>The smaller principal value.</summary>
    public double Minor => (XX + YY) / 2 - Spread;

    /// <summary>The axis of <see cref="Major"/>, in degrees from −90 to 90, anticlockwise from the x axis.</summary>
    public double MajorAngle => double.RadiansToDegrees(Math.Atan2(2 * XY + 0, XX - YY) / 2);

    /// <summary>The identity of the plane.</summary>
    internal static Tensor Identity => new(1, 0, 1);

    /// <summary>The third column, which is 0 in the plane.</summary>
    internal Vec ZColumn { get; init; }

    internal double Trace => XX + YY + ZColumn.Z;

    /// <summary>The determinant in the plane.</summary>
    internal double Determinant => XX * YY - XY * XY;

    /// <summary>The inverse in the plane.</summary>
    internal Tensor Inverse => new(YY / Determinant, -XY / Determinant + 0, XX / Determinant);

    /// <summary>Whether the smaller principal value is zero to rounding, as κ's is across a channel.</summary>
    internal bool IsRankOne => Minor <= Negligible * Major;

    private double Spread => double.Hypot((XX - YY) / 2, XY);

    /// <summary>The sum.</summary>
    public static Tensor operator +(Tensor a, Tensor b) =>
        new(a.XX + b.XX, a.XY + b.XY, a.YY + b.YY) { ZColumn = a.ZColumn + b.ZColumn };

    /// <summary>A multiple.</summary>
    public static Tensor operator *(double scale, Tensor a) =>
        new(scale * a.XX, scale * a.XY, scale * a.YY) { ZColumn = scale * a.ZColumn };

    /// <summary>The tensor applied to a vector.</summary>
    public static Vec operator *(Tensor a, Vec v) => new(
        a.XX * v.X + a.XY * v.Y + a.ZColumn.X * v.Z,
        a.XY * v.X + a.YY * v.Y + a.ZColumn.Y * v.Z,
        a.ZColumn.Dot(v));

    /// <summary>v vᵀ.</summary>
    internal static Tensor Outer(Vec v) => new(v.X * v.X, v.X * v.Y, v.Y * v.Y) { ZColumn = v.Z * v };

    internal Tensor Minus(Tensor other) => this + -1 * other;

    /// <summary>vᵀ T v.</summary>
    internal double Along(Vec v) => v.Dot(this * v);

    /// <summary>The rows, to six digits.</summary>
    public override string ToString() => ZColumn == default
        ? $"[{new Vec(XX, XY)}, {new Vec(XY, YY)}]"
        : $"[{new Vec(XX, XY, ZColumn.X)}, {new Vec(XY, YY, ZColumn.Y)}, {ZColumn}]";
}
