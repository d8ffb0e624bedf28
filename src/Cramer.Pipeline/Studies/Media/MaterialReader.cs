using Cramer.Geometry;
using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>The keys that make an obstacle or a phase permeable.</summary>
internal static class MaterialReader
{
    private const string Diffusivity = "diffusivity";
    private const string Partition = "partition";

    public static ImmutableArray<string> Keys { get; } = [Diffusivity, Partition];

    /// <summary>What a table is made of: nothing, if its diffusivity is absent or 0.</summary>
    /// <param name="table">An obstacle or a phase.</param>
    /// <param name="scope">The parameters.</param>
    /// <param name="pores">The diffusivity in the pores, unless the study has a mistake there.</param>
    public static Fin<Option<Material>> Read(Section table, Scope scope, Option<double> pores)
    {
        if (table[Diffusivity] is null && table[Partition] is { } idle)
            return idle.Place.Mistake($"partition needs a diffusivity in the same table. Without one, nothing enters.");

        bool IsAllowed(double inside) =>
            inside == 0 || (inside > 0 && pores.ForAll(outside => Limits.IsContrast(inside / outside)));
        const string range = "from 1e-6 to 1e6";
        return Checked.All(
                table.Or(Diffusivity, 0, (key, node) =>
                    scope.Within(key, node, IsAllowed, $"0, or {range} times that of the pores")),
                table.Or(Partition, 1, (key, node) => scope.Within(key, node, Limits.IsContrast, range)))
            .Map((inside, partition) => inside == 0 ? Option<Material>.None : new Material(inside, partition));
    }

    public static ImmutableArray<Fact> FactsOf(Material material) =>
        [Fact.Of(Diffusivity, material.Diffusivity), Fact.Of(Partition, material.Partition)];
}
