using System.Buffers;
using LanguageExt;

namespace Cramer.Pipeline.Storage;

/// <summary>
/// A folder of published files with its manifest and its store, as they were when it was opened. Any may be absent.
/// </summary>
internal sealed class ResultsFolder
{
    public const string StoreName = "store";

    /// <summary>
    /// In the store while files are being replaced: a manifest of every file that may be in the folder meanwhile.
    /// </summary>
    public const string JournalFile = "publishing.json";

    private static readonly SearchValues<char> Unportable = SearchValues.Create("\\:*?\"<>|");
    private static readonly string[] ReservedNames = [StoreName, Manifest.FileName, ".git"];

    private readonly ILookup<string, string> written;

    private ResultsFolder(string root, byte[]? manifest, Ledger? ledger, Manifest? journal)
    {
        Root = root;
        Store = StoreIn(root);
        var text = PublishedFile.WithUnixLineEnds(manifest ?? []);
        Manifest = StoredJson.Unsealed<Manifest>(text, Manifest.FileName);
        ManifestCondition = manifest is null ? Condition.Missing
            : Manifest is null ? Condition.Damaged
            : Condition.Intact;
        Ledger = ledger;
        HasForeignManifest = ManifestCondition == Condition.Damaged
            && Ledger is null
            && text.AsSpan().IndexOf("\"Cramer\""u8) < 0;
        Journal = journal;
        // A merge in git breaks the manifest's seal, but its hashes still tell our files from the user's.
        written = new[] { Manifest ?? StoredJson.Read<Manifest>(text), Ledger?.Manifest, Journal }
            .SelectMany(known => known?.Files ?? [])
            .Where(file => MayHold(file.Path))
            .ToLookup(file => file.Path, file => file.Sha256, PathComparer);
    }

    /// <summary>Whether two paths are one file, as the system's usual file systems have it.</summary>
    public static StringComparer PathComparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public string Root { get; }

    public Store Store { get; }

    /// <summary>Null unless it is intact.</summary>
    public Manifest? Manifest { get; }

    public Condition ManifestCondition { get; }

    /// <summary>Whether manifest.json is somebody else's file.</summary>
    public bool HasForeignManifest { get; }

    /// <summary>
    /// The last build that finished with this store. After a pull or a checkout, the manifest is another build's.
    /// </summary>
    public Ledger? Ledger { get; }

    public Manifest? Journal { get; }

    /// <summary>Every path that we are known to have written.</summary>
    public IEnumerable<string> Paths => written.Select(path => path.Key);

    public static Store StoreIn(string root) => new(Path.Combine(root, StoreName));

    public static Fin<ResultsFolder> Open(string path) => Disk.Reading(path, () =>
        from bare in OpenStore(path)
        let manifestPath = bare.PathOf(Manifest.FileName)
        let manifest = Disk.Read(manifestPath)
        from admitted in Stamp.Admit(manifest, manifestPath)
        let ledger = bare.Store.Load<Ledger>(Store.LedgerFile)
        select new ResultsFolder(bare.Root, manifest, ledger, bare.Store.Load<Manifest>(JournalFile)));

    /// <summary>The folder as if nothing had been published, which spares reading a large sweep's account.</summary>
    public static Fin<ResultsFolder> OpenStore(string path)
    {
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var stampPath = StoreIn(root).PathOf(Store.StampFile);
        return Disk.Reading(path, () =>
            from admitted in Stamp.Admit(Disk.Read(stampPath), stampPath)
            select new ResultsFolder(root, manifest: null, ledger: null, journal: null));
    }

    /// <summary>For commands that only make sense where there has been a build.</summary>
    public static Fin<ResultsFolder> OpenExisting(string path) => Open(path).Bind<ResultsFolder>(folder =>
    {
        if (!Directory.Exists(folder.Root))
            return Failure.BadInput($"There is no folder {path}.");
        var hasOurManifest = folder.ManifestCondition != Condition.Missing && !folder.HasForeignManifest;
        if (hasOurManifest || folder.HasStore())
            return folder;
        return Failure.BadInput(
            $"{path} is not a results folder: it has neither Cramer's {Manifest.FileName} nor a store.");
    });

    /// <summary>
    /// Whether a result may go there: inside the folder, clear of our own files, and legal on every system.
    /// </summary>
    public static bool MayHold(string path)
    {
        var parts = path.Split('/');
        return parts.All(IsPortable) && !ReservedNames.Contains(parts[0], StringComparer.OrdinalIgnoreCase);

        static bool IsPortable(string name) =>
            name.Trim('.', ' ') != "" && !name.AsSpan().ContainsAny(Unportable) && !name.Any(char.IsControl);
    }

    public bool HasStore() => File.Exists(Store.PathOf(Store.StampFile)) || Store.Files(Store.Records).Any();

    public string PathOf(string file) => Path.GetFullPath(Path.Combine(Root, file));

    public byte[]? Read(string file) => MayHold(file) ? Disk.Read(PathOf(file)) : null;

    /// <summary>Intact if the file is there, and as we wrote it.</summary>
    public Condition Check(string file) =>
        Read(file) is not { } content ? Condition.Missing
        : written[file].Contains(PublishedFile.HashOf(content)) ? Condition.Intact
        : Condition.Damaged;

    /// <summary>The builds before the last that the store still remembers.</summary>
    public IEnumerable<Ledger> History() => Store.Files(Store.History).Select(Store.Load<Ledger>).OfType<Ledger>();

    /// <summary>The build that published a manifest, with its records if the store remembers them.</summary>
    public Ledger LedgerOf(Manifest manifest) =>
        manifest.IsSameAs(Ledger?.Manifest)
            ? Ledger!
            : Store.Load<Ledger>(Store.HistoryFile(manifest)) ?? Ledger.Of(manifest);

    /// <summary>The build whose files are in the folder. With no manifest to say, it is the last one.</summary>
    public Ledger? PublishedLedger() => Manifest is null ? Ledger : LedgerOf(Manifest);
}
