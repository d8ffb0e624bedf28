using System.Runtime.InteropServices;
using System.Text;
using Cramer.Meshing;
using Cramer.Meshing.Import;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>A Gmsh mesh of one cell's pore space.</summary>
internal sealed class MshFile(Place place, Sheet sheet, ImmutableArray<Vec> translations)
{
    /// <summary>Room for the most triangles that are read. A file is held in memory whole.</summary>
    private const int MostMegabytes = 128;

    // The cases of a sweep nearly always share their lattice.
    private readonly Dictionary<string, Fin<Described<Mesh>>> joined = [];

    public static Fin<MshFile> Read(string path) =>
        UserFile.Read(path, MostMegabytes).Bind(bytes => Parse(path, bytes));

    /// <summary>A file that starts as Gmsh writes it may be binary. Any other has been saved by an editor.</summary>
    public static Fin<MshFile> Parse(string file, byte[] bytes) =>
        bytes is [(byte)'$', not 0, ..]
            ? ParseFields(file, bytes)
            : PlainText.Decode(file, bytes).Bind(text => ParseFields(file, Encoding.UTF8.GetBytes(text.Content)));

    /// <summary>The mesh on the torus. Without a lattice, the file must show its own.</summary>
    public Fin<Described<Mesh>> Join(Lattice? lattice)
    {
        var key = lattice is null ? "" : LatticeReader.FactOf(lattice.A, lattice.B).Value;
        if (joined.TryGetValue(key, out var known)) return known;
        return joined[key] = (lattice is null ? MeshImport.Join(sheet, translations) : MeshImport.Join(sheet, lattice))
            .At(place)
            .Map(imported => new Described<Mesh>(imported.Mesh, FactsOf(imported.Mesh))
            {
                Warnings = [.. imported.Warnings.Select(warning => $"{Path.GetFileName(place.File)}: {warning}")],
            });
    }

    private static Fin<MshFile> ParseFields(string file, byte[] bytes)
    {
        var cursor = new MshCursor(bytes);
        var parser = new MshParser(cursor);
        try
        {
            parser.Read();
        }
        catch (FormatException fault)
        {
            return new Place(file, cursor.IsBinary ? 0 : cursor.Line).Mistake($"{fault.Message}");
        }
        var place = new Place(file);
        const string advice = "Mesh with -2; if the .geo has physical groups, the pore space needs one too.";
        if (parser.Facets.Count == 0) return place.Mistake($"The mesh has no triangles. {advice}");
        return Sheet.Of(parser.Facets).At(place).Map(sheet => new MshFile(place, sheet, [.. parser.Translations]));
    }

    private static ImmutableArray<Fact> FactsOf(Mesh mesh)
    {
        var numbers = new List<double>();
        foreach (var (x, y) in mesh.Vertices) numbers.AddRange(x, y);
        foreach (var (a, b, c) in mesh.Triangles) numbers.AddRange(a, b, c);
        foreach (var (from, to, (i, j), bulge) in mesh.Edges)
        {
            numbers.AddRange(from, to, i, j, bulge.Length);
            foreach (var (x, y) in bulge) numbers.AddRange(x, y);
        }
        var digest = Digest.Short(Digest.Of(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers))));
        var lattice = LatticeReader.FactOf(mesh.Lattice.A, mesh.Lattice.B);
        return [lattice, new Fact("mesh", $"{mesh.Triangles.Length} triangles #{digest}")];
    }
}
