using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The table <c>[parameters]</c>, after <c>--set</c>. A parameter may use the others, in any order.</summary>
/// <param name="Definitions">In order of name. A list is swept.</param>
/// <param name="Mistakes">What is wrong with the table as a whole. The definitions can be used all the same.</param>
internal sealed record Sweep(ImmutableArray<Entry> Definitions, ImmutableArray<Error> Mistakes)
{
    // Both are far beyond a real study, so they stop only a slip, before it costs hours.
    private const int MostCases = 10_000;
    private const int MostParameters = 100;

    /// <summary>The keys whose files are chosen by parameters.</summary>
    public ImmutableArray<FileParameter> Files { get; init; } = [];

    public static Fin<Sweep> Read(Section table, Node.Keyed study, ImmutableArray<string> assignments)
    {
        var count = table.Table.Entries.Length;
        if (count > MostParameters)
            return table.Place.Mistake($"There are {count} parameters: the limit is {MostParameters}.");

        ImmutableArray<Entry> named = [.. ParameterName.Settled(table.Table.Entries, study)];
        var files = FileParameter.In(study, named);
        var listed = files.Where(file => file.Use is Node.List).Select(file => new Entry(file.Name, file.Use));
        var written = named.Concat(listed).OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(Screen);
        var unset = new Sweep([.. written], []) { Files = files };
        var sweep = assignments.Aggregate(unset, (soFar, assignment) => soFar.With(assignment));
        var faults = sweep.Definitions.Select(entry => entry.Value).OfType<Node.Unreadable>().Select(node => node.Why);
        sweep = sweep with { Mistakes = [.. sweep.Mistakes, .. faults] };

        if (sweep.Count <= MostCases) return sweep;
        var tooMany = table.Place.Mistake(
            $"The sweep has {sweep.Count} combinations of parameters: the limit is {MostCases}.");
        var firsts = sweep.Definitions.Select(entry => entry with { Value = entry.Value.OneOrMany[0] });
        return sweep.Faulted(tooMany) with { Definitions = [.. firsts] };
    }

    /// <summary>The number of combinations, which may be too many for an integer.</summary>
    public double Count => Definitions.Aggregate(1.0, (product, entry) => product * entry.Value.OneOrMany.Length);

    /// <summary>Every combination of values, the last parameter varying fastest.</summary>
    public IEnumerable<Scope> Scopes => Combinations(0).Select(Resolve);

    public bool NamesFiles(string parameter) => Files.Any(file => file.Name == parameter);

    /// <summary>The given parameters, and all that they are computed from.</summary>
    public IReadOnlySet<string> Behind(IEnumerable<string> names)
    {
        var found = names.Select(Meant).ToHashSet();
        for (var known = 0; known < found.Count;)
        {
            known = found.Count;
            var inputs = Definitions
                .Where(entry => found.Contains(entry.Key))
                .SelectMany(entry => entry.Value.OneOrMany);
            found.UnionWith([.. inputs.SelectMany(node => Scope.NamesIn(node)).Select(Meant)]);
        }
        return found;
    }

    private string Meant(string written) => ParameterName.Among(Definitions.Select(entry => entry.Key), written);

    // A definition that cannot be used keeps its name, and holds its mistake in place of a value.
    private static Entry Screen(Entry entry) =>
        FaultOf(entry) is { } fault ? entry with { Value = new Node.Unreadable(entry.Value.Place, fault) } : entry;

    private static Error? FaultOf(Entry entry)
    {
        var name = Mistake.Quote(entry.Key);
        var place = entry.Value.Place;
        if (Arithmetic.ReservedNames.Contains(entry.Key.ToLowerInvariant()))
            return place.Mistake($"A parameter cannot be called {name}.");
        if (!Arithmetic.IsName(entry.Key))
            return place.Mistake($"A parameter's name is a letter, then letters, digits or _, not {name}.");
        return entry.Value.OneOrMany.IsEmpty ? place.Mistake($"The parameter {name} has no values.") : null;
    }

    // A list in the study stays a list of one, so that a script sees the same columns with and without --set.
    private Sweep With(string assignment)
    {
        var place = new Place($"--set {Mistake.Quote(assignment)}");
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [var written, var values])
            return Faulted(place.Mistake($"Write NAME=VALUE, as in --set eps=0.01."));

        var name = Meant(written.Replace('-', '_'));
        if (Definitions.FirstOrDefault(entry => entry.Key == name) is not { } old)
        {
            var advice = Definitions.IsEmpty
                ? "Define it in the study, under [parameters]."
                : Spelling.Suggest(name.ToLowerInvariant(), [.. Definitions.Select(entry => entry.Key)]);
            return Faulted(place.Mistake($"The study has no parameter {Mistake.Quote(written)}. {advice}"));
        }

        var bare = NamesFiles(name) && values is not ['[', .., ']'] ? values : values.TrimStart('[').TrimEnd(']');
        var texts = bare.Split(',', StringSplitOptions.TrimEntries);
        if (!NamesFiles(name) && texts.Skip(1).Any(text => text is ['0', >= '0' and <= '9', ..]))
            return Faulted(place.Mistake($"A comma separates the values of a sweep. Write decimals with a point."));
        ImmutableArray<Node> items = [.. texts.Select(text => new Node.Quoted(place, text.Trim('"')))];
        var value = old.Value is Node.List || items.Length > 1 ? new Node.List(place, items) : items[0];
        return this with { Definitions = Definitions.Replace(old, new Entry(name, value)) };
    }

    private Sweep Faulted(Error mistake) => this with { Mistakes = Mistakes.Add(mistake) };

    private IEnumerable<Entry[]> Combinations(int first) =>
        first == Definitions.Length
            ? [[]]
            : Definitions[first].Value.OneOrMany.SelectMany(
                _ => Combinations(first + 1),
                Entry[] (value, rest) => [Definitions[first] with { Value = value }, .. rest]);

    private Scope Resolve(Entry[] all)
    {
        var chosen = Array.FindAll(all, entry => !NamesFiles(entry.Key));
        var names = all.Where(entry => NamesFiles(entry.Key)).ToDictionary(entry => entry.Key, entry => entry.Value);

        // Each starts out as circular, which is what it is if it is met again before it has a value.
        var values = chosen.ToDictionary(entry => entry.Key, Circular);
        var waiting = chosen.ToDictionary(entry => entry.Key);
        var scope = new Scope(values) { FileNames = names, FileKeys = Files };
        foreach (var entry in chosen) Settle(entry.Key);
        return scope;

        void Settle(string name)
        {
            if (!waiting.Remove(name, out var entry)) return;
            foreach (var input in Scope.NamesIn(entry.Value)) Settle(ParameterName.Among(values.Keys, input));
            values[name] = scope.Number(name, entry.Value);
        }
    }

    private static Fin<double> Circular(Entry entry) =>
        entry.Value.Place.Mistake($"The parameter {Mistake.Quote(entry.Key)} is defined in terms of itself.");
}
