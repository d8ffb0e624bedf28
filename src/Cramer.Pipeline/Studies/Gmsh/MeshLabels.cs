using Cramer.Meshing.Import;
using LanguageExt;
using static System.FormattableString;

namespace Cramer.Pipeline.Studies;

/// <summary>The labels of a mesh: its physical groups of surfaces or, if it has none, its surfaces.</summary>
internal sealed class MeshLabels(ImmutableArray<Facet> facets, IReadOnlyDictionary<int, string> names, bool areGroups)
{
    /// <summary>The most labels that a message lists, which keeps it to a few lines.</summary>
    private const int MostListed = 20;

    private readonly int[] numbers = [.. facets.SelectMany(facet => facet.Labels).Distinct().Order()];

    /// <summary>A sentence that lists the labels, with their shares of the mesh.</summary>
    public string Listing
    {
        get
        {
            if (numbers.Length == 0) return "The mesh has no physical groups.";
            var total = facets.Sum(facet => Math.Abs(facet.Area));
            string Share(Func<Facet, bool> holds) =>
                Invariant($"{100 * facets.Where(holds).Sum(facet => Math.Abs(facet.Area)) / total:0.#} %");
            string Entry(int number) => NameOf(number) is { } name
                ? Invariant($"{Mistake.Quote(name)} (number {number}, {Share(f => f.Labels.Contains(number))})")
                : Invariant($"{number} ({Share(facet => facet.Labels.Contains(number))})");

            var listed = string.Join(", ", numbers.Take(MostListed).Select(Entry));
            var more = numbers.Length > MostListed ? Invariant($", and {numbers.Length - MostListed} more") : "";
            var loose = facets.Any(IsLoose) ? $", and {Share(IsLoose)} of it is in no group" : "";
            var kind = areGroups
                ? "The mesh's physical groups are"
                : "The mesh has no physical groups. Its surfaces are";
            return $"{kind} {listed}{more}{loose}.";
        }
    }

    /// <summary>A line of a study that chooses the label with the most area.</summary>
    public string Example
    {
        get
        {
            var largest = facets
                .SelectMany(facet => facet.Labels, (facet, label) => (Label: label, Area: Math.Abs(facet.Area)))
                .GroupBy(part => part.Label)
                .MaxBy(parts => parts.Sum(part => part.Area))!.Key;
            return NameOf(largest) is { } name ? $"pore = {Mistake.Quote(name)}" : Invariant($"pore = {largest}");
        }
    }

    /// <summary>Whether some part of the mesh has other labels than the rest.</summary>
    public bool Differ => facets.Any(facet => !AreAlike(facet, facets[0]));

    /// <summary>Whether different labels may be materials. Surfaces that do not touch are only pieces of one.</summary>
    public bool MayBeMaterials(Sheet whole) => areGroups || whole.Twins
        .Where((twin, side) => twin != Sheet.NoTwin && !AreAlike(whole.Facets[side / 3], whole.Facets[twin / 3]))
        .Any();

    /// <summary>The numbers that a key's label, or list of labels, stands for.</summary>
    public Fin<ImmutableArray<int>> Read(string key, Node node, Scope scope) => node.OneOrMany.IsEmpty
        ? node.Place.Mistake($"{key} is an empty list. {Listing}")
        : Checked.Each(node.OneOrMany, label => ReadOne(key, label, scope))
            .Map(found => found.SelectMany(each => each).Distinct().Order().ToImmutableArray());

    private static bool AreAlike(Facet a, Facet b) => a.Labels.SequenceEqual(b.Labels);

    private static bool IsLoose(Facet facet) => facet.Labels.IsEmpty;

    private string? NameOf(int number) => areGroups ? names.GetValueOrDefault(number) : null;

    private int[] Named(string name, StringComparison comparison) =>
        Array.FindAll(numbers, number => name.Equals(NameOf(number), comparison));

    // Text is a name if a group has it, and otherwise arithmetic.
    private Fin<int[]> ReadOne(string key, Node label, Scope scope)
    {
        if (label is not (Node.Quoted or Node.Number)) return label.IsNot(key, "the name or the number of a group");
        if (label is Node.Quoted { Value: var name })
        {
            if (Named(name, StringComparison.Ordinal) is [_, ..] exact) return exact;
            if (Named(name.Trim(), StringComparison.OrdinalIgnoreCase) is [_] alike) return alike;
        }

        var value = scope.Positive(key, label).IfFail(double.NaN);
        if (Array.FindAll(numbers, number => number == value) is [_] numbered) return numbered;
        var given = label is Node.Quoted text ? Mistake.Quote(text.Value) : Invariant($"{((Node.Number)label).Value}");
        return label.Place.Mistake($"No part of the mesh has the label {given}. {Listing}");
    }
}
