using Cramer.Geometry;
using Cramer.Meshing;
using LanguageExt;

namespace Cramer.Media;

/// <summary>A pore space that triangles fill: a <see cref="ShapeGeometry"/> or a <see cref="MeshGeometry"/>.</summary>
internal abstract class PlaneGeometry : PoreGeometry
{
    /// <summary>Where the permeable grains lie, for the few questions that ask.</summary>
    private readonly Lazy<Fin<Mesh>> phases;

    protected PlaneGeometry() => phases = new(() => FirstMesh(new Settings()));

    /// <summary>The open part and the sealed pores. Null for shapes that cannot cut the pore space.</summary>
    public abstract PoreSplit? Split { get; }

    /// <summary>The pores that are left out of the porosity and of every answer, or null if there are none.</summary>
    public Mesh? Sealed => Split is { Sealed.Triangles.IsEmpty: false } ? Split.Sealed : null;

    public override double TotalPorosity => Porosity + (Sealed?.Share(Triangle.Pore) ?? 0);

    public override Subspace Open => Split?.Connectivity.Channel is { } along ? Subspace.Line(along) : Subspace.Plane;

    public override int Regions => Split?.Connectivity.Regions.Length ?? 1;

    /// <summary>The translation by which the channels repeat, if the pore space connects only that way.</summary>
    public Vec? Period => Split?.Connectivity.Period;

    /// <summary>Whether the solute meets anything impermeable, beside the surfaces of permeable grains.</summary>
    public bool HasSolidWalls => phases.Value.Match(mesh => mesh.WallHalves.Any(), _ => true);

    /// <summary>The coarsest mesh that follows the walls. The solver refines it where its error asks.</summary>
    public abstract Fin<Mesh> FirstMesh(Settings settings);

    public override Fin<int?> GrainAt(Vec point) => phases.Value.Map(mesh =>
        mesh.Locate(point) is var (triangle, _) ? mesh.Triangles[triangle].Phase : (int?)null);

    public override bool IsSealed(Vec point) => Sealed?.Locate(point) is not null;

    public override double HoldingTime(ImmutableArray<Material> materials) =>
        phases.Value.Match(mesh => Grains.HoldingTime(mesh, materials), _ => 0);

    /// <summary>Whether two points lie in separate channels, or in separate images of one.</summary>
    public bool Separates(Vec one, Vec other) =>
        ChannelAt(one) is { } first && ChannelAt(other) is { } second && first != second;

    /// <summary>The channel that holds a point, and which of its images, counted across the channels.</summary>
    private (int Region, double Image)? ChannelAt(Vec point)
    {
        if (Period is not { } period || Split!.Open.Locate(point) is not var (triangle, reference)) return null;
        var (number, region) = Split.Connectivity.Regions.Index().First(one => one.Item.Triangles.Contains(triangle));
        var cell = region.Cells[region.Triangles.IndexOf(triangle)];
        var laidOut = Split.Open.Map(triangle).At(reference.X, reference.Y) + Split.Open.Lattice.Shift(cell);
        return (number, Math.Round(period.Cross(point - laidOut) / Lattice.Area));
    }
}
