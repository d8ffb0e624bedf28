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

    /// <summary>One facet for each set of labels.</summary>
    private readonly Facet[] samples = [.. whole.Facets.DistinctBy(KeyOf)];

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

    /// <summary>The pore space and the permeable phases, on the torus.</summary>
    /// <param name="lattice">The lattice, or null if the file must show its own.</param>
    /// <param name="labelling">What each label stands for.</param>
    /// <param name="slits">What to make of slits.</param>
    public Fin<Described<Mesh>> Join(Lattice? lattice, Labelling labelling, SlitRule slits)
    {
        var vectors = lattice is null ? "" : LatticeReader.FactOf(lattice.A, lattice.B).Value;
        var key = $"{vectors}; {labelling.Division}; {slits}";
        var phases = PhasesOfLabels(labelling);
        if (phases.IsSucc && joined.TryGetValue(key, out var known)) return known;

        var result =
            from sheet in phases.Bind(Entered)
            let drawn = new DrawnCell(sheet, whole, translations, slits)
            from sewn in lattice is null ? MeshImport.Join(drawn) : MeshImport.Join(drawn, lattice)
            from imported in labelling.Pore.IsEmpty ? WithRestAsPore(sewn, sheet, labelling) : sewn
            select new Described<Mesh>(imported.Mesh, FactsOf(imported.Mesh))
            {
                Warnings = [.. imported.Warnings.Select(warning => $"{Path.GetFileName(place.File)}: {warning}")],
            };
        return phases.IsSucc ? joined[key] = result.At(place) : result;
    }

    private static string KeyOf(Facet facet) => string.Join(' ', facet.Labels);

    /// <summary>The phase of each set of labels that a facet bears. A solid has none.</summary>
    private Fin<Dictionary<string, Option<int>>> PhasesOfLabels(Labelling labelling) =>
        Checked.Each(samples, facet => labelling.PhaseOf(facet.Labels).Map(phase => (KeyOf(facet), phase)))
            .Map(pairs => pairs.ToDictionary());

    /// <summary>The facets that the solute can enter, each with its phase.</summary>
    private Fin<Sheet> Entered(Dictionary<string, Option<int>> phases)
    {
        if (phases.Values.All(phase => phase == Triangle.Pore)) return whole;
        if (!phases.Values.Any(phase => phase == Triangle.Pore))
            return place.Mistake(
                $"The phases leave no pore space. Leave one out: it then has the diffusivity at the top of the study.");
        return Sheet.Of(whole.Facets.SelectMany(facet => phases[KeyOf(facet)].Map(k => facet with { Phase = k })));
    }

    private Fin<Imported> WithRestAsPore(Imported imported, Sheet sheet, Labelling labelling)
    {
        if (labelling.Phases.IsEmpty) return WithAllAsPore(imported);
        var pores = sheet.Facets.Where(facet => facet.Phase == Triangle.Pore).DistinctBy(KeyOf);
        var warning = $"{labels.Listing} All that no phase names is taken as pore. "
            + "If some is solid, say which are pore at the top of the study.";
        return pores.Count() > 1 ? imported with { Warnings = [warning, .. imported.Warnings] } : imported;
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
        if (mesh.Triangles.Any(triangle => triangle.Phase != Triangle.Pore))
            numbers.AddRange(mesh.Triangles.Select(triangle => (double)triangle.Phase));
        var digest = Digest.Short(Digest.Of(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers))));
        var lattice = LatticeReader.FactOf(mesh.Lattice.A, mesh.Lattice.B);
        return [lattice, new Fact("mesh", $"{mesh.Triangles.Length} triangles #{digest}")];
    }
}
