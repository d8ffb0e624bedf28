using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>Gives a medium something that has been checked apart from it, so that neither hides a mistake.</summary>
internal delegate Fin<Described<Medium>> Addition(Described<Medium> medium);

/// <summary>What carries the solute and what takes it up: the table <c>[flow]</c>, and <c>wall_rate</c>.</summary>
internal static class FlowReader
{
    private const string WallRate = "wall_rate";
    private const string FlowPrefix = "flow.";

    private static readonly Addition Nothing = medium => medium;

    public static Fin<Addition> Read(Section study, Scope scope) =>
        Checked.All(ReadFlow(study, scope), study.Or(WallRate, Nothing, (key, node) => ReadWalls(key, node, scope)))
            .Map((flow, walls) => new Addition(medium => flow(medium).Bind(flowing => walls(flowing))));

    /// <summary>Whether a fact of a medium is one of those that are read here.</summary>
    public static bool Gives(Fact fact) =>
        fact.Name == WallRate || fact.Name.StartsWith(FlowPrefix, StringComparison.Ordinal);

    private static Fin<Addition> ReadWalls(string key, Node node, Scope scope) =>
        scope.Within(key, node, rate => rate >= 0, "zero or positive").Map(rate => rate == 0
            ? Nothing
            : Adding(medium => medium.WithWallRate(rate), [Fact.Of(WallRate, rate)], node.Place));

    private static Fin<Addition> ReadFlow(Section study, Scope scope)
    {
        if (study["flow"] is not { } given) return Nothing;
        if (ObstacleReader.HasSolids(study)) return given.Place.Blame(Medium.NotOnGrid("A flow"));
        return study.Inner("flow", "velocity", "pressure_gradient", "viscosity").Bind(table => table
            .OneOf(
                "velocity",
                (key, node) => ByVelocity(key, node, scope).Unless(IdleViscosity(table)),
                "pressure_gradient",
                (key, node) => ByPressure(key, node, table, scope))
            .Unless(table.Strangers));
    }

    private static Fin<Addition> ByVelocity(string key, Node node, Scope scope) =>
        from velocity in scope.Point(key, node)
        from flow in Flow.OfVelocity(velocity).At(node.Place)
        let add = Adding(medium => medium.Driven(flow), [FactOf(key, velocity)], node.Place)
        select new Addition(medium => add(medium).Map(driven => driven.Value.Crossflow is { } refusal
            ? driven with { Refusal = node.Place.Blame(refusal) }
            : driven));

    private static Fin<Addition> ByPressure(string key, Node node, Section table, Scope scope) =>
        Checked.All(scope.Point(key, node), table.Required("viscosity", scope.Positive)).Bind((gradient, viscosity) =>
        {
            ImmutableArray<Fact> facts = [FactOf(key, gradient), Fact.Of($"{FlowPrefix}viscosity", viscosity)];
            return Flow.OfPressureGradient(gradient, viscosity)
                .At(node.Place)
                .Map(flow => Adding(medium => medium.With(flow), facts, node.Place));
        });

    private static IEnumerable<Error> IdleViscosity(Section table) => table["viscosity"] is { } node
        ? [node.Place.Mistake($"viscosity goes with pressure_gradient. A velocity fixes the flow without it.")]
        : [];

    private static Fact FactOf(string key, Vec vector) => Fact.Of(FlowPrefix + key, [vector.X, vector.Y]);

    private static Addition Adding(Func<Medium, Fin<Medium>> change, ImmutableArray<Fact> facts, Place place) =>
        medium => change(medium.Value)
            .At(place)
            .Map(changed => medium with { Value = changed, Facts = [.. medium.Facts, .. facts] });
}
