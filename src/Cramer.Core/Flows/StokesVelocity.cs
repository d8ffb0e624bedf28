using Cramer.Elements;
using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Operators;

namespace Cramer.Flows;

/// <summary>One particular Stokes flow, in the medium's units, which can be read at any place.</summary>
internal sealed class StokesVelocity : IVelocity
{
    /// <summary>Between the points at which it is sampled, the speed is higher by less than this factor.</summary>
    private const double Overshoot = 1.05;

    /// <summary>Each squares the error of the reference coordinates, which start within 1e-5 or so.</summary>
    private const int PolishingSteps = 2;

    /// <summary>After a step this short, what remains is rounding.</summary>
    private const double LastStep = 1e-8;

    private readonly Numbering numbering;
    private readonly Lazy<double> fastest;

    public StokesVelocity(FlowFields fields, Vec mean, Vec pressureGradient)
    {
        Fields = fields;
        Mean = mean;
        PressureGradient = pressureGradient;
        numbering = Numbering.Of(Mesh, Order);
        fastest = new Lazy<double>(() => Overshoot * LargestSample());
    }

    /// <summary>The velocity, and the periodic part of the pressure.</summary>
    public FlowFields Fields { get; }

    /// <summary>The mean gradient of the pressure. The whole pressure is its periodic part plus this times x.</summary>
    public Vec PressureGradient { get; }

    public Vec Mean { get; }

    public double Fastest => fastest.Value;

    private Mesh Mesh => Fields.U.Mesh;

    private int Order => Fields.U.Order;

    /// <summary>The velocity at a point, or null inside an obstacle.</summary>
    public Vec? At(Vec point) =>
        Mesh.Locate(point) is var (triangle, reference) ? Sum(Velocity(triangle), Basis.At(Order, reference)) : null;

    public Func<Vec, Vec> Within(Vec insidePoint) => Reader(insidePoint, Velocity);

    public Func<Vec, Vec> ErrorWithin(Vec insidePoint) => Reader(insidePoint, Difference);

    private Func<Vec, Vec> Reader(Vec insidePoint, Func<int, Vec[]> coefficientsOf)
    {
        var (triangle, inside) = Mesh.Locate(insidePoint)
            ?? throw new ArgumentException("The point lies outside the mesh of the flow.", nameof(insidePoint));
        var map = Mesh.Map(triangle);
        var (i, j) = Mesh.Lattice.Coordinates(insidePoint - map.At(inside.X, inside.Y));
        var cell = new Cell((int)Math.Round(i), (int)Math.Round(j));
        var image = map with { Origin = map.Origin + Mesh.Lattice.Shift(cell) };
        var coefficients = coefficientsOf(triangle);
        return place => Sum(coefficients, Basis.At(Order, Reference(image, place, inside)));
    }

    /// <summary>Inverts a map to rounding. A place just outside the triangle is reached from a point inside.</summary>
    private static Vec Reference(TriangleMap map, Vec place, Vec inside)
    {
        var at = map.IsStraight ? inside : map.Invert(place) ?? inside;
        for (var count = 0; count < PolishingSteps; count++)
        {
            var (fromOrigin, jacobian) = map.Evaluate(at);
            var step = jacobian.Inverse * (place - map.Origin - fromOrigin);
            at += step;
            if (map.IsStraight || step.Length < LastStep) break;
        }

        return at;
    }

    private Vec[] Velocity(int triangle) => Coefficients(triangle, Fields.U, Fields.V);

    private Vec[] Difference(int triangle) =>
        [.. Velocity(triangle).Zip(Coefficients(triangle, Fields.RoughU, Fields.RoughV), (a, b) => a - b)];

    /// <summary>What multiplies each function of the reference triangle.</summary>
    private Vec[] Coefficients(int triangle, Field u, Field v)
    {
        var signs = Basis.Signs(Order, Mesh.Triangles[triangle]);
        var unknowns = numbering.Of(triangle);
        var coefficients = new Vec[signs.Length];
        for (var k = 0; k < signs.Length; k++)
            coefficients[k] = signs[k] * new Vec(u.Coefficients[unknowns[k]], v.Coefficients[unknowns[k]]);
        return coefficients;
    }

    private static Vec Sum(Vec[] coefficients, Dual[] functions)
    {
        Vec sum = default;
        for (var k = 0; k < coefficients.Length; k++) sum += functions[k].Value * coefficients[k];
        return sum;
    }

    private double LargestSample()
    {
        var steps = Order + 2;
        Dual[][] samples =
        [
            .. from j in Enumerable.Range(0, steps + 1)
               from i in Enumerable.Range(0, steps + 1 - j)
               select Basis.At(Order, new Vec(i, j) / steps),
        ];
        return Enumerable.Range(0, Mesh.Triangles.Length)
            .Select(Velocity)
            .Max(coefficients => samples.Max(functions => Sum(coefficients, functions).Length));
    }
}
