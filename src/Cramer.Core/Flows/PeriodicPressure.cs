using Cramer.Elements;
using Cramer.Meshing;

namespace Cramer.Flows;

/// <summary>Turns the pressure that <see cref="StokesSystem"/> solves for into the one that a user expects.</summary>
internal static class PeriodicPressure
{
    /// <summary>The periodic part of the pressure for a force, with a mean of 0 over each region.</summary>
    public static double[] Of(FlowState flow, Vec force, StokesMatrices matrices, Connectivity pores)
    {
        double[] pressure = [.. flow.Pressure];
        foreach (var region in pores.Regions)
        {
            AddBulges(pressure, force, matrices, region);
            RemoveMean(pressure, matrices, region);
        }

        return pressure;
    }

    /// <summary>The system takes x as linear along each edge. What that leaves out of F·x is the bulge.</summary>
    private static void AddBulges(double[] pressure, Vec force, StokesMatrices matrices, Region region)
    {
        var mesh = matrices.Mesh;
        var done = new HashSet<int>();
        foreach (var element in region.Triangles)
            for (var side = 0; side < 3; side++)
            {
                var edge = mesh.Triangles[element][side] / 2;
                if (!done.Add(edge)) continue;
                var unknowns = matrices.Numbering.Of(element);
                var bulge = mesh.Edges[edge].Bulge;
                for (var degree = 2; degree <= Math.Min(matrices.Order, bulge.Length + 1); degree++)
                    pressure[unknowns[Basis.OnSide(side, degree)]] += force.Dot(bulge[degree - 2]);
            }
    }

    private static void RemoveMean(double[] pressure, StokesMatrices matrices, Region region)
    {
        var integral = 0.0;
        var area = 0.0;
        var vertices = new SortedSet<int>();
        foreach (var element in region.Triangles)
        {
            var unknowns = matrices.Numbering.Of(element);
            for (var k = 0; k < unknowns.Length; k++) integral += pressure[unknowns[k]] * matrices.Integral(element, k);
            for (var corner = 0; corner < 3; corner++)
            {
                area += matrices.Integral(element, corner);
                vertices.Add(unknowns[corner]);
            }
        }

        foreach (var vertex in vertices) pressure[vertex] -= integral / area;
    }
}
