using System.Text;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Diffing;

/// <summary>
/// One side of a comparison: the files of a results folder, now or at a commit, and what the store knows of them.
/// </summary>
internal sealed class Edition(Ledger ledger, Store store, Func<string, byte[]?> read)
{
    public Ledger Ledger => ledger;

    public static Fin<Edition> InFolder(string path) => ResultsFolder.OpenExisting(path).Bind<Edition>(folder =>
    {
        if (folder.PublishedLedger() is { } ledger) return new Edition(ledger, folder.Store, folder.Read);
        var manifest = Path.Combine(path, Manifest.FileName);
        return Failure.BadInput($"{manifest} is missing or damaged. Build again to mend it.");
    });

    public static Fin<Edition> InGit(string path, string revision) =>
        from folder in ResultsFolder.OpenExisting(path)
        from git in Git.In(folder.Root)
        from blobs in git.Files(revision)
        from edition in Disk.Reading(path, () =>
            AtCommit(folder, revision, file => blobs.TryGetValue(file, out var blob) ? git.Read(file, blob) : null))
        select edition;

    /// <summary>A published file's bytes; null where it is missing.</summary>
    public byte[]? Read(PublishedFile? file) => file is null ? null : read(file.Path);

    /// <summary>A stage's output with every digit; null unless it is a table that the store holds intact.</summary>
    public Table? Stored(string stage, string output) =>
        Address(stage, output) is { IsTable: true } address && store.Check(address.File()) == Condition.Intact
            ? (Table)store.Get(address)
            : null;

    public StoredOutput? Address(string stage, string output) =>
        ledger.Record(stage)?.Outputs.FirstOrDefault(stored => stored.Name == output);

    /// <summary>A published table as it was printed. Null where the text has been mangled beyond reading.</summary>
    public static Table? Printed(Schema schema, byte[] csv)
    {
        if (Csv.Read(Encoding.UTF8.GetString(csv).TrimStart('\uFEFF')) is not [var header, .. var rows]
            || header.Distinct().Count() != header.Count
            || rows.Any(row => row.Count != header.Count))
        {
            return null;
        }

        return new Table(schema.Description, header.Select((name, index) =>
        {
            var heading = schema.Columns.FirstOrDefault(column => Csv.Inert(column.Name) == name);
            var numbers = rows.Select(row => Numeral.Read(row[index])).ToList();
            return heading?.Type == ColumnType.Text || numbers.Contains(null)
                ? Column.Text(heading?.Name ?? name, "", rows.Select(row => row[index]))
                : Column.Real(heading?.Name ?? name, "", numbers.Select(number => number!.Value), heading?.Precision);
        }));
    }

    private static Fin<Edition> AtCommit(ResultsFolder folder, string revision, Func<string, byte[]?> read)
    {
        var json = read(Manifest.FileName);
        return
            from format in Stamp.Admit(json, $"{Manifest.FileName} at {revision}")
            from manifest in json is null ? Manifest.Empty : Committed(json, revision)
            select new Edition(folder.LedgerOf(manifest), folder.Store, read);
    }

    // A merge breaks the seal, and git has its own hashes.
    private static Fin<Manifest> Committed(byte[] json, string revision) =>
        StoredJson.Read<Manifest>(json) is { } manifest
            ? manifest
            : Failure.BadInput($"{Manifest.FileName} at {revision} is damaged.");
}
