using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Storage;

internal enum Condition
{
    Intact,
    Missing,
    Damaged,
}

/// <summary>
/// Artefacts by the hash of their content, and records by the hash of what was asked. Every file is written whole or
/// not at all, and checked whenever it is read. Files are named relative to the root, with forward slashes.
/// Any number of processes may add to one store at once, each in a <see cref="Turn"/> for computing.
/// </summary>
internal sealed class Store(string root)
{
    public const string Artefacts = "artefacts";
    public const string Records = "records";
    public const string History = "history";
    public const string Scratch = "scratch";
    public const string Turns = "turns";
    public const string StampFile = "format.json";
    public const string LedgerFile = "current.json";

    /// <summary>A scratch file lasts for seconds, so one this old is abandoned, whatever the clocks say.</summary>
    private static readonly TimeSpan ScratchLifetime = TimeSpan.FromDays(1);

    public string Root => root;

    public static string RecordFile(string key) => $"{Records}/{key}.json";

    public static string HistoryFile(Manifest manifest) => $"{History}/{Digest.Of(manifest.Bytes())}.json";

    public string PathOf(string file) => Path.GetFullPath(Path.Combine(root, file));

    /// <summary>Readies the store for writing, and clears away the scratch files that dead processes left.</summary>
    public void Prepare()
    {
        foreach (var path in Files(Scratch).Select(PathOf).Where(IsAbandoned))
            Disk.Discard(path);
        if (!File.Exists(PathOf(".gitignore")))
            Write(".gitignore", file => file.Write("*\n"u8));
        Save(StampFile, Stamp.Current);
    }

    /// <summary>Our own files in one of the store's folders: those that are named by a hash.</summary>
    public IEnumerable<string> Files(string folder) =>
        (Directory.Exists(PathOf(folder)) ? Directory.GetFiles(PathOf(folder)) : [])
            .Where(path => IsHashOrGuid(Path.GetFileNameWithoutExtension(path)))
            .Select(path => $"{folder}/{Path.GetFileName(path)}")
            .Order(StringComparer.Ordinal);

    public Condition Check(string file) => Disk.Read(
        PathOf(file), stream => IsIntact(stream, file) ? Condition.Intact : Condition.Damaged, Condition.Missing);

    /// <summary>Null where the file is missing or damaged.</summary>
    public T? Load<T>(string file)
        where T : class =>
        Disk.Read(PathOf(file)) is { } bytes ? StoredJson.Unsealed<T>(bytes, Path.GetFileName(file)) : null;

    /// <summary>Leaves the file alone if it already holds the value.</summary>
    public void Save<T>(string file, T value)
    {
        var bytes = StoredJson.Sealed(value, Path.GetFileName(file));
        if (!bytes.AsSpan().SequenceEqual(Disk.Read(PathOf(file))))
            Write(file, stream => stream.Write(bytes));
    }

    public StoredOutput Put(string name, Artefact artefact)
    {
        var output = new StoredOutput(name, artefact.Hash(), artefact is Table);
        if (Check(output.File()) != Condition.Intact)
            Write(output.File(), stream => Encode(artefact, stream, Path.GetFileName(output.File())));
        return output;
    }

    /// <summary>Throws rather than give anything but what was put.</summary>
    public Artefact Get(StoredOutput output)
    {
        var path = PathOf(output.File());
        return Disk.Read(path, stream => Decode(output, stream), absent: null)
            ?? throw new IOException($"{path} was removed or damaged while in use. The next run will rebuild it.");
    }

    /// <summary>A file, inside the store or not, that is ready to be put in place.</summary>
    public PendingFile Draft(string path, Action<Stream> write) => PendingFile.In(PathOf(Scratch), path, write);

    public void Write(string file, Action<Stream> write)
    {
        using var draft = Draft(PathOf(file), write);
        draft.Commit();
    }

    private static bool IsAbandoned(string path) =>
        OwnedName.OwnerHasEnded(path) || DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > ScratchLifetime;

    private static Artefact? Decode(StoredOutput output, Stream stream)
    {
        if (!IsIntact(stream, output.File())) return null;
        stream.Position = 0;
        return output.IsTable
            ? ParquetTable.Read(stream)
            : new Document(ImmutableCollectionsMarshal.AsImmutableArray(Disk.ReadAll(stream)));
    }

    private static bool IsHashOrGuid(string name) => name.Length is 64 or 32 && name.All(char.IsAsciiHexDigitLower);

    private static void Encode(Artefact artefact, Stream stream, string name)
    {
        if (artefact is Table table)
        {
            ParquetTable.Write(table, stream);
            Seal.Apply(stream, name);
        }
        else
            stream.Write(((Document)artefact).Bytes.AsSpan());
    }

    // A document's name is the hash of its bytes, so it needs no seal.
    private static bool IsIntact(Stream stream, string file) =>
        Path.GetExtension(file) == ".bin"
            ? Convert.ToHexStringLower(SHA256.HashData(stream)) == Path.GetFileNameWithoutExtension(file)
            : Seal.Holds(stream, Path.GetFileName(file));
}
