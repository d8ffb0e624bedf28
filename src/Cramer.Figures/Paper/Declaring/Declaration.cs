using Cramer.Pipeline.Graph;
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
    private const StringComparison IgnoringCase = StringComparison.OrdinalIgnoreCase;

    public ImmutableArray<Subject> Subjects => In(Kind.Studies);

    /// <summary>All that the item says about its picture, in one spelling.</summary>
    public IEnumerable<Fact> Facts =>
    [
        new("Kind", Kind.Name),
        new("Title", Title),
        .. Media.Select(role => new Fact(role.Role, string.Join("; ", role.Subjects.Select(Described).Distinct()))),
        .. Models.IsEmpty ? [] : new[] { new Fact("Models", string.Join("; ", Models.Select(model => model.Key()))) },
        .. Given.Select(given => new Fact(given.Key.Name, string.Join("; ", given.Values.Select(Numeral.Of)))),
    ];

    public static Fin<Declaration> Read(FigureItem item, ImmutableArray<Kind> kinds, IReadOnlyDictionary<string, Study> studies) =>
        OneOf("Kind", item["Kind"] ?? "", kinds, kind => kind.Name).Bind(kind =>
        {
            var metadata = Checked.Each(
                item.Metadata, fact => OneOf($"metadata for a {kind.Name} figure", fact.Name, kind.Metadata, name => name));
            var media = Checked.Each(kind.Roles, role => MediaIn(item, role, kind, studies).Map(subjects => (role, subjects)));
            var models = Checked.Each(
                kind.Models.IsEmpty ? [] : List(item["Models"]), name => OneOf("model", name, kind.Models, model => model.Key()));
            var numbers = Checked.Each(
                kind.Keys.Where(key => List(item[key.Name]).Length > 0),
                key => key.Read(List(item[key.Name])).Map(list => (key, list)));
            var (title, caption) = (OneLine(item["Title"]) ?? item.Name, OneLine(item["Caption"]) ?? "");
            return Checked.All(metadata, media, models, numbers)
                .Map((_, media, models, numbers) => new Declaration(item.Name, kind, title, caption, media, models, numbers));
        });

    public ImmutableArray<Subject> In(string role) => Media.Single(media => media.Role == role).Subjects;

    /// <summary>The numbers given, or else the defaults, rounded so that a medium's scale leaves them tidy.</summary>
    public ImmutableArray<double> Numbers(Key key, params IEnumerable<double> defaults) =>
        Given.Where(given => given.Key == key).Select(given => given.Values)
            .FirstOrDefault([.. defaults.Select(new Precision(2).Round)]);

    public double Number(Key key, double fallback) => Numbers(key, fallback)[0];

    public Vec Pair(Key key, Vec fallback) => new(Numbers(key, fallback.X, fallback.Y)[0], Numbers(key, fallback.X, fallback.Y)[1]);

    /// <summary>Each model once; the Gaussian if none is named.</summary>
    public ImmutableArray<Model> DistinctModels => Models.IsEmpty ? [Model.Gaussian] : [.. Models.Distinct()];

    private static string Described(Subject subject) => subject.StudyName + subject.Study.Title.Match(title => $" ({title})", "");

    private static Fin<ImmutableArray<Subject>> MediaIn(
        FigureItem item, string role, Kind kind, IReadOnlyDictionary<string, Study> studies) =>
        Checked.Each(List(item[role]), name => OneOf("study", name, [.. studies.Keys.Order(StringComparer.Ordinal)], key => key))
            .Map(names => names.Distinct()
                .SelectMany(name => studies[name].Cases.Select(one => new Subject(name, studies[name], one))).ToImmutableArray())
            .Bind<ImmutableArray<Subject>>(subjects =>
                subjects.IsEmpty ? Failure.BadInput($"{role} must name a study.")
                : subjects.Length > kind.MostMedia ? Failure.BadInput(
                    $"{role} names {subjects.Length} media, but a {kind.Name} figure shows at most {kind.MostMedia}.")
                : subjects);

    private static Fin<T> OneOf<T>(string what, string name, IReadOnlyCollection<T> choices, Func<T, string> nameOf) =>
        choices.Where(choice => nameOf(choice).Equals(name.Trim(), IgnoringCase)).ToList() is [var found, ..] ? found
        : name.Trim().Length == 0 ? Failure.BadInput($"{what} must be given: {Spelling.Either([.. choices.Select(nameOf)])}.")
        : choices.Count == 0 ? Failure.BadInput($"{Mistake.Quote(name)} is not a known {what}. None is declared.")
        : Failure.BadInput($"{Mistake.Quote(name)} is not a known {what}. {Spelling.Suggest(name, [.. choices.Select(nameOf)])}");

    private static string[] List(string? text) =>
        (text ?? "").Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string? OneLine(string? text) =>
        string.IsNullOrWhiteSpace(text)
            ? null
            : string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
}
