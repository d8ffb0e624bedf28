namespace Cramer;

/// <summary>A symmetric tensor. In the plane its components along z are 0.</summary>
/// <param name="XX">The first diagonal component.</param>
/// <param name="XY">The off-diagonal component.</param>
/// <param name="YY">The second diagonal component.</param>
public readonly record struct Tensor(double XX, double XY, double YY)
{
    /// <summary>A principal value below this fraction of the largest is zero but for rounding.</summary>
    internal const double Negligible = 1e-14;

    /// <summary>A tensor in space: the components of the plane, and then the third column.</summary>
    public Tensor(double xx, double xy, double yy, double xz, double yz, double zz)
        : this(xx, xy, yy) => ZColumn = new Vec(xz, yz, zz);

    /// <summary>The component that couples x and z.</summary>
    public double XZ => ZColumn.X;

    /// <summary>The component that couples y and z.</summary>
    public double YZ => ZColumn.Y;

    /// <summary>The third diagonal component.</summary>
    public double ZZ => ZColumn.Z;

    /// <summary>The largest principal value.</summary>
    public double Major => IsPlane ? (XX + YY) / 2 + Spread : Subspace.Space.Principal(this)[0].Value;

    /// <summary>The least principal value. If all components along z are 0, it is the least in the plane.</summary>
    public double Minor => IsPlane ? (XX + YY) / 2 - Spread : Subspace.Space.Least(this);

    /// <summary>The major axis in the plane, in degrees from −90 to 90, anticlockwise from the x axis.</summary>
    public double MajorAngle => double.RadiansToDegrees(Math.Atan2(2 * XY + 0, XX - YY) / 2);

    /// <summary>The identity of the plane.</summary>
    internal static Tensor Identity => new(1, 0, 1);

    /// <summary>The third column, which is 0 in the plane.</summary>
    internal Vec ZColumn { get; init; }

    internal double Trace => XX + YY + ZColumn.Z;

    /// <summary>xx, xy and yy, and then xz, yz and zz.</summary>
    internal ImmutableArray<double> Components => [XX, XY, YY, XZ, YZ, ZZ];

    /// <summary>The inverse, or that in the plane for a tensor of the plane.</summary>
    internal Tensor Inverse => IsPlane
        ? new(YY / Determinant, -XY / Determinant + 0, XX / Determinant)
        : Subspace.Space.Mapped(this, value => 1 / value);

    /// <summary>Whether all principal values but one are zero to rounding, as κ's are in a channel.</summary>
    internal bool IsRankOne => Subspace.RangeOf(this).Rank <= 1;

    private bool IsPlane => ZColumn == default;

    private double Determinant => XX * YY - XY * XY;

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

    /// <summary>The tensor with three or six <see cref="Components"/>.</summary>
    internal static Tensor Of(IReadOnlyList<double> components) => components.Count == 3
        ? new(components[0], components[1], components[2])
        : new(components[0], components[1], components[2], components[3], components[4], components[5]);

    /// <summary>v vᵀ.</summary>
    internal static Tensor Outer(Vec v) => new(v.X * v.X, v.X * v.Y, v.Y * v.Y) { ZColumn = v.Z * v };

    internal Tensor Minus(Tensor other) => this + -1 * other;

    /// <summary>vᵀ T v.</summary>
    internal double Along(Vec v) => v.Dot(this * v);

    /// <summary>The rows, to six digits.</summary>
    public override string ToString() => IsPlane
        ? $"[{new Vec(XX, XY)}, {new Vec(XY, YY)}]"
        : $"[{new Vec(XX, XY, XZ).InSpace()}, {new Vec(XY, YY, YZ).InSpace()}, {ZColumn.InSpace()}]";
}
