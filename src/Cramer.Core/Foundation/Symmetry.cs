namespace Cramer;

/// <summary>A group of rotations and reflections R with f(Rp) = f(p): a shortcut that an operator offers.</summary>
internal sealed record Symmetry(ImmutableArray<Isometry> Maps)
{
    /// <summary>Two maps that are closer than this are the same.</summary>
    private const double SameMap = 1e-12;

    /// <summary>A map that moves a vector by less than this fraction of its length leaves it in place.</summary>
    private const double SamePlace = 1e-14;

    /// <summary>f(−p) = f(p) in the plane, which holds for any shape as long as nothing flows.</summary>
    public static Symmetry Reciprocity { get; } = new([Isometry.PlaneIdentity, -Isometry.PlaneIdentity]);

    /// <summary>Whether f(−p) = f(p).</summary>
    public bool IsReciprocal => Contains(-Maps[0]);

    /// <summary>The degrees of a turn in the plane that tell all: the rest follows from f(−p) = f(p), or not.</summary>
    public double DistinctTurn => IsReciprocal ? 180 : 360;

    /// <summary>Whether the first quadrant of the plane tells all.</summary>
    public bool MirrorsAxes => IsReciprocal && Contains(new Isometry(new Vec(1, 0), new Vec(0, -1)));

    /// <summary>A direction that lies on no mirror. Any such would do.</summary>
    private static Vec Askew => new(1, 0.1234, 0.01234);

    public bool Contains(Isometry map) => Maps.Any(own => own.DistanceTo(map) < SameMap);

    /// <summary>The maps that leave a vector in place.</summary>
    public Symmetry Keeping(Vec vector) =>
        new(Maps.RemoveAll(map => (map * vector - vector).Length > SamePlace * vector.Length));

    /// <summary>The image of a vector in one fixed wedge, and the map that carries it back.</summary>
    public (Vec Folded, Isometry Back) Fold(Vec vector)
    {
        var folded = vector;
        var by = Isometry.Identity;
        foreach (var map in Maps)
        {
            var image = map * vector;
            if (!(image.Dot(Askew) > folded.Dot(Askew))) continue;
            folded = image;
            by = map;
        }

        return (folded.WithoutNegativeZeros, by.Inverse);
    }

    /// <summary>The part of a gradient at a point that the symmetry allows: on a mirror, the part along it.</summary>
    public Vec Allowed(Vec gradient, Vec at)
    {
        Vec sum = default;
        var count = 0;
        foreach (var map in Maps)
        {
            if (!((map * at - at).Length <= SamePlace * at.Length)) continue;
            sum += map * gradient;
            count++;
        }

        return sum / count;
    }

    /// <summary>The part of a subspace in which a gradient at one of its points can lie.</summary>
    public Subspace Allowed(Subspace open, Vec at)
    {
        if (at == default) return open;
        var allowed = Subspace.Spanning([at.Unit, .. open.Axes.Select(axis => Allowed(axis, at))]);
        return allowed.Rank < open.Rank ? allowed : open;
    }

    /// <summary>The part of a tensor that the symmetry allows. Where that is isotropic, it is exactly so.</summary>
    public Tensor Allowed(Tensor tensor)
    {
        var unit = Tensor.Identity with { ZColumn = Maps[0].Third == default ? default : new Vec(0, 0, 1) };
        var trial = Mean(Tensor.Outer(Askew));
        var uneven = trial.Minus(trial.Trace / unit.Trace * unit);
        var forcesIsotropy = Subspace.Space.Axes.All(axis => (uneven * axis).Length < SameMap);
        return forcesIsotropy ? tensor.Trace / unit.Trace * unit : Mean(tensor);
    }

    private Tensor Mean(Tensor tensor) =>
        1.0 / Maps.Length * Maps.Aggregate(default(Tensor), (sum, map) => sum + map.Carry(tensor));
}
