using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Grids;

/// <summary>
/// Reads a smooth field between the middles of cut cells. Beside a wall some neighbours are missing and others are
/// slivers, so it fits a quadratic to those that there are, each weighted by its volume.
/// </summary>
/// <param name="Nearest">The node that counts most.</param>
/// <param name="Shares">The nodes around the point, and what each adds to the value there.</param>
internal sealed record Interpolation(int Nearest, ImmutableArray<(int Node, double Share)> Shares)
{
    /// <summary>Cells count up to this many sides away. Even in a corner they outnumber the terms.</summary>
    private const int Reach = 3;

    /// <summary>The penalty on slopes and bends, which settles those that the cells leave open.</summary>
    private const double Stiffness = 1e-7;

    /// <summary>Null if no live cell is near the point.</summary>
    public static Interpolation? At(Unfolding unfolding, Vec point)
    {
        var around = Around(unfolding, point).ToList();
        if (around.Count == 0) return null;
        var nearest = around.MaxBy(one => one.Weight).Node;
        around.RemoveAll(one => unfolding.ClusterOf(one.Node) != unfolding.ClusterOf(nearest));

        var terms = Matrix<double>.Build.DenseOfRowArrays(around.Select(one => Monomials(one.Offset)));
        var weighted = terms.MapIndexed((row, _, term) => around[row].Weight * term);
        var normal = terms.TransposeThisAndMultiply(weighted);
        for (var k = 1; k < normal.RowCount; k++) normal[k, k] += Stiffness * normal[0, 0];
        var constant = CreateVector.Dense(normal.RowCount, k => k == 0 ? 1.0 : 0);
        var shares = weighted * normal.Solve(constant);
        return new Interpolation(nearest, [.. around.Select(one => one.Node).Zip(shares)]);
    }

    /// <summary>The cell that holds a point stands for all of it, as a voxel does. Null if that is not live.</summary>
    public static Interpolation? InVoxel(Unfolding unfolding, Vec point) =>
        unfolding.NodeAt(point) is >= 0 and var node ? new Interpolation(node, [(node, 1)]) : null;

    public double Of(double[] field) => Shares.Sum(one => one.Share * field[one.Node]);

    private static double[] Monomials(Vec v) =>
        [1, v.X, v.Y, v.Z, v.X * v.X, v.Y * v.Y, v.Z * v.Z, v.X * v.Y, v.X * v.Z, v.Y * v.Z];

    /// <summary>The live cells within reach, with the offsets of their middles in units of their sides.</summary>
    private static IEnumerable<(int Node, Vec Offset, double Weight)> Around(Unfolding unfolding, Vec point)
    {
        var sides = unfolding.Shape.Spacing;
        IEnumerable<double> Offsets(int axis)
        {
            var place = (point[axis] - unfolding.Shape.Origin[axis]) / sides[axis];
            return Enumerable.Range(-Reach, 2 * Reach + 1).Select(step => Math.Floor(place) + step + 0.5 - place);
        }

        return
            from z in Offsets(2)
            from y in Offsets(1)
            from x in Offsets(0)
            let offset = new Vec(x, y, z)
            where offset.Length < Reach
            let node = unfolding.NodeAt(point + new Vec(x * sides.X, y * sides.Y, z * sides.Z))
            where node >= 0
            let closeness = 1 - offset.LengthSquared / (Reach * Reach)
            select (node, offset, unfolding.Capacity(node) * Math.Pow(closeness, 6));
    }
}
