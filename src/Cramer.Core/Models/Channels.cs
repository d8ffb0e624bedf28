using Cramer.Meshing;
using Cramer.Plane;
using LanguageExt;

namespace Cramer.Models;

/// <summary>
/// A pore space that falls into separate channels. Each has a principal mode of its own, and the tails of the whole
/// are those of whichever is fastest. That may be another for each question, as it is with and against a flow.
/// </summary>
internal static class Channels
{
    /// <summary>Each channel as a medium of its own, under the pressure gradient that they all share.</summary>
    public static Fin<ImmutableArray<Medium>> Of(Physics physics, Settings settings) =>
        from mesh in physics.Medium.FirstMesh(settings)
        from flow in Drive(physics)
        from channels in mesh.Connectivity.Regions
            .Select(region => Alone(physics.Medium, MeshPart.Of(mesh, region.Triangles), flow))
            .All()
        select channels;

    /// <summary>From each channel's answers to the same questions, the one of the greatest speed for each.</summary>
    public static ImmutableArray<T> Fastest<T, TSpeed>(
        ImmutableArray<ImmutableArray<T>> answers, Func<T, TSpeed> speed) =>
        [.. answers[0].Select((_, k) => answers.Select(own => own[k]).MaxBy(speed)!)];

    /// <summary>Nothing flows along a channel that connects only through grains.</summary>
    private static Fin<Medium> Alone(Medium whole, Mesh part, Flow flow) =>
        whole.Within(part).Bind(channel => Connectivity.OfPores(part).Rank > 0 ? channel.With(flow) : channel);

    private static Fin<Flow> Drive(Physics physics) => physics is { Medium.Flow: { } flow, Flow: { } stokes }
        ? stokes.For(flow, physics.Medium.Porosity)
            .Bind(velocity => Flow.OfPressureGradient(velocity.PressureGradient, flow.Viscosity))
        : Flow.OfVelocity(default);
}
