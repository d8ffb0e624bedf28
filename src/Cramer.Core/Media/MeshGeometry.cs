using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Media;

/// <summary>A user's own mesh of the pore space, which connects from cell to cell in at least one direction.</summary>
internal sealed class MeshGeometry : PoreGeometry
{
    private MeshGeometry(Mesh mesh, Connectivity connectivity)
    {
        Mesh = mesh;
        Porosity = mesh.Area / mesh.Lattice.Area;
        Channel = connectivity.Channel;
        Regions = connectivity.Regions.Length;
    }

    public Mesh Mesh { get; }

    public override Lattice Lattice => Mesh.Lattice;

    public override double Porosity { get; }

    public override double PoreLength => Lattice.LengthPer(Mesh.Holes);

    /// <summary>No rotation or reflection of a mesh is looked for.</summary>
    public override Symmetry Symmetry => Symmetry.Reciprocity;

    public override Vec? Channel { get; }

    public override int Regions { get; }

    public override bool HasWalls => Mesh.WallHalves.Any();

    public static Fin<MeshGeometry> Of(Mesh mesh) =>
        mesh.Connectivity is { Rank: > 0 } connectivity
            ? new MeshGeometry(mesh, connectivity)
            : Failure.BadInput(
                $"The pore space does not connect from cell to cell in any direction, so nothing spreads.");

    public override double Share(int phase) => Enumerable.Range(0, Mesh.Triangles.Length)
        .Where(triangle => Mesh.Triangles[triangle].Phase == phase)
        .Sum(triangle => Mesh.Map(triangle).Area) / Lattice.Area;

    public override bool IsPore(Vec point) => Mesh.Locate(point) is not null;

    public override Fin<Mesh> FirstMesh(Settings settings) => Mesh;
}
