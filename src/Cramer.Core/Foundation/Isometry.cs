namespace Cramer;

/// <summary>A rotation or a reflection, given by its columns. In the plane the third column is 0.</summary>
internal readonly record struct Isometry(Vec First, Vec Second, Vec Third = default)
{
    public static Isometry PlaneIdentity => new(new Vec(1, 0), new Vec(0, 1));

    public static Isometry Identity => PlaneIdentity with { Third = new Vec(0, 0, 1) };

    /// <summary>The transpose.</summary>
    public Isometry Inverse => new(
        new Vec(First.X, Second.X, Third.X), new Vec(First.Y, Second.Y, Third.Y), new Vec(First.Z, Second.Z, Third.Z));

    public static Vec operator *(Isometry map, Vec v) => v.X * map.First + v.Y * map.Second + v.Z * map.Third;

    public static Isometry operator -(Isometry map) => new(-map.First, -map.Second, -map.Third);

    /// <summary>R T Rᵀ.</summary>
    public Tensor Carry(Tensor tensor)
    {
        var (x, y, z) = Inverse;
        var column = z == default ? default : this * (tensor * z);
        return new Tensor(tensor.Along(x), x.Dot(tensor * y), tensor.Along(y)) { ZColumn = column };
    }

    public double DistanceTo(Isometry other) =>
        (First - other.First).Length + (Second - other.Second).Length + (Third - other.Third).Length;
}
