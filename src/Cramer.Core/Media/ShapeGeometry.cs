using Cramer.Geometry;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Media;

/// <summary>Shapes on a lattice. No two touch, so the pore space is one region that connects every way.</summary>
internal sealed class ShapeGeometry : PoreGeometry
{
    private ShapeGeometry(Lattice lattice, Arrangement arrangement)
    {
        Lattice = lattice;
        Arrangement = arrangement;
        Porosity = 1 - arrangement.Obstacles.Sum(obstacle => obstacle.Area) / lattice.Area;
        Symmetry = Motions.Of(arrangement.Lattice, arrangement.Obstacles);
    }

    public Arrangement Arrangement { get; }

    public override Lattice Lattice { get; }

    public override double Porosity { get; }

    public override double PoreLength => Arrangement.PoreLength;

    public override Symmetry Symmetry { get; }

    public override Vec? Channel => null;

    public override int Regions => 1;

    public override bool HasWalls => !Arrangement.Obstacles.IsEmpty;

    public static Fin<ShapeGeometry> Of(Lattice lattice, ImmutableArray<Obstacle> obstacles, bool overlap = false) =>
        Arrangement.Of(lattice, obstacles).Map(arrangement => new ShapeGeometry(lattice, arrangement));

    public override double Share(int phase)
    {
        if (phase == Triangle.Pore) return Porosity;
        var material = Material.Of(Arrangement.Obstacles)[phase - 1];
        return Arrangement.Obstacles.Where(one => one.Material == material).Sum(one => one.Area) / Lattice.Area;
    }

    public override bool IsPore(Vec point) => !Arrangement.Covers(point);

    public override Fin<Mesh> FirstMesh(Settings settings) => Mesher.Mesh(Arrangement, settings);
}
