using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The files that a study names. Each is read once, but for images that are too many to hold.</summary>
internal sealed class Attachments(string study)
{
    /// <summary>Images are held, at a byte a voxel, until they take this much together.</summary>
    public const double MostVoxelsHeld = 32e6;

    private readonly Dictionary<object, object> known = [];
    private readonly Dictionary<object, object> images = [];
    private readonly List<string> paths = [];

    /// <summary>The voxels of all the images that have been made so far.</summary>
    public double Voxels { get; private set; }

    /// <summary>The files that have been read so far.</summary>
    public IEnumerable<string> Paths => paths.Distinct();

    /// <summary>The same files, with nothing read yet.</summary>
    public Attachments Afresh() => new(study);

    public Fin<NumberTable> Table(Node name, ImmutableArray<Wanted> wanted) =>
        Once(name, $"{wanted.Length} columns", path =>
            !Xyzd.IsNamed(path) ? NumberTable.Read(path, wanted)
            : wanted.Contains(Wanted.Z) ? Xyzd.Read(path)
            : name.Place.Mistake($"An .xyzd file lists spheres, so it needs shape = \"spheres\"."));

    public Fin<MshFile> Mesh(Node name) => Once(name, "mesh", MshFile.Read);

    public Fin<Scan> Scan(Node name, RawLayout raw) => Once(name, $"{raw}", path =>
    {
        var scan = Studies.Scan.Open(path, raw);
        paths.RemoveAt(paths.LastIndexOf(path));
        paths.AddRange(scan.Match(opened => opened.Paths, _ => []));
        return scan;
    });

    public Fin<Census> Census(Scan scan, Crop crop) =>
        Once(known, (scan, crop), () => Studies.Census.Of(scan, crop));

    /// <summary>Cases that divide the same voxels alike share one copy of them.</summary>
    public Fin<SegmentedImage> Segmented(Scan scan, Crop crop, Segmentation segmentation) =>
        Once(images, (scan, crop, segmentation.Identity), () =>
        {
            Voxels += crop.Size.Product;
            if (Voxels > MostVoxelsHeld) images.Clear();
            return segmentation.Of(scan, crop);
        });

    public Fin<Image> Subdivided(Image image, string hash, int parts) => parts == 1
        ? image
        : Once(images, (image.Shape, hash, parts), () =>
        {
            Voxels += image.Phases.Length * Math.Pow(parts, image.Shape.Dimensions);
            return image.Subdivided(parts);
        });

    private static Fin<T> Once<T>(Dictionary<object, object> made, object key, Func<Fin<T>> make)
    {
        if (!made.ContainsKey(key)) made[key] = make();
        return (Fin<T>)made[key];
    }

    private Fin<T> Once<T>(Node name, string kind, Func<string, Fin<T>> read) =>
        Section.Text("A file's name", name).Bind(text =>
        {
            if (string.IsNullOrWhiteSpace(text)) return name.Place.Mistake($"The name of the file is empty.");
            var key = $"{kind}, line {name.Place.Line}: {text}";
            return Once(known, key, () => Open(UserFile.Beside(study, text), name.Place, read));
        });

    // A file that is not there is a mistake on the line that names it.
    private Fin<T> Open<T>(string path, Place naming, Func<string, Fin<T>> read)
    {
        paths.Add(path);
        var file = read(path);
        return file.IsSucc || File.Exists(path) ? file : naming.Mistake($"{((Error)file).Message}");
    }
}
