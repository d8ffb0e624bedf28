namespace Cramer.Pipeline.Studies;

/// <summary>What to tell someone whose mesh is in a format that is not read.</summary>
internal static class OtherFormats
{
    private static readonly string[] Geometries = [".geo", ".geo_unrolled", ".step", ".stp", ".brep", ".iges", ".igs"];

    private static readonly string[] ReadByGmsh =
        [".vtk", ".mesh", ".unv", ".stl", ".bdf", ".nas", ".med", ".cgns", ".ply2", ".diff", ".wrl", ".msh1", ".msh3"];

    private static readonly string[] ReadByMeshio =
    [
        ".vtu", ".xdmf", ".xmf", ".xml", ".inp", ".e", ".exo", ".ex2", ".obj", ".off", ".ply", ".su2", ".vol", ".meshb",
        ".h5m", ".mdpa", ".avs", ".tec", ".fem",
    ];

    /// <summary>The advice for a file that is not MSH, if its name or its first bytes show what it is.</summary>
    public static string? Advice(string file, ReadOnlySpan<byte> bytes)
    {
        if (bytes.IndexOf("$MeshFormat"u8) >= 0) return null;
        if (bytes.IsEmpty) return "The file is empty.";
        var extension = Path.GetExtension(file).ToLowerInvariant();
        if (Geometries.Contains(extension))
            return $"This is a geometry, not a mesh. Mesh it with: gmsh {Source(file)} -2 -order 4 -o {Target(file)}";
        if (bytes.StartsWith("$NOD"u8)) return $"MSH version 1 is not read. {ByGmsh(file)}";
        if (bytes.StartsWith("("u8)) return $"This is a Fluent mesh, not a Gmsh one. {ByMeshio(file, "ansys")}";

        const string foreign = "Only Gmsh's MSH format is read.";
        if (extension is ".mphtxt" or ".mphbin")
            return $"{foreign} Export the mesh from COMSOL as NASTRAN. {ByGmsh(Path.ChangeExtension(file, ".nas"))}";
        if (ReadByGmsh.Contains(extension)) return $"{foreign} {ByGmsh(file)}";
        return ReadByMeshio.Contains(extension) ? $"{foreign} {ByMeshio(file)}" : null;
    }

    public static string ByGmsh(string file) =>
        $"Convert it with: gmsh {Source(file)} -save -format msh22 -o {Target(file)}";

    public static string ByMeshio(string file, string? format = null) =>
        $"Convert it with: meshio convert {Source(file)} {Target(file)} --output-format gmsh22 --ascii"
        + (format is null ? "" : $" --input-format {format}");

    private static string Source(string file) => ForShell(Path.GetFileName(file));

    private static string Target(string file)
    {
        var isTaken = Path.GetExtension(file).Equals(".msh", StringComparison.OrdinalIgnoreCase);
        return ForShell(Path.GetFileNameWithoutExtension(file) + (isTaken ? "-converted.msh" : ".msh"));
    }

    private static string ForShell(string name) =>
        name.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_') ? name : $"'{name.Replace("'", @"'\''")}'";
}
