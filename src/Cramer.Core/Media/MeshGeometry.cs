using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Media;

/// <summary>A user's own mesh of the pore space, which connects from cell to cell in at least one direction.</summary>
internal sealed class MeshGeometry : PlaneGeometry
{
    private MeshGeometry(PoreSplit split, double? poreLength)
    {
        Split = split;
        Porosity = Mesh.Share(Triangle.Pore);
        PoreLength = poreLength ?? Lattice.LengthPer(MeshPart.Of(Mesh, Mesh.TrianglesOf(Triangle.Pore)).Holes);
    }

    public override PoreSplit Split { get; }

    public Mesh Mesh => Split.Open;

    public override Lattice Lattice => Mesh.Lattice;

    public override double Porosity { get; }

    public override double PoreLength { get; }

    /// <summary>No rotation or reflection of a mesh is looked for.</summary>
    public override Symmetry Symmetry => Symmetry.Reciprocity;

    public override bool HasWalls => Mesh.WallHalves.Any() || Mesh.Triangles.Any(one => one.Phase != Triangle.Pore);

    public static Fin<MeshGeometry> Of(Mesh mesh, double? poreLength = null) =>
        PoreSplit.Of(mesh).Map(split => new MeshGeometry(split, poreLength));

    public override double Share(int phase) => Mesh.Share(phase);

    public override bool IsPore(Vec point) =>
        Mesh.Locate(point) is var (triangle, _) && Mesh.Triangles[triangle].Phase == Triangle.Pore;

    public override Fin<Mesh> FirstMesh(Settings settings) => Mesh;
}
