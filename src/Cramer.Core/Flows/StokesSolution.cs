using Cramer.Elements;
using Cramer.Meshing;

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
    public Mesh Mesh => AlongX.U.Mesh;

    public int Order => AlongX.U.Order;

    /// <summary>The permeability with the medium's exact porosity, and as symmetric as its pore space is.</summary>
    public Permeability PermeabilityOf(Medium medium) =>
        new(medium.Porosity, medium.Geometry.Symmetry.Allowed(Permeability.Tensor), Permeability.Error);
}
