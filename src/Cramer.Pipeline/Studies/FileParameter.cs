namespace Cramer.Pipeline.Studies;

/// <summary>A key that takes its file from a parameter. The parameter's values are then names, not numbers.</summary>
/// <param name="Name">The parameter's name.</param>
/// <param name="Use">The key's value: that name, or a list, which is a parameter called after the key.</param>
internal sealed record FileParameter(string Name, Node Use)
{
    public static ImmutableArray<FileParameter> In(Node.Keyed study, ImmutableArray<Entry> definitions)
    {
        var found = new List<FileParameter>();
        var defined = definitions.Select(entry => entry.Key).ToList();
        var ofText = definitions.Where(entry => entry.Value.OneOrMany.All(value => value is Node.Quoted))
            .Select(entry => entry.Key)
            .ToList();
        foreach (var (key, node) in FileKeys(study))
        {
            if (node is Node.List)
                found.Add(new(Unused(key, defined.Concat(found.Select(one => one.Name))), node));
            else if (node is Node.Quoted text && ParameterName.Among(defined, text.Value) is var name)
                found.AddRange(ofText.Contains(name) ? [new FileParameter(name, node)] : []);
        }
        return [.. found];
    }

    private static IEnumerable<Entry> FileKeys(Node.Keyed study) => study.Entries
        .Where(entry => entry.Key is "image" or "obstacle")
        .SelectMany(entry => entry.Value.OneOrMany.OfType<Node.Keyed>())
        .SelectMany(table => table.Entries.Where(entry => entry.Key == "file"))
        .Concat(study.Entries.Where(entry => entry.Key == "mesh"));

    /// <summary>The first of file, file2, file3 and so on that is free.</summary>
    private static string Unused(string key, IEnumerable<string> taken) =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{key}{number}").Prepend(key).Except(taken).First();
}
