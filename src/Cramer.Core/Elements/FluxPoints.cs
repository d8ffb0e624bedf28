using Cramer.Meshing;

namespace Cramer.Elements;

/// <summary>A quadrature point of an element.</summary>
/// <param name="Area">Its weight in an integral.</param>
/// <param name="Conductivity">σ = mD there.</param>
/// <param name="ByX">The derivatives of the reference coordinates by x.</param>
/// <param name="ByY">Those by y.</param>
internal readonly record struct FluxPoint(double Area, double Conductivity, Vec ByX, Vec ByY)
{
    public double Weight => Area * Conductivity;
}

/// <summary>The quadrature points of a mesh, element after element, and the signs of each element's basis.</summary>
internal sealed record FluxPoints(
    ImmutableArray<ReferenceSamples> References, Numbering Numbering, ImmutableArray<FluxPoint> All,
    ImmutableArray<double> Signs)
{
    public static FluxPoints Of(
        Mesh mesh, Tips tips, int order, Numbering numbering, ImmutableArray<double> conductivities)
    {
        var plain = new ReferenceSamples(order);
        ImmutableArray<ReferenceSamples> references = [.. mesh.Triangles.Select((_, t) => plain.For(tips[t]))];
        var all = ImmutableArray.CreateBuilder<FluxPoint>(references.Sum(reference => reference.Rule.Length));
        for (var element = 0; element < numbering.Elements; element++)
        {
            var map = mesh.Map(element);
            var conductivity = conductivities[mesh.Triangles[element].Phase];
            foreach (var point in references[element].Rule)
            {
                var (_, jacobian) = map.Evaluate(point.At);
                var (byX, byY) = jacobian.Inverse;
                all.Add(new FluxPoint(point.Weight * jacobian.Determinant, conductivity, byX, byY));
            }
        }

        var signs = mesh.Triangles.SelectMany(triangle => Basis.Signs(order, triangle));
        return new FluxPoints(references, numbering, all.MoveToImmutable(), [.. signs]);
    }
}
