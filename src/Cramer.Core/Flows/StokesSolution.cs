using Cramer.Elements;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Flows;

/// <summary>The flow that a uniform force drives at viscosity 1. All five fields share one mesh and order.</summary>
/// <param name="U">The velocity along x.</param>
/// <param name="V">The velocity along y.</param>
/// <param name="Pressure">The periodic part of the pressure, whose mean over each region is 0.</param>
/// <param name="RoughU">U as elements of one order less give it. The difference measures the error.</param>
/// <param name="RoughV">The same for V.</param>
internal sealed record FlowFields(Field U, Field V, Field Pressure, Field RoughU, Field RoughV);

/// <summary>Stokes flow through a pore space. It is linear in the force, so two forces give every flow.</summary>
/// <param name="Permeability">Darcy's tensor, with the estimated error.</param>
/// <param name="AlongX">The flow for a unit force along x.</param>
/// <param name="AlongY">The flow for a unit force along y.</param>
internal sealed record StokesSolution(Permeability Permeability, FlowFields AlongX, FlowFields AlongY)
{
    /// <summary>No error is claimed below this. Rounding a wall's place moves a thin gap's flow as much.</summary>
    private const double LeastError = 5e-11;

    public Mesh Mesh => AlongX.U.Mesh;

    public int Order => AlongX.U.Order;

    /// <summary>The permeability with the medium's exact porosity, and as symmetric as its pore space is.</summary>
    public Permeability PermeabilityOf(Medium medium) => new(
        medium.Porosity,
        medium.Geometry.Symmetry.Allowed(Permeability.Tensor),
        Math.Max(Permeability.Error, LeastError));

    /// <summary>The velocity and pressure of a flow. A mean velocity across a channel is refused.</summary>
    public Fin<StokesVelocity> For(Flow flow, double porosity)
    {
        var tensor = Permeability.Tensor;
        if (flow.Velocity is not { } mean) return Driven(flow.Drive, tensor * flow.Drive / porosity, flow.Viscosity);

        var open = Connectivity.OfPores(Mesh).Channel is { } along ? Subspace.Line(along) : Subspace.Plane;
        return open.Contains(mean)
            ? Driven(open.Mapped(tensor, value => porosity / value) * mean, mean, flow.Viscosity)
            : Failure.BadInput($"The pores connect only {open}, so the mean velocity cannot be {mean}.");
    }

    /// <summary>Takes the force over the viscosity.</summary>
    private StokesVelocity Driven(Vec drive, Vec mean, double viscosity)
    {
        Field Mixed(Func<FlowFields, Field> part, Vec weights)
        {
            var pairs = part(AlongX).Coefficients.Zip(part(AlongY).Coefficients, (x, y) => new Vec(x, y));
            return new Field(Mesh, Order, [.. pairs.Select(weights.Dot)]);
        }

        var force = viscosity * drive;
        var fields = new FlowFields(
            Mixed(flow => flow.U, drive),
            Mixed(flow => flow.V, drive),
            Mixed(flow => flow.Pressure, force),
            Mixed(flow => flow.RoughU, drive),
            Mixed(flow => flow.RoughV, drive));
        return new StokesVelocity(fields, mean, -force);
    }
}
