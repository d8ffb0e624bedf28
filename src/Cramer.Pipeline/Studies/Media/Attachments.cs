using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The files that a study names. Each is read once, however many cases the study has.</summary>
internal sealed class Attachments(string study)
{
    private readonly Dictionary<string, object> known = [];
    private readonly List<string> paths = [];

    /// <summary>The files that have been read so far.</summary>
    public IEnumerable<string> Paths => paths.Distinct();

    public Fin<NumberTable> Table(Node name, ImmutableArray<Wanted> wanted) =>
        Once(name, $"{wanted.Length} columns", path => NumberTable.Read(path, wanted));

    public Fin<MshFile> Mesh(Node name) => Once(name, "mesh", MshFile.Read);

    private Fin<T> Once<T>(Node name, string kind, Func<string, Fin<T>> read) =>
        Section.Text("A file's name", name).Bind(text =>
        {
            if (string.IsNullOrWhiteSpace(text)) return name.Place.Mistake($"The name of the file is empty.");
            var key = $"{kind}, line {name.Place.Line}: {text}";
            if (!known.ContainsKey(key)) known[key] = Open(UserFile.Beside(study, text), name.Place, read);
            return (Fin<T>)known[key];
        });

    // A file that is not there is a mistake on the line that names it.
    private Fin<T> Open<T>(string path, Place naming, Func<string, Fin<T>> read)
    {
        paths.Add(path);
        var file = read(path);
        return file.IsSucc || File.Exists(path) ? file : naming.Mistake($"{((Error)file).Message}");
    }
}
