using System.Runtime.CompilerServices;

namespace Cramer;

/// <summary>A point or a vector.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
public readonly record struct Vec(double X, double Y)
{
    /// <summary>A point or a vector in space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec(double x, double y, double z)
        : this(x, y) => Z = z;

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>The third component, which is 0 in the plane.</summary>
    public double Z { get; init; }

    internal double LengthSquared => X * X + Y * Y + Z * Z;

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    internal Vec Unit => this / Length;

    /// <summary>The direction of its part in the plane, in degrees anticlockwise from the x axis.</summary>
    internal double Degrees => double.RadiansToDegrees(Math.Atan2(Y + 0, X + 0));

    /// <summary>This vector of the plane turned a quarter, anticlockwise.</summary>
    internal Vec Left => new(-Y, X);

    /// <summary>The same vector with each −0 made 0, which would otherwise be printed with its sign.</summary>
    internal Vec WithoutNegativeZeros => new(X + 0, Y + 0, Z + 0);

    /// <summary>The component along an axis, counted from 0.</summary>
    internal double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>The unit vector at an angle, in degrees anticlockwise from the x axis.</summary>
    public static Vec Direction(double degrees) =>
        new Vec(double.CosPi(degrees / 180), double.SinPi(degrees / 180)).WithoutNegativeZeros;

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator -(Vec a, Vec b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator -(Vec a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>A multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator *(double scale, Vec a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    /// <summary>A fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator /(Vec a, double scale) => new(a.X / scale, a.Y / scale, a.Z / scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(Vec other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The signed area that two vectors of the plane span.</summary>
    internal double Cross(Vec other) => X * other.Y - Y * other.X;

    /// <summary>The anticlockwise turn from this direction to another in the plane, in radians from −π to π.</summary>
    internal double AngleTo(Vec other) => Math.Atan2(Cross(other), X * other.X + Y * other.Y);

    /// <summary>The components, to six digits.</summary>
    public override string ToString() => Z is 0 or double.NaN
        ? FormattableString.Invariant($"({X:G6}, {Y:G6})")
        : InSpace();

    /// <summary>All three components, even if the last is 0.</summary>
    internal string InSpace() => FormattableString.Invariant($"({X:G6}, {Y:G6}, {Z:G6})");
}
