using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The files that a study names. Each is read once, however many cases the study has.</summary>
internal sealed class Attachments(string study)
{
    private readonly Dictionary<object, object> known = [];
    private readonly List<string> paths = [];

    /// <summary>The voxels that the cases hold between them, at a byte each.</summary>
    private double voxels;

    /// <summary>The files that have been read so far.</summary>
    public IEnumerable<string> Paths => paths.Distinct();

    public Fin<NumberTable> Table(Node name, ImmutableArray<Wanted> wanted) =>
        Once(name, $"{wanted.Length} columns", path =>
            !Xyzd.IsNamed(path) ? NumberTable.Read(path, wanted)
            : wanted.Contains(Wanted.Z) ? Xyzd.Read(path)
            : name.Place.Mistake($"An .xyzd file lists spheres, so it needs shape = \"spheres\"."));

    public Fin<MshFile> Mesh(Node name) => Once(name, "mesh", MshFile.Read);

    public Fin<Scan> Scan(Node name, RawLayout raw) => Once(name, $"{raw}", path =>
    {
        var scan = Studies.Scan.Open(path, raw);
        paths.Remove(path);
        paths.AddRange(scan.Match(opened => opened.Paths, _ => []));
        return scan;
    });

    public Fin<Census> Census(Scan scan, Crop crop) => Once((scan, crop), () => Studies.Census.Of(scan, crop));

    /// <summary>Cases that divide the same voxels alike share one copy of them.</summary>
    public Fin<SegmentedImage> Segmented(Scan scan, Crop crop, Segmentation segmentation) =>
        Once((scan, crop, segmentation.Identity), () => Hold(crop.Size.Product).Bind(_ => segmentation.Of(scan, crop)));

    public Fin<Image> Subdivided(Image image, string hash, int parts) => parts == 1
        ? image
        : Once((image.Shape, hash, parts), () =>
            Hold(image.Phases.Length * Math.Pow(parts, image.Shape.Dimensions)).Bind(_ => image.Subdivided(parts)));

    private Fin<Unit> Hold(double more) => ImageLimits.Holds(voxels += more, ImageLimits.Memory);

    private Fin<T> Once<T>(object key, Func<Fin<T>> make)
    {
        if (!known.ContainsKey(key)) known[key] = make();
        return (Fin<T>)known[key];
    }

    private Fin<T> Once<T>(Node name, string kind, Func<string, Fin<T>> read) =>
        Section.Text("A file's name", name).Bind(text =>
        {
            if (string.IsNullOrWhiteSpace(text)) return name.Place.Mistake($"The name of the file is empty.");
            var key = $"{kind}, line {name.Place.Line}: {text}";
            return Once(key, () => Open(UserFile.Beside(study, text), name.Place, read));
        });

    // A file that is not there is a mistake on the line that names it.
    private Fin<T> Open<T>(string path, Place naming, Func<string, Fin<T>> read)
    {
        paths.Add(path);
        var file = read(path);
        return file.IsSucc || File.Exists(path) ? file : naming.Mistake($"{((Error)file).Message}");
    }
}
