using Cramer.Media;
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
    public static Fin<IEnumerable<Fin<Medium>>> Of(Physics physics, Settings settings) =>
        VoxelRegions.Of(physics.Medium) is { } clusters
            ? Fin<IEnumerable<Fin<Medium>>>.Succ(clusters.Apart())
            : from mesh in physics.Medium.FirstMesh(settings)
              from flow in Drive(physics)
              select mesh.Connectivity.Regions
                  .Select(region => Alone(physics.Medium, MeshPart.Of(mesh, region.Triangles), flow));

    /// <summary>The channel that a release never leaves.</summary>
    public static Fin<Medium> Holding(Vec source, Physics physics, Settings settings) => Of(physics, settings)
        .Bind(channels => channels.All())
        .Bind<Medium>(channels => channels.FirstOrDefault(one => one.PartitionAt(source).IfFail(0) > 0) is { } own
            ? own
            : Failure.BadInput($"The source {source} lies in none of the channels."));

    /// <summary>For each question, the answer of the greatest speed among the channels that lead its way.</summary>
    /// <param name="channels">The channels. Those of an image need not be parallel.</param>
    /// <param name="asked">The questions.</param>
    /// <param name="way">The direction in which a question needs the solute to travel, or zero.</param>
    /// <param name="ask">Puts some of the questions to one channel.</param>
    /// <param name="speed">What the answers are compared by.</param>
    public static Fin<ImmutableArray<T>> Fastest<TAsked, T, TSpeed>(
        IEnumerable<Fin<Medium>> channels,
        ImmutableArray<TAsked> asked,
        Func<TAsked, Vec> way,
        Func<Medium, ImmutableArray<TAsked>, Fin<ImmutableArray<T>>> ask,
        Func<T, TSpeed> speed)
    {
        var places = Enumerable.Range(0, asked.Length);
        Fin<IEnumerable<(int Place, T Answer)>> Answers(Medium channel)
        {
            int[] own = [.. places.Where(k => channel.Geometry.Open.Contains(way(asked[k])))];
            return ask(channel, [.. own.Select(k => asked[k])]).Map(answers => own.Zip(answers));
        }

        Fin<T> Best(int place, IEnumerable<T> answers) => answers.Any()
            ? answers.MaxBy(speed)!
            : Failure.BadInput($"None of the pore space's separate channels leads towards {way(asked[place])}.");
        return
            from all in channels.Select(channel => channel.Bind(Answers)).All()
            let byPlace = all.SelectMany(own => own).ToLookup(one => one.Place, one => one.Answer)
            from best in places.Select(place => Best(place, byPlace[place])).All()
            select best;
    }

    /// <summary>Nothing flows along a channel that connects only through grains.</summary>
    private static Fin<Medium> Alone(Medium whole, Mesh part, Flow flow) =>
        whole.Within(part).Bind(channel => Connectivity.OfPores(part).Rank > 0 ? channel.With(flow) : channel);

    private static Fin<Flow> Drive(Physics physics) => physics is { Medium.Flow: { } flow, Flow: { } stokes }
        ? stokes.For(flow, physics.Medium.Porosity)
            .Bind(velocity => Flow.OfPressureGradient(velocity.PressureGradient, flow.Viscosity))
        : Flow.OfVelocity(default);
}
