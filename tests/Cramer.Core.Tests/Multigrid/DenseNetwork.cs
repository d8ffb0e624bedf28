using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Tests.Multigrid;

/// <summary>The network of a small image, written out in full with its mirror images and solved directly.</summary>
internal static class DenseNetwork
{
    /// <summary>The conductivity, and the share of the voxels that are pore in a cluster that spans.</summary>
    public static (Tensor Conductivity, double Porosity) Solve(Image image)
    {
        var (phases, links) = Unfold(image);
        var matrix = Matrix<double>.Build.Dense(phases.Length, phases.Length);
        var loads = Matrix<double>.Build.Dense(phases.Length, 3);
        foreach (var (from, to, rate, step) in links)
        {
            matrix[from, from] += rate;
            matrix[from, to] -= rate;
            loads.SetRow(from, loads.Row(from) + rate * Vector<double>.Build.Dense([step.X, step.Y, step.Z]));
        }

        var pores = 0;
        foreach (var (members, spans) in Pieces(phases.Length, links.ToLookup(link => link.From)))
        {
            var pinned = members.MaxBy(member => matrix[member, member]);
            matrix[pinned, pinned] += Math.Max(1, matrix[pinned, pinned]);
            if (spans) pores += members.Count(member => phases[member] == 1);
        }

        var solved = matrix.Cholesky().Solve(loads);
        Vec At(int node) => new(solved[node, 0], solved[node, 1], solved[node, 2]);
        var energy = links.Aggregate(
            default(Tensor), (sum, link) => sum + link.Rate * Tensor.Outer(link.Step + At(link.To) - At(link.From)));
        return (0.5 / phases.Length * energy, (double)pores / phases.Length);
    }

    public static (byte[] Phases, List<Link> Links) Unfold(Image image)
    {
        int[] own = [image.Width, image.Height, image.Depth];
        var sizes = own.Select((size, axis) => image.Edges == Edges.Mirror && (axis < 2 || size > 1) ? 2 * size : size)
            .ToArray();
        var places = (
            from z in Enumerable.Range(0, sizes[2])
            from y in Enumerable.Range(0, sizes[1])
            from x in Enumerable.Range(0, sizes[0])
            select new[] { x, y, z }).ToArray();
        int Fold(int[] place, int axis) => Math.Min(place[axis], 2 * own[axis] - 1 - place[axis]);
        int Source(int[] at) => Fold(at, 0) + own[0] * (Fold(at, 1) + own[1] * Fold(at, 2));
        var phases = Array.ConvertAll(places, at => image.Phases[Source(at)]);
        double[] resistances = [double.PositiveInfinity, 1, .. image.Materials.Select(one => 1 / one.Conductivity)];
        List<Link> links = [];
        for (var from = 0; from < places.Length; from++)
            for (var axis = 0; axis < (image.Depth > 1 ? 3 : 2); axis++)
            {
                int[] next = [.. places[from]];
                next[axis] = (next[axis] + 1) % sizes[axis];
                var to = next[0] + sizes[0] * (next[1] + sizes[1] * next[2]);
                var step = Subspace.Line(Subspace.Space.Axes[axis]).Project(image.Voxel);
                var rate = 2 / (resistances[phases[from]] + resistances[phases[to]]) / step.LengthSquared;
                if (rate > 0) links.AddRange(new Link(from, to, rate, step), new Link(to, from, rate, -step));
            }

        return (phases, links);
    }

    /// <summary>A piece spans if a walk through it reaches one node at two places.</summary>
    private static IEnumerable<(List<int> Members, bool Spans)> Pieces(int nodes, ILookup<int, Link> links)
    {
        var places = new Vec?[nodes];
        for (var start = 0; start < nodes; start++)
        {
            if (places[start] is not null) continue;
            places[start] = default(Vec);
            List<int> members = [start];
            var spans = false;
            for (var k = 0; k < members.Count; k++)
                foreach (var link in links[members[k]])
                {
                    var reached = places[link.From].Value + link.Step;
                    if (places[link.To] is null) members.Add(link.To);
                    spans |= ((places[link.To] ??= reached) - reached).Length > 1e-6 * link.Step.Length;
                }

            yield return (members, spans);
        }
    }

    public sealed record Link(int From, int To, double Rate, Vec Step);
}
