using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// The parameters' values in one case. A faulty parameter holds its mistake, which then stands for all that use it.
/// </summary>
internal sealed record Scope(IReadOnlyDictionary<string, Fin<double>> Values)
{
    /// <summary>The values of the parameters that name files.</summary>
    public IReadOnlyDictionary<string, Node> FileNames { get; init; } = ImmutableDictionary<string, Node>.Empty;

    public ImmutableArray<FileParameter> FileKeys { get; init; } = [];

    /// <summary>The name that a key for a file has in this case.</summary>
    public Node File(Node written) => FileKeys.FirstOrDefault(key => ReferenceEquals(key.Use, written)) is { } chosen
        ? FileNames[chosen.Name]
        : written;

    /// <summary>A finite number, written plainly or as arithmetic.</summary>
    public Fin<double> Number(string key, Node node) => node switch
    {
        Node.Number { Value: var value } when double.IsFinite(value) => value,
        Node.Quoted text => Arithmetic.Parse(text.Value).Bind(formula => Evaluate(key, text, formula)).At(node.Place),
        Node.List => node.Place.Mistake(
            $"{key} must be one number, not a list. To sweep it, use a list under [parameters]."),
        _ => node.IsNot(key, node is Node.Number ? "a finite number" : "a number"),
    };

    public Fin<double> Positive(string key, Node node) => Within(key, node, x => x > 0, "positive");

    public Fin<double> Whole(string key, Node node, long least, long most) => Within(
        key, node, x => double.IsInteger(x) && x >= least && x <= most, $"a whole number from {least} to {most}");

    public Fin<double> Within(string key, Node node, Func<double, bool> allowed, string expected) =>
        Number(key, node).Bind<double>(x => allowed(x) ? x : new Node.Number(node.Place, x).IsNot(key, expected));

    /// <summary>true or false; or 1 or 0, so that a parameter can choose.</summary>
    public Fin<bool> Switch(string key, Node node) => node switch
    {
        Node.Switch given => given.IsOn,
        Node.Quoted text when bool.TryParse(text.Value, out var isOn) => isOn,
        Node.Quoted or Node.Number => Within(key, node, x => x is 0 or 1, "true or false").Map(x => x == 1),
        _ => node.IsNot(key, "true or false"),
    };

    public Fin<Vec> Point(string key, Node node) => Pair(key, node, Number);

    public Fin<Vec> PointInSpace(string key, Node node) => node is Node.List { Items.Length: 3 } triple
        ? Checked.Each(triple.Items, item => Number(key, item)).Map(all => new Vec(all[0], all[1], all[2]))
        : node.IsNot(key, "three numbers in square brackets");

    public static Fin<Vec> Pair(string key, Node node, Func<string, Node, Fin<double>> read) =>
        node is Node.List { Items.Length: 2 } pair
            ? Checked.Each(pair.Items, item => read(key, item)).Map(both => new Vec(both[0], both[1]))
            : node.IsNot(key, "a pair of numbers in square brackets");

    public Fin<ImmutableArray<Vec>> Points(string key, Node node) =>
        node is Node.List list
            ? Checked.Each(list.Items, item => Point($"Each of the {key}", item))
            : node.IsNot(key, "a list of pairs, as in [[1, 0], [0, 1]]");

    /// <summary>The parameters that a value mentions.</summary>
    public static ImmutableArray<string> NamesIn(Node node) =>
        node is Node.Quoted text ? Arithmetic.Parse(text.Value).Match(formula => formula.Names, _ => []) : [];

    private Fin<double> Evaluate(string key, Node.Quoted text, Arithmetic formula) =>
        Checked.Each(formula.Names, name => ValueOf(name, text.Place))
            .Map(_ => formula.Evaluate(name => (double)ValueOf(name, text.Place)))
            .Bind<double>(x => double.IsFinite(x) ? x : text.IsNot(key, "a finite number"));

    private Fin<double> ValueOf(string name, Place place) =>
        Values.TryGetValue(ParameterName.Among(Values.Keys, name), out var value) ? value : Unknown(name, place);

    private Fin<double> Unknown(string name, Place place)
    {
        if (FileNames.ContainsKey(ParameterName.Among(FileNames.Keys, name)))
            return place.Mistake($"The parameter {Mistake.Quote(name)} names a file, so it cannot be a number.");
        var nearest = Spelling.Nearest(name.ToLowerInvariant(), [.. Values.Keys, "pi"]);
        var advice = nearest is null ? "Define it under [parameters]." : $"Did you mean \"{nearest}\"?";
        return place.Mistake($"There is no parameter {Mistake.Quote(name)}. {advice}");
    }
}
