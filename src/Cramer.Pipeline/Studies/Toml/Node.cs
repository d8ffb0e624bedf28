using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>A TOML value, and where it stands.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>The mistake of finding this value where another kind belongs.</summary>
    public Error IsNot(string key, string expected) => this switch
    {
        Unreadable unreadable => unreadable.Why,
        Number number => Place.Mistake($"{key} must be {expected}, not {number.Value}."),
        Quoted text => Place.Mistake($"{key} must be {expected}, not {Mistake.Quote(text.Value)}."),
        List list => Place.Mistake($"{key} must be {expected}, not a list of {list.Items.Length}."),
        Keyed => Place.Mistake($"{key} must be {expected}, not a table."),
        _ => Place.Mistake($"{key} must be {expected}."),
    };

    /// <summary>The items of a list. Anything else counts as a list of one.</summary>
    public ImmutableArray<Node> OneOrMany => this is List list ? list.Items : [this];

    internal sealed record Number(Place Place, double Value) : Node(Place);

    /// <summary>A string.</summary>
    internal sealed record Quoted(Place Place, string Value) : Node(Place);

    internal sealed record List(Place Place, ImmutableArray<Node> Items) : Node(Place);

    /// <summary>A table: values by their keys.</summary>
    internal sealed record Keyed(Place Place, ImmutableArray<Entry> Entries) : Node(Place);

    /// <summary>true or false.</summary>
    internal sealed record Switch(Place Place, bool IsOn) : Node(Place);

    /// <summary>A date or a time, which no key takes.</summary>
    internal sealed record Other(Place Place) : Node(Place);

    /// <summary>
    /// A value that is not valid TOML. It keeps its key, so that the rest of the study can still be checked.
    /// </summary>
    internal sealed record Unreadable(Place Place, Error Why) : Node(Place);
}

/// <summary>A key and its value. The key is in lower case, unless it is a parameter's.</summary>
internal sealed record Entry(string Key, Node Value);
