using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>A table of a study, with the keys that it may have.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Table">What the user wrote.</param>
/// <param name="Keys">The keys that it may have.</param>
internal sealed record Section(string Name, Node.Keyed Table, ImmutableArray<string> Keys)
{
    /// <summary>The keys that stand before the first header.</summary>
    public static ImmutableArray<string> TopKeys { get; } =
        ["title", "diffusivity", "wall_rate", "tolerance", "order", "overlap", "mesh", "pore", "slits"];

    public Place Place => Table.Place;

    public Node? this[string key] => Table.Entries.FirstOrDefault(entry => entry.Key == key)?.Value;

    /// <summary>A mistake for each key that does not belong here.</summary>
    public IEnumerable<Error> Strangers => Table.Entries.Where(entry => !Keys.Contains(entry.Key)).Select(Stranger);

    /// <summary>A table within this one. If it is absent, it is empty.</summary>
    public Fin<Section> Inner(string key, params ImmutableArray<string> keys) => this[key] switch
    {
        null => new Section($"table [{key}]", new Node.Keyed(Place, []), keys),
        Node.Keyed table => new Section($"table [{key}]", table, keys),
        var other => other.IsNot(key, $"a table, headed [{key}]"),
    };

    public Fin<T> Required<T>(string key, Func<string, Node, Fin<T>> read) =>
        this[key] is { } node ? read(key, node) : Lacks(key);

    public Fin<T> Or<T>(string key, T absent, Func<string, Node, Fin<T>> read) =>
        this[key] is { } node ? read(key, node) : absent;

    public Fin<Option<T>> Optional<T>(string key, Func<string, Node, Fin<T>> read) =>
        this[key] is { } node ? read(key, node).Map(Option<T>.Some) : Option<T>.None;

    /// <summary>Reads whichever of two alternatives is there. Both, or neither, is a mistake.</summary>
    public Fin<T> OneOf<T>(
        string first, Func<string, Node, Fin<T>> readFirst, string second, Func<string, Node, Fin<T>> readSecond) =>
        (this[first], this[second]) switch
        {
            ({ } node, null) => readFirst(first, node),
            (null, { } node) => readSecond(second, node),
            (null, null) => Lacks(first, second),
            (_, { } node) => node.Place.Mistake($"Give {first} or {second}, not both."),
        };

    public static Fin<string> Text(string key, Node node) =>
        node is Node.Quoted text ? Fin<string>.Succ(text.Value) : node.IsNot(key, "text in quotes");

    /// <summary>One of a few words, in any letter case. Discs may be spelt with a k, or called circles.</summary>
    public static Fin<string> Word(string key, Node node, params string[] words) => Text(key, node).Bind<string>(text =>
    {
        var word = text.Trim().ToLowerInvariant().Replace("disk", "disc").Replace("circle", "disc");
        return words.Contains(word)
            ? Fin<string>.Succ(word)
            : node.Place.Mistake($"Unknown {key} {Mistake.Quote(text)}. {Spelling.Suggest(word, words)}");
    });

    // A key that is missing because it was misspelt is one mistake, not two.
    private Error Lacks(params string[] alternatives) =>
        Table.Entries.FirstOrDefault(entry => alternatives.Contains(Spelling.Nearest(entry.Key, Keys))) is { } misspelt
            ? Stranger(misspelt)
            : Place.Mistake($"The {Name} needs {Spelling.Either(alternatives)}.");

    private Error Stranger(Entry entry)
    {
        var advice = TopKeys.Contains(entry.Key)
            ? "It belongs at the top of the file, before any [header]."
            : Spelling.Suggest(entry.Key, Keys);
        return entry.Value.Place.Mistake($"Unknown key {Mistake.Quote(entry.Key)} in the {Name}. {advice}");
    }
}
