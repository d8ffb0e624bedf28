using System.Text;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>What the command line changes in a study.</summary>
/// <param name="Set">Assignments to parameters, each NAME=VALUE.</param>
/// <param name="Tolerance">A tolerance in place of the study's.</param>
internal sealed record Overrides(ImmutableArray<string> Set, double? Tolerance = null);

/// <summary>
/// Reads a study, and the files that it names. A failure lists every mistake, each with its file and line.
/// </summary>
internal static class StudyFile
{
    /// <summary>A study is typed by hand. Long lists of numbers belong in the files that it names.</summary>
    private const int MostMegabytes = 1;

    /// <summary>What holds for the whole study, whatever its parameters.</summary>
    private sealed record Preamble(
        Option<string> Title, Option<double> Tolerance, Option<int> Order, ImmutableArray<string> Formats);

    public static string Tolerances =>
        $"a number from {Numeral.Of(Limits.TightestTolerance)} to {Numeral.Of(Limits.LoosestTolerance)}";

    public static bool IsTolerance(double value) => value is >= Limits.TightestTolerance and <= Limits.LoosestTolerance;

    /// <summary>If the study has an image, <paramref name="beforeImage"/> is called before that is read.</summary>
    public static Fin<Study> Load(string path, Overrides? overrides = null, Action? beforeImage = null)
    {
        if (SliceFiles.IsNamedAsImage(path))
            return Failure.BadInput($"{path} is an image. Write a study for it: cramer new --image {path}");
        if (!path.EndsWith(".msh", StringComparison.OrdinalIgnoreCase))
            return PlainText.Read(path, MostMegabytes).Bind(text => Parse(text, overrides, beforeImage));
        var line = $"mesh = \"{Path.GetFileName(path)}\"";
        return Failure.BadInput($"{path} is a mesh. Name it in a study, with the line {line}.");
    }

    public static Fin<Study> Parse(PlainText text, Overrides? overrides = null, Action? beforeImage = null)
    {
        var study = TomlDocument.Parse(text).Bind(document => Read(text, document, overrides, beforeImage));
        return study.Unless(study.IsFail && text.IsGuessed ? [CodePage(text)] : []).Reported();
    }

    private static Fin<Study> Read(PlainText text, TomlDocument document, Overrides? overrides, Action? beforeImage)
    {
        ImmutableArray<string> keys =
            [.. Section.TopKeys, "parameters", "lattice", "obstacle", "image", "phase", "flow", "run"];
        var study = new Section("study", document.Root, keys);
        if (study.Table.Entries.IsEmpty)
            return study.Place.Mistake($"The study is empty. `cramer new` writes one to start from.");
        if (study["image"] is not null) beforeImage?.Invoke();
        var parameters = study.Inner("parameters").Bind(table => Sweep.Read(table, study.Table, overrides?.Set ?? []));
        return Checked.All(parameters, RunReader.Open(study))
            .Bind((sweep, run) =>
                Read(text, study, sweep, run, overrides).Unless([.. sweep.Mistakes, .. run.Strangers]))
            .Unless([.. document.Mistakes, .. study.Strangers]);
    }

    private static Fin<Study> Read(PlainText text, Section study, Sweep sweep, Section run, Overrides? overrides)
    {
        var seeds = sweep.Behind((study["obstacle"]?.OneOrMany ?? []).OfType<Node.Keyed>()
            .SelectMany(obstacle => obstacle.Entries.Where(entry => entry.Key == "seed"))
            .SelectMany(entry => Scope.NamesIn(entry.Value)));
        var isBesideFlow = (study["flow"] ?? study["wall_rate"]) is not null;
        var isOnGrid = study["image"] is not null || ObstacleReader.HasSolids(study);
        var parameters = sweep.Definitions
            .Select(entry => new Parameter(entry.Key, IsSwept: entry.Value is Node.List, seeds.Contains(entry.Key)))
            .Select(parameter => parameter with { IsBesideFlow = isBesideFlow, IsOnGrid = isOnGrid })
            .Select(parameter => parameter with { IsFile = sweep.NamesFiles(parameter.Name) })
            .ToImmutableArray();

        var attachments = new Attachments(text.File);
        var reader = new CaseReader(study, run, attachments);
        return Checked.All(ReadPreamble(study, run, sweep), reader.Read(sweep))
            .Map((header, cases) => new Study(
                Path.GetFileNameWithoutExtension(text.File),
                header.Title,
                overrides?.Tolerance ?? header.Tolerance.IfNone(cases.Value[0].Medium.UsualTolerance),
                header.Order,
                parameters,
                cases.Value,
                header.Formats,
                [.. CodePageWarning(text, header.Title), .. cases.Warnings])
            { Set = overrides?.Set ?? [], Attached = [.. attachments.Paths] });
    }

    private static Fin<Preamble> ReadPreamble(Section study, Section run, Sweep sweep)
    {
        var scope = sweep.Scopes.First();
        return Checked.All(
                study.Optional("title", Section.Text),
                study.Optional("tolerance", (key, node) =>
                    Unswept(key, node, scope.Within(key, node, IsTolerance, Tolerances))),
                study.Optional("order", (key, node) =>
                    Unswept(key, node, scope.Whole(key, node, 1, Limits.Order - 1)).Map(x => (int)x)),
                RunReader.Formats(run))
            .Map((title, tolerance, order, formats) =>
                new Preamble(title.Filter(words => words.Trim() != ""), tolerance, order, formats));

        Fin<double> Unswept(string key, Node node, Fin<double> value)
        {
            var inputs = sweep.Behind(Scope.NamesIn(node));
            var varies = sweep.Definitions.Any(entry => entry.Value.OneOrMany.Length > 1 && inputs.Contains(entry.Key));
            if (!varies) return value;
            return node.Place.Mistake($"A study has one {key}, so it cannot depend on a swept parameter.");
        }
    }

    private static string[] CodePageWarning(PlainText text, Option<string> title) =>
        text.IsGuessed && title.Exists(words => !Ascii.IsValid(words)) ? [CodePage(text).Message] : [];

    private static Error CodePage(PlainText text) => new Place(Path.GetFileName(text.File)).Mistake(
        $"The file is not in UTF-8, and was read as Windows-1252. If it is in another code page, save it as UTF-8.");
}
