namespace Cramer;

/// <summary>A principal axis of a tensor, and the tensor's value along it.</summary>
internal readonly record struct PrincipalAxis(Vec Direction, double Value);

/// <summary>
/// A line, a plane or all of space, through the origin: the directions in which a solute can spread, or in which a
/// tilt may move. Code that works through one serves two dimensions and three, and channels too.
/// </summary>
/// <param name="Axes">An orthonormal basis.</param>
internal sealed record Subspace(ImmutableArray<Vec> Axes)
{
    /// <summary>A direction that is out by less than this, in radians, counts as inside.</summary>
    private const double Slack = 1e-9;

    /// <summary>Jacobi's method squares its error in each sweep, so this many reach rounding.</summary>
    private const int JacobiSweeps = 7;

    public static Subspace Plane { get; } = new([new Vec(1, 0), new Vec(0, 1)]);

    public static Subspace Space { get; } = new([new Vec(1, 0), new Vec(0, 1), new Vec(0, 0, 1)]);

    public int Rank => Axes.Length;

    /// <summary>The map that projects on this subspace.</summary>
    public Tensor Projector => Axes.Aggregate(default(Tensor), (sum, axis) => sum + Tensor.Outer(axis));

    /// <summary>What to call it in the sentence after <see cref="ToString"/>.</summary>
    public string Them => Rank == 1 ? "that direction" : "their plane";

    public static Subspace Whole(int dimensions) => dimensions == 3 ? Space : Plane;

    public static Subspace Line(Vec direction) => new([direction]);

    /// <summary>The span of some vectors of about unit length, by Gram and Schmidt's method.</summary>
    public static Subspace Spanning(IEnumerable<Vec> vectors) => vectors.Aggregate(new Subspace([]), (span, vector) =>
        vector - span.Project(vector) is { Length: > Slack } rest ? new Subspace([.. span.Axes, rest.Unit]) : span);

    /// <summary>The directions along which a tensor that is nowhere negative does not vanish.</summary>
    public static Subspace RangeOf(Tensor tensor)
    {
        var whole = tensor.ZColumn == default ? Plane : Space;
        var axes = whole.Principal(tensor);
        var kept = Array.FindAll(axes, axis => axis.Value > Tensor.Negligible * axes[0].Value);
        return kept.Length == whole.Rank ? whole : new Subspace([.. kept.Select(axis => axis.Direction)]);
    }

    public bool Contains(Vec vector) => (vector - Project(vector)).Length <= Slack * vector.Length;

    public Vec Project(Vec vector)
    {
        Vec sum = default;
        foreach (var axis in Axes) sum += vector.Dot(axis) * axis;
        return sum;
    }

    /// <summary>The principal axes of a tensor within this subspace, from the largest value to the least.</summary>
    public PrincipalAxis[] Principal(Tensor tensor)
    {
        var axes = new PrincipalAxis[Rank];
        for (var k = 0; k < Rank; k++) axes[k] = new PrincipalAxis(Axes[k], tensor.Along(Axes[k]));
        for (var sweep = 0; sweep < (Rank == 2 ? 1 : JacobiSweeps); sweep++)
            for (var i = 0; i < Rank; i++)
                for (var j = i + 1; j < Rank; j++)
                    (axes[i], axes[j]) = InPlaneOf(axes[i].Direction, axes[j].Direction, tensor);
        return axes;
    }

    /// <summary>The least principal value of a tensor.</summary>
    public double Least(Tensor tensor) => Principal(tensor)[^1].Value;

    /// <summary>The logarithm of the product of a tensor's principal values, which itself may overflow.</summary>
    public double LogVolume(Tensor tensor) => Principal(tensor).Sum(axis => Math.Log(axis.Value));

    /// <summary>The tensor with the same axes and changed principal values. Across this subspace it is 0.</summary>
    public Tensor Mapped(Tensor tensor, Func<double, double> change) => Principal(tensor)
        .Aggregate(default(Tensor), (sum, axis) => sum + change(axis.Value) * Tensor.Outer(axis.Direction));

    /// <summary>Completes "The pore space connects only …".</summary>
    public override string ToString() =>
        "along " + (Axes is [var only] ? $"{only}" : string.Join(" and ", Axes.Select(axis => axis.InSpace())));

    private static (PrincipalAxis Major, PrincipalAxis Minor) InPlaneOf(Vec a, Vec b, Tensor tensor)
    {
        var local = new Tensor(tensor.Along(a), a.Dot(tensor * b), tensor.Along(b));
        var (cosine, sine) = Vec.Direction(local.MajorAngle);
        var major = new PrincipalAxis(cosine * a + sine * b, local.Major);
        var minor = new PrincipalAxis(cosine * b - sine * a, local.Minor);
        return (major, minor);
    }
}
