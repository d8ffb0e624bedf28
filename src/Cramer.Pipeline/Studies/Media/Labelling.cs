using Cramer.Geometry;
using Cramer.Meshing;
using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>Reads a key that names parts of a medium, and gives their numbers.</summary>
internal delegate Fin<ImmutableArray<int>> LabelReader(string key, Node node);

/// <summary>One <c>[[phase]]</c> table. It has no material if its diffusivity is 0, which makes it solid.</summary>
internal sealed record LabelledPhase(ImmutableArray<int> Labels, Option<Material> Material, Place Place);

/// <summary>What the labels of a medium stand for, whatever kind of file holds them.</summary>
/// <param name="Pore">The labels of the pore space. If there are none, it is all that no phase claims.</param>
/// <param name="Phases">The <c>[[phase]]</c> tables, in order.</param>
internal sealed record Labelling(ImmutableArray<int> Pore, ImmutableArray<LabelledPhase> Phases)
{
    public static Labelling AllPore { get; } = new([], []);

    /// <summary>The k-th fills phase k + 1.</summary>
    public ImmutableArray<Material> Materials => [.. Phases.SelectMany(phase => phase.Material)];

    public IEnumerable<Fact> Facts => Materials.SelectMany((material, k) => MaterialReader.FactsOf(material)
        .Select(fact => fact with { Name = k == 0 ? $"phase.{fact.Name}" : $"phase{k + 1}.{fact.Name}" }));

    /// <summary>The same for any two labellings that divide a medium alike, whatever their materials.</summary>
    public string Division => string.Join(
        "; ",
        Phases.Select(phase => $"{string.Join(' ', phase.Labels)} {phase.Material.IsSome}")
            .Prepend(string.Join(' ', Pore)));

    /// <summary>Reads the <c>[[phase]]</c> tables of a study, and joins them to its labels for the pores.</summary>
    public static Fin<Labelling> Read(
        Section study, Scope scope, Fin<ImmutableArray<int>> pore, LabelReader labels, Option<double> diffusivity) =>
        Checked.All(
                pore,
                Checked.Each(study["phase"]?.OneOrMany ?? [], table => ReadPhase(table, scope, labels, diffusivity)))
            .Map((numbers, phases) => new Labelling(numbers, phases));

    /// <summary>The phase of a part that bears some labels, or nothing if it is solid.</summary>
    public Fin<Option<int>> PhaseOf(ImmutableArray<int> labels)
    {
        var isPore = labels.Any(Pore.Contains);
        var claims = Phases.RemoveAll(phase => !labels.Any(phase.Labels.Contains));
        if (claims is not [var first, ..]) return isPore || Pore.IsEmpty ? Triangle.Pore : Option<int>.None;
        if (isPore)
            return first.Place.Mistake($"This label covers a part that pore also names. It cannot be both.");
        if (claims.FirstOrDefault(other => other.Material != first.Material) is { } rival)
            return rival.Place.Mistake(
                $"This label covers a part that the phase on line {first.Place.Line} fills with another material.");
        return first.Material.Map(_ => Phases[..(Phases.IndexOf(first) + 1)].Count(phase => phase.Material.IsSome));
    }

    private static Fin<LabelledPhase> ReadPhase(Node node, Scope scope, LabelReader labels, Option<double> pores)
    {
        if (node is not Node.Keyed keyed) return node.IsNot("phase", "a table, headed [[phase]]");

        var table = new Section("phase", keyed, ["label", .. MaterialReader.Keys]);
        return Checked.All(
                table.Required("label", labels.Invoke),
                table.Required("diffusivity", (_, _) => MaterialReader.Read(table, scope, pores)))
            .Map((numbers, material) => new LabelledPhase(numbers, material, table["label"]!.Place))
            .Unless(table.Strangers);
    }
}
