using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper;

/// <summary>A Figure item, read and checked against its kind.</summary>
internal sealed record Declaration(
    string Name,
    Kind Kind,
    string Title,
    string Caption,
    ImmutableArray<(string Role, ImmutableArray<Subject> Subjects)> Media,
    ImmutableArray<Model> Models,
    ImmutableArray<(Key Key, ImmutableArray<double> Values)> Given)
{
    /// <summary>Defaults are scaled to the medium, and then rounded to two digits so that they stay tidy.</summary>
    private static readonly Precision Tidy = new(2);

    /// <summary>What it stands under in the report, with the other items that name the same; empty for none.</summary>
    public string Heading { get; private init; } = "";

    public ImmutableArray<Subject> Subjects => In(Kind.Studies);

    /// <summary>Each model once; the Gaussian if none is named.</summary>
    public ImmutableArray<Model> DistinctModels => Models.IsEmpty ? [Model.Gaussian] : [.. Models.Distinct()];

    /// <summary>All that the item says about its picture, in one spelling.</summary>
    public IEnumerable<Fact> Facts =>
    [
        new("Kind", Kind.Name),
        new("Title", Title),
        .. Media.Select(media => Listed(media.Role, media.Subjects.Select(Described).Distinct())),
        .. Models.IsEmpty ? [] : new[] { Listed("Models", Models.Select(model => model.Key())) },
        .. Given.Select(given => Listed(given.Key.Name, given.Values.Select(Numeral.Of))),
    ];

    public static Fin<Declaration> Read(
        FigureItem item, ImmutableArray<Kind> kinds, IReadOnlyDictionary<string, Study> studies) =>
        OneOf("Kind", item["Kind"] ?? "", kinds, kind => kind.Name).Bind(kind => ReadAs(kind, item, studies));

    public ImmutableArray<Subject> In(string role) => Media.Single(media => media.Role == role).Subjects;

    /// <summary>The numbers given, or else the defaults, rounded.</summary>
    public ImmutableArray<double> Numbers(Key key, params IEnumerable<double> defaults) =>
        Given.Where(given => given.Key == key)
            .Select(given => given.Values)
            .FirstOrDefault([.. defaults.Select(Tidy.Round)]);

    public double Number(Key key, double fallback) => Numbers(key, fallback)[0];

    public Vec Pair(Key key, Vec fallback)
    {
        var numbers = Numbers(key, fallback.X, fallback.Y);
        return new(numbers[0], numbers[1]);
    }

    private static Fin<Declaration> ReadAs(Kind kind, FigureItem item, IReadOnlyDictionary<string, Study> studies)
    {
        var metadata = Checked.Each(
            item.Metadata, fact => OneOf($"metadata for a {kind.Name} figure", fact.Name, kind.Metadata, name => name));
        var media = Checked.Each(
            kind.Roles, role => MediaIn(item, role, kind, studies).Map(subjects => (role, subjects)));
        var modelNames = kind.Models.IsEmpty ? [] : Entries(item["Models"]);
        var models = Checked.Each(modelNames, name => OneOf("model", name, kind.Models, model => model.Key()));
        var givenKeys = kind.Keys.Where(key => Entries(item[key.Name]).Length > 0);
        var numbers = Checked.Each(givenKeys, key => key.Read(Entries(item[key.Name])).Map(list => (key, list)));
        var title = OneLine(item["Title"]) ?? item.Name;
        var caption = OneLine(item["Caption"]) ?? "";
        var heading = OneLine(item["Heading"]) ?? "";
        return Checked.All(metadata, media, models, numbers).Map((_, media, models, numbers) =>
            new Declaration(item.Name, kind, title, caption, media, models, numbers) { Heading = heading });
    }

    private static Fact Listed(string name, IEnumerable<string> values) => new(name, string.Join("; ", values));

    private static string Described(Subject subject) =>
        subject.StudyName + subject.Study.Title.Match(title => $" ({title})", "");

    /// <summary>Every case of every study that a role names.</summary>
    private static Fin<ImmutableArray<Subject>> MediaIn(
        FigureItem item, string role, Kind kind, IReadOnlyDictionary<string, Study> studies)
    {
        string[] declared = [.. studies.Keys.Order(StringComparer.Ordinal)];
        IEnumerable<Subject> CasesOf(string name) =>
            studies[name].Cases.Select(one => new Subject(name, studies[name], one));
        return Checked.Each(Entries(item[role]), name => OneOf("study", name, declared, key => key))
            .Bind(names => Counted([.. names.Distinct().SelectMany(CasesOf)], role, kind));
    }

    private static Fin<ImmutableArray<Subject>> Counted(ImmutableArray<Subject> subjects, string role, Kind kind)
    {
        if (subjects.IsEmpty) return Failure.BadInput($"{role} must name a study.");
        if (!kind.TakesGrids && subjects.FirstOrDefault(one => Sample.IsOnGrid(one.Medium)) is { StudyName: var name })
            return Failure.BadInput($"{Mistake.Quote(name)} lies on a grid, and this figure takes only plane shapes.");
        if (subjects.Length <= kind.MostMedia) return subjects;
        return Failure.BadInput(
            $"{role} names {subjects.Length} media, but a {kind.Name} figure shows at most {kind.MostMedia}.");
    }

    private static Fin<T> OneOf<T>(string what, string name, IReadOnlyCollection<T> choices, Func<T, string> nameOf)
    {
        var matching = choices.Where(choice => nameOf(choice).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (matching.ToList() is [var found, ..]) return found;
        if (string.IsNullOrWhiteSpace(name))
            return Failure.BadInput($"{what} must be given: {Spelling.Either([.. choices.Select(nameOf)])}.");
        var advice = choices.Count == 0 ? "None is declared." : Spelling.Suggest(name, [.. choices.Select(nameOf)]);
        return Failure.BadInput($"{Mistake.Quote(name)} is not a known {what}. {advice}");
    }

    /// <summary>The entries of an MSBuild list.</summary>
    private static string[] Entries(string? text) =>
        (text ?? "").Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string? OneLine(string? text)
    {
        if (string.IsNullOrWhiteSpace(text)) return null;
        // With no separators given, Split cuts at any white space.
        var words = text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words);
    }
}
