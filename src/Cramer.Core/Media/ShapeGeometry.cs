using Cramer.Geometry;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Media;

/// <summary>
/// Shapes on a lattice. Unless impermeable ones touch, the solute fills one region that connects every way. If they
/// do, a mesh tells how it connects.
/// </summary>
internal sealed class ShapeGeometry : PlaneGeometry
{
    /// <summary>The settings of the mesh that tells how the pores connect.</summary>
    private static readonly Settings Survey = new();

    private ShapeGeometry(Lattice lattice, Arrangement arrangement, PoreSplit? split)
    {
        Lattice = lattice;
        Arrangement = arrangement;
        Split = split;
        var isPoreOpen = split?.Open.TrianglesOf(Triangle.Pore).Any() ?? arrangement.HasPores;
        var uncovered = 1 - arrangement.Areas.Sum() / lattice.Area;
        Porosity = isPoreOpen ? Math.Max(0, uncovered - SealedShare(Triangle.Pore)) : 0;
        Symmetry = Motions.Of(arrangement.Lattice, arrangement.Obstacles);
    }

    public Arrangement Arrangement { get; }

    public override Lattice Lattice { get; }

    public override PoreSplit? Split { get; }

    public override double Porosity { get; }

    public override double PoreLength => Arrangement.PoreLength;

    public override Symmetry Symmetry { get; }

    public override bool HasWalls => !Arrangement.Obstacles.IsEmpty;

    public static Fin<ShapeGeometry> Of(Lattice lattice, ImmutableArray<Obstacle> obstacles, bool overlap = false) =>
        Arrangement.Of(lattice, obstacles, overlap).Bind(arrangement => MayCutPores(arrangement)
            ? Meshed(arrangement, Survey).Map(split => new ShapeGeometry(lattice, arrangement, split))
            : new ShapeGeometry(lattice, arrangement, null));

    public override double Share(int phase)
    {
        if (phase == Triangle.Pore) return Porosity;
        var material = Material.Of(Arrangement.Obstacles)[phase - 1];
        var area = Arrangement.Areas.Where((_, k) => Arrangement.Obstacles[k].Material == material).Sum();
        return area / Lattice.Area - SealedShare(phase);
    }

    public override bool IsPore(Vec point) => !Arrangement.Covers(point) && !IsSealed(point);

    public override Fin<Mesh> FirstMesh(Settings settings) => Split switch
    {
        null => Mesher.Mesh(Arrangement, settings),
        _ when settings.Tolerance >= Survey.Tolerance => Split.Open,
        _ => Meshed(Arrangement, settings).Map(split => split.Open),
    };

    private static bool MayCutPores(Arrangement arrangement) =>
        arrangement.Obstacles.Any(obstacle => obstacle.Material is null)
            && (arrangement.Borders.IsEmpty || arrangement.Borders.Any(border => !border.IsUncut));

    private static Fin<PoreSplit> Meshed(Arrangement arrangement, Settings settings) =>
        Mesher.Mesh(arrangement, settings).Bind(PoreSplit.Of);

    private double SealedShare(int phase) => Sealed?.Share(phase) ?? 0;
}
