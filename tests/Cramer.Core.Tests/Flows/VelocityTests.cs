using Cramer.Elements;
using Cramer.Flows;
using Cramer.Meshing;
using static Cramer.Tests.Media;

namespace Cramer.Tests;

public class VelocityTests
{
    private static readonly Medium Ellipse = Named("ellipse");

    private static readonly StokesSolution RoundEllipse =
        Stokes.Solve(Ellipse.FirstMesh(OneThread).ThrowIfFail(), OneThread, 1e-7).ThrowIfFail();

    [Fact]
    public void A_channel_carries_a_parabola_and_holds_a_force_across_it_by_pressure()
    {
        const double Width = 0.4;
        var channel = Stokes.Solve(Strips.Channels(0, (0, Width)), OneThread, 1e-4).ThrowIfFail();
        var flow = channel.For(Flow.OfPressureGradient(new Vec(-6, -5), 3).ThrowIfFail(), Width).ThrowIfFail();
        Expect.Close(new Vec(Width * Width / 6, 0), flow.Mean, 1e-12);
        Assert.InRange(flow.Fastest, Width * Width / 4, 1.1 * Width * Width / 4);
        Expect.Close(new Vec(0.1 * 0.3, 0), flow.At(new Vec(7.3, -1.9)).Value, 1e-12);
        Expect.Close(5 * (0.1 - Width / 2), Read(flow.Fields.Pressure, new Vec(0.3, 0.1)), 1e-12);
        Assert.Null(flow.At(new Vec(0, 0.7)));
        Expect.Refused(channel.For(Flow.OfVelocity(new Vec(1, 1)).ThrowIfFail(), Width), "only along (1, 0)");
    }

    [Fact]
    public void The_mean_over_a_finer_mesh_in_any_cell_is_the_velocity_asked_for()
    {
        var asked = new Vec(3, -2);
        var flow = RoundEllipse.For(Flow.OfVelocity(asked).ThrowIfFail(), Ellipse.Porosity).ThrowIfFail();
        var finer = Refiner.Uniformly(RoundEllipse.Mesh);
        var shift = 3 * finer.Lattice.A - finer.Lattice.B;
        Vec flux = default;
        var largestError = 0.0;
        for (var triangle = 0; triangle < finer.Triangles.Length; triangle++)
        {
            var map = finer.Map(triangle);
            var velocity = flow.Within(map.At(0.3, 0.3) + shift);
            var error = flow.ErrorWithin(map.At(0.3, 0.3) + shift);
            foreach (var (at, weight) in Quadrature.OnTriangle(6))
            {
                var (fromOrigin, jacobian) = map.Evaluate(at);
                var place = map.Origin + fromOrigin + shift;
                flux += weight * jacobian.Determinant * velocity(place);
                largestError = Math.Max(largestError, error(place).Length);
                Assert.True(velocity(place).Length <= flow.Fastest);
            }
        }

        Expect.Close(asked, flux / finer.Area, 1e-7);
        Assert.InRange(largestError / flow.Fastest, 1e-9, 1e-4);
    }

    /// <summary>Finite differences, in curved and straight triangles, know nothing of the elements.</summary>
    [Theory]
    [InlineData(-0.8, 1.3)]
    [InlineData(2.6, 1.6)]
    [InlineData(0.3, 3)]
    public void The_fields_satisfy_the_equations_of_Stokes(double x, double y)
    {
        const double Step = 0.02;
        const double Viscosity = 7;
        var gradient = new Vec(2, 1);
        var flow = RoundEllipse.For(Flow.OfPressureGradient(gradient, Viscosity).ThrowIfFail(), Ellipse.Porosity)
            .ThrowIfFail();
        var point = new Vec(x, y);
        Vec laplacian = default;
        var pressureGradient = gradient;
        var divergence = 0.0;
        foreach (var direction in new Vec[] { new(1, 0), new(-1, 0), new(0, 1), new(0, -1) })
        {
            var near = point + Step * direction;
            laplacian += (flow.At(near).Value - flow.At(point).Value) / (Step * Step);
            pressureGradient += Read(flow.Fields.Pressure, near) / (2 * Step) * direction;
            divergence += flow.At(near).Value.Dot(direction) / (2 * Step);
        }

        Expect.Close(pressureGradient, Viscosity * laplacian, 1e-2);
        Assert.InRange(Math.Abs(divergence), 0, 1e-3 * flow.Fastest);
    }

    private static double Read(Field field, Vec point)
    {
        var (triangle, reference) = field.Mesh.Locate(point).Value;
        var probe = Probe.At(field.Mesh, field.Order, Numbering.Of(field.Mesh, field.Order), triangle, reference);
        return probe.Read(unknown => field.Coefficients[unknown]);
    }
}
