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

    /// <summary>The error of a first look at the flow. The lowest order usually meets it on the first mesh.</summary>
    private const double RoughError = 0.05;

    /// <summary>A true error is at most this many times its estimate.</summary>
    private const double Caution = 3;

    /// <summary>Solves for the flow, unless the medium needs none or one is given.</summary>
    public static Fin<Physics> Of(Medium medium, Settings settings, StokesSolution? known = null) =>
        medium.Flow is null || !medium.Geometry.HasWalls
            ? new Physics(medium, Operator.Of(medium), null)
            : (known ?? FlowFor(medium, settings, [medium])).Bind(flow => Carried(medium, flow));

    /// <summary>The flow that a tolerance usually needs. It depends on the geometry alone.</summary>
    /// <param name="medium">Gives the geometry.</param>
    /// <param name="settings">Gives the tolerance.</param>
    /// <param name="users">The media that the flow is for. If all are clearly too fast, it is refused at once.</param>
    public static Fin<StokesSolution> FlowFor(Medium medium, Settings settings, IReadOnlyList<Medium> users) =>
        from valid in settings.Checked()
        from mesh in medium.FirstMesh(settings)
        from wanted in Screened(mesh, settings, users)
        from flow in Stokes.Solve(mesh, settings with { Order = null }, FlowShare * settings.Tolerance)
        select flow;

    /// <summary>The same with a flow whose error is smaller by some factor, on a mesh or a refinement of it.</summary>
    public Fin<Physics> Sharper(Mesh mesh, double fall, Settings settings) => Flow is null
        ? this
        : Stokes.Solve(mesh, settings with { Order = null }, fall * Flow.Permeability.Error)
            .Bind(flow => Carried(Medium, flow));

    /// <summary>
    /// The speed that a pressure gradient drives is known only from a flow, but a rough one shows most that are beyond
    /// the limit. If that flow fails, the accurate one is left to say why.
    /// </summary>
    private static Fin<Unit> Screened(Mesh mesh, Settings settings, IReadOnlyList<Medium> users)
    {
        var areDriven = users.Count > 0 && users.All(user => user.Flow is { Velocity: null });
        if (!areDriven || FlowShare * settings.Tolerance >= RoughError) return Unit.Default;

        Fin<Unit> Verdict(Permeability rough)
        {
            var verdicts = users.Select(user =>
                user.Admits(rough.Tensor * user.Flow!.Drive / user.Porosity, Caution * rough.Error));
            return verdicts.Any(verdict => verdict.IsSucc) ? Unit.Default : verdicts.First();
        }

        return Stokes.Solve(mesh, settings, RoughError)
            .Match(flow => Verdict(flow.PermeabilityOf(users[0])), _ => Unit.Default);
    }

    private static Fin<Physics> Carried(Medium medium, StokesSolution flow) => medium.Flow is { } drive
        ? from velocity in flow.For(drive, medium.Porosity)
          from admitted in medium.Admits(velocity.Mean)
          select new Physics(medium, Operator.Of(medium, velocity), flow)
        : new Physics(medium, Operator.Of(medium), null);
}
