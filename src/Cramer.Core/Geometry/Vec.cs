namespace Cramer;

/// <summary>A point or a vector in the plane.</summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
public readonly record struct Vec(double X, double Y)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    internal double LengthSquared => X * X + Y * Y;

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    internal Vec Unit => this / Length;

    /// <summary>This vector turned a quarter, anticlockwise.</summary>
    internal Vec Left => new(-Y, X);

    /// <summary>The unit vector at an angle, in degrees anticlockwise from the x axis.</summary>
    public static Vec Direction(double degrees) => new(double.CosPi(degrees / 180) + 0, double.SinPi(degrees / 180) + 0);

    /// <summary>The sum.</summary>
    public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference.</summary>
    public static Vec operator -(Vec a, Vec b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The opposite.</summary>
    public static Vec operator -(Vec a) => new(-a.X, -a.Y);

    /// <summary>A multiple.</summary>
    public static Vec operator *(double scale, Vec a) => new(scale * a.X, scale * a.Y);

    /// <summary>A fraction.</summary>
    public static Vec operator /(Vec a, double scale) => new(a.X / scale, a.Y / scale);

    internal double Dot(Vec other) => X * other.X + Y * other.Y;

    internal double Cross(Vec other) => X * other.Y - Y * other.X;

    /// <summary>The anticlockwise turn from this direction to another, in radians from −π to π.</summary>
    internal double AngleTo(Vec other) => Math.Atan2(Cross(other), Dot(other));

    /// <summary>The two components, to six digits.</summary>
    public override string ToString() => FormattableString.Invariant($"({X:G6}, {Y:G6})");
}
