namespace Cramer;

/// <summary>A linear map of the plane, given by its columns.</summary>
internal readonly record struct Mat(Vec First, Vec Second)
{
    public static Mat Identity => new(new Vec(1, 0), new Vec(0, 1));

    public double Determinant => First.Cross(Second);

    public Mat Transpose => new(new Vec(First.X, Second.X), new Vec(First.Y, Second.Y));

    public Mat Inverse => new(new Vec(Second.Y, -First.Y) / Determinant, new Vec(-Second.X, First.X) / Determinant);

    public static Vec operator *(Mat m, Vec v) => v.X * m.First + v.Y * m.Second;

    public static Mat operator *(Mat a, Mat b) => new(a * b.First, a * b.Second);
}
