using Cramer.Flows;
using Cramer.Meshing;
using Cramer.Operators;
using LanguageExt;

namespace Cramer.Plane;

/// <summary>A medium's operator, with the Stokes flow that is in it, if one is.</summary>
internal sealed record Physics(Medium Medium, Operator Operator, StokesSolution? Flow)
{
    /// <summary>The share of the tolerance at which the flow aims, so that few questions need a finer one.</summary>
    private const double FlowShare = 0.1;

    /// <summary>Solves for the flow, unless the medium needs none or one is given.</summary>
    public static Fin<Physics> Of(Medium medium, Settings settings, StokesSolution? known = null) =>
        medium.Flow is null || !medium.Geometry.HasWalls
            ? new Physics(medium, Operator.Of(medium), null)
            : (known ?? FlowFor(medium, settings)).Bind(flow => Carried(medium, flow));

    /// <summary>The flow that a tolerance usually needs. It depends on the geometry alone.</summary>
    public static Fin<StokesSolution> FlowFor(Medium medium, Settings settings) =>
        from valid in settings.Checked()
        from mesh in medium.FirstMesh(settings)
        from flow in Stokes.Solve(mesh, settings with { Order = null }, FlowShare * settings.Tolerance)
        select flow;

    /// <summary>The same with a flow whose error is smaller by some factor, on a mesh or a refinement of it.</summary>
    public Fin<Physics> Sharper(Mesh mesh, double fall, Settings settings) => Flow is null
        ? this
        : Stokes.Solve(mesh, settings with { Order = null }, fall * Flow.Permeability.Error)
            .Bind(flow => Carried(Medium, flow));

    private static Fin<Physics> Carried(Medium medium, StokesSolution flow) => medium.Flow is { } drive
        ? from velocity in flow.For(drive, medium.Porosity)
          from admitted in medium.Admits(velocity.Mean)
          select new Physics(medium, Operator.Of(medium, velocity), flow)
        : new Physics(medium, Operator.Of(medium), null);
}
