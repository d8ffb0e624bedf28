using LanguageExt.Common;
using Tomlyn.Syntax;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// Turns TOML's syntax, which is a list of headers and assignments, into nested tables whose keys ignore case.
/// The keys of <c>[parameters]</c> are the user's own, and keep their spelling.
/// </summary>
internal sealed class TreeBuilder(string file, ImmutableArray<Mistake> unreadable)
{
    /// <summary>Deeper than any key of a study, and shallow enough that no file can overflow the stack.</summary>
    private const int Deepest = 8;

    private readonly List<Error> mistakes = [.. unreadable];

    public static TomlDocument Build(string file, DocumentSyntax syntax, ImmutableArray<Mistake> unreadable)
    {
        var builder = new TreeBuilder(file, unreadable);
        var root = builder.Fill(new OpenTable(new Place(file)), syntax.KeyValues, 0);
        foreach (var table in syntax.Tables)
            builder.Fill(builder.Open(root, table), table.Items, 0);
        return new TomlDocument(root.Finish(), [.. builder.mistakes]);
    }

    private OpenTable Open(OpenTable root, TableSyntaxBase header)
    {
        var (parent, key) = Descend(root, header.Name!);
        var table = new OpenTable(PlaceOf(header.Name!), key);
        if (header is TableArraySyntax && parent.Tables.TryGetValue(key, out var earlier)) earlier.Add(table);
        else if (IsFree(parent, key, table.Place)) parent.Tables[key] = [table];
        return table;
    }

    private OpenTable Fill(OpenTable table, IEnumerable<KeyValueSyntax> assignments, int depth)
    {
        foreach (var assignment in assignments)
        {
            var (parent, key) = Descend(table, assignment.Key!);
            if (IsFree(parent, key, PlaceOf(assignment.Key!)))
                parent.Values[key] = Convert(assignment.Value!, depth, key);
        }
        return table;
    }

    // In a.b.c = 1, the table a.b and the key c.
    private (OpenTable Parent, string Key) Descend(OpenTable table, KeySyntax path)
    {
        var key = NameOf(path.Key, table);
        var place = PlaceOf(path);
        var depth = 0;
        foreach (var part in path.DotKeys)
        {
            if (++depth > Deepest)
            {
                mistakes.Add(TooDeep(place));
                break;
            }
            if (!table.Tables.TryGetValue(key, out var inner))
            {
                inner = [new OpenTable(place, key)];
                if (IsFree(table, key, place)) table.Tables[key] = inner;
            }
            table = inner[^1];
            key = NameOf(part.Key, table);
        }
        return (table, key);
    }

    private bool IsFree(OpenTable table, string key, Place place)
    {
        var first = table.Values.GetValueOrDefault(key)?.Place ?? table.Tables.GetValueOrDefault(key)?[0].Place;
        if (first is null) return true;
        var advice = key is "obstacle" or "phase" ? $" Start each {key} with [[{key}]], in double brackets." : "";
        mistakes.Add(place.Mistake($"{Mistake.Quote(key)} was already given on line {first.Value.Line}.{advice}"));
        return false;
    }

    private Node Convert(ValueSyntax value, int depth, string key = "")
    {
        var place = PlaceOf(value);
        foreach (var mistake in unreadable)
        {
            if (mistake.Place == place) return new Node.Unreadable(place, mistake);
        }
        return value switch
        {
            _ when depth > Deepest => new Node.Unreadable(place, TooDeep(place)),
            IntegerValueSyntax whole => new Node.Number(place, whole.Value),
            FloatValueSyntax number => new Node.Number(place, number.Value),
            BooleanValueSyntax flag => new Node.Switch(place, flag.Value),
            StringValueSyntax text => new Node.Quoted(place, text.Value ?? ""),
            ArraySyntax list => new Node.List(place, [.. list.Items.Select(item => Convert(item.Value!, depth + 1))]),
            InlineTableSyntax table =>
                Fill(new OpenTable(place, key), table.Items.Select(item => item.KeyValue!), depth + 1).Finish(),
            _ => new Node.Other(place),
        };
    }

    private static Error TooDeep(Place place) =>
        place.Mistake($"This is nested too deeply: the limit is {Deepest} levels.");

    private Place PlaceOf(SyntaxNode syntax) => new(file, syntax.Span.Start.Line + 1);

    private static string NameOf(BareKeyOrStringValueSyntax? key, OpenTable table)
    {
        var written = key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value;
        var name = (written ?? "").Trim().Replace('-', '_');
        if (table.HoldsParameters) return name;
        var folded = name.ToLowerInvariant();
        return folded == "center" ? "centre" : folded;
    }

    // A table that later lines may still add to.
    private sealed class OpenTable(Place place, string name = "")
    {
        public bool HoldsParameters => name == "parameters";

        public Place Place => place;

        public Dictionary<string, Node> Values { get; } = [];

        public Dictionary<string, List<OpenTable>> Tables { get; } = [];

        public Node.Keyed Finish()
        {
            var entries = ImmutableArray.CreateBuilder<Entry>();
            foreach (var (key, value) in Values) entries.Add(new Entry(key, value));
            foreach (var (key, tables) in Tables)
            {
                ImmutableArray<Node> finished = [.. tables.Select(table => table.Finish())];
                entries.Add(new Entry(key, finished is [var only] ? only : new Node.List(tables[0].Place, finished)));
            }
            return new Node.Keyed(place, entries.ToImmutable());
        }
    }
}
