namespace Cramer.Pipeline.Studies;

/// <summary>A parameter's name ignores letter case, unless that is all that tells it from another.</summary>
internal static class ParameterName
{
    /// <summary>The definitions, under the names that their columns bear.</summary>
    public static IEnumerable<Entry> Settled(ImmutableArray<Entry> written, Node study)
    {
        var alike = written.ToLookup(entry => entry.Key.ToLowerInvariant());
        var isCalledCentre = !alike.Contains("centre") && Mentions(study, "centre");
        return alike.SelectMany(group => group.Count() > 1
            ? group
            : group.Select(entry => entry with { Key = Spelt(group.Key) }));

        string Spelt(string name) => name == "center" && isCalledCentre ? "centre" : name;
    }

    /// <summary>The one of the names that is meant. If there is none, the name as written.</summary>
    public static string Among(IEnumerable<string> names, string written)
    {
        if (names.Contains(written)) return written;
        var folded = written.ToLowerInvariant();
        var respelt = folded switch { "center" => "centre", "centre" => "center", _ => folded };
        return names.FirstOrDefault(name => name == folded && !names.Any(other => IsTwin(other, name)))
            ?? names.FirstOrDefault(name => name == respelt && respelt != folded)
            ?? written;
    }

    private static bool IsTwin(string a, string b) => a != b && a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static bool Mentions(Node node, string name) => node switch
    {
        Node.Keyed table => table.Entries.Any(entry => entry.Key != "title" && Mentions(entry.Value, name)),
        Node.List list => list.Items.Any(item => Mentions(item, name)),
        _ => Scope.NamesIn(node).Contains(name, StringComparer.OrdinalIgnoreCase),
    };
}
