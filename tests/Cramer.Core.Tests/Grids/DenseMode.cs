using Cramer.Tests.Multigrid;
using MathNet.Numerics.LinearAlgebra;

namespace Cramer.Tests.Grids;

/// <summary>The principal mode of a small image's whole network, from all the eigenvalues of its matrix.</summary>
internal sealed class DenseMode
{
    private readonly double[] capacities;
    private readonly List<DenseNetwork.Link> links;

    public DenseMode(Image image)
    {
        (var phases, links) = DenseNetwork.Unfold(image);
        double[] partitions = [0, 1, .. image.Materials.Select(material => material.Partition)];
        capacities = Array.ConvertAll(phases, phase => partitions[phase]);
    }

    public double F(Vec p) => Operator(p).Evd(Symmetricity.Asymmetric).EigenValues.Max(value => value.Real);

    /// <summary>|cell| φ(x) φ†(x₀) / ∑ m φφ†, for an image that is all one cluster.</summary>
    public double Weight(Vec p, int at, int source)
    {
        var (right, left) = (Function(p), Function(-p));
        return capacities.Length * right[at] * left[source] / capacities.Select((m, k) => m * right[k] * left[k]).Sum();
    }

    private Vector<double> Function(Vec p)
    {
        var all = Operator(p).Evd(Symmetricity.Asymmetric);
        return all.EigenVectors.Column(all.EigenValues.Index().MaxBy(value => value.Item.Real).Index);
    }

    private Matrix<double> Operator(Vec p)
    {
        var matrix = Matrix<double>.Build.Dense(capacities.Length, capacities.Length);
        foreach (var (from, to, rate, step) in links)
        {
            matrix[from, to] += rate * Math.Exp(-p.Dot(step)) / capacities[from];
            matrix[from, from] -= rate / capacities[from];
        }

        return matrix;
    }
}
