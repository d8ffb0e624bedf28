using System.Runtime.InteropServices;
using System.Text;
using Cramer.Meshing;
using Cramer.Meshing.Import;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>A Gmsh mesh of one cell.</summary>
internal sealed class MshFile(Place place, Sheet whole, MeshLabels labels, ImmutableArray<Vec> translations)
{
    /// <summary>Room for the most triangles that are read. A file is held in memory whole.</summary>
    private const int MostMegabytes = 128;

    // The cases of a sweep nearly always share their lattice.
    private readonly Dictionary<string, Fin<Described<Mesh>>> joined = [];

    public MeshLabels Labels => labels;

    public static Fin<MshFile> Read(string path) =>
        UserFile.Read(path, MostMegabytes).Bind(bytes => Parse(path, bytes));

    /// <summary>A file that starts as Gmsh writes it may be binary. Any other has been saved by an editor.</summary>
    public static Fin<MshFile> Parse(string file, byte[] bytes)
    {
        if (OtherFormats.Advice(file, bytes) is { } advice) return new Place(file).Mistake($"{advice}");
        return bytes is [(byte)'$', not 0, ..]
            ? ParseFields(file, bytes)
            : PlainText.Decode(file, bytes).Bind(text => ParseFields(file, Encoding.UTF8.GetBytes(text.Content)));
    }

    /// <summary>The pore space on the torus.</summary>
    /// <param name="lattice">The lattice, or null if the file must show its own.</param>
    /// <param name="pore">The labels of the pore space, or none for all of the mesh.</param>
    /// <param name="slits">What to make of slits.</param>
    public Fin<Described<Mesh>> Join(Lattice? lattice, ImmutableArray<int> pore, SlitRule slits)
    {
        var vectors = lattice is null ? "" : LatticeReader.FactOf(lattice.A, lattice.B).Value;
        var key = $"{vectors}; {string.Join(' ', pore)}; {slits}";
        if (joined.TryGetValue(key, out var known)) return known;

        var result =
            from sheet in pore.IsEmpty ? whole : Sheet.Of(whole.Facets.Where(facet => facet.Labels.Any(pore.Contains)))
            let drawn = new DrawnCell(sheet, whole, translations, slits)
            from sewn in lattice is null ? MeshImport.Join(drawn) : MeshImport.Join(drawn, lattice)
            from imported in pore.IsEmpty ? WithAllAsPore(sewn) : sewn
            select new Described<Mesh>(imported.Mesh, FactsOf(imported.Mesh))
            {
                Warnings = [.. imported.Warnings.Select(warning => $"{Path.GetFileName(place.File)}: {warning}")],
            };
        return joined[key] = result.At(place);
    }

    /// <summary>Most meshes with several labels hold a solid too, which must not pass for pore unnoticed.</summary>
    private Fin<Imported> WithAllAsPore(Imported imported)
    {
        if (!labels.Differ) return imported;
        var advice = $"Say which are pore at the top of the study, as in {labels.Example}.";
        if (!imported.HasWalls)
            return place.Mistake($"{labels.Listing} Taken together as pore, they leave no wall. {advice}");
        return labels.MayBeMaterials(whole)
            ? imported with { Warnings = [$"{labels.Listing} All are taken as pore. {advice}", .. imported.Warnings] }
            : imported;
    }

    private static Fin<MshFile> ParseFields(string file, byte[] bytes)
    {
        var cursor = new MshCursor(bytes);
        var parser = new MshParser(cursor, file);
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
        var facets = parser.Facets();
        if (facets.IsEmpty) return place.Mistake($"The mesh has no triangles or quadrangles. {advice}");
        var labels = new MeshLabels(facets, parser.GroupNames, parser.HasGroups);
        return Sheet.Of(facets).At(place).Map(sheet => new MshFile(place, sheet, labels, [.. parser.Translations]));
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
