using Cramer.Geometry;
using Cramer.Media;
using Cramer.Pipeline.Stages;

namespace Cramer.Tests.Studies;

/// <summary>The keys overlap, diffusivity and partition, and the table [[phase]].</summary>
public class MaterialKeyTests : StudyFolder
{
    private const string Disc = "[[obstacle]]\nshape = 'disc'\nradius = 1\n";
    private const string Fibre = "[[phase]]\nlabel = 'fibre'\n";
    private const string FreeDiscs = "overlap = true\n[[obstacle]]\nshape = 'discs'\ncount = 12\narea_fraction = 'f'\n";

    private static string Mesh =>
        $"mesh = '{Repository.PathOf("tests", "meshes", "fibre-order6.msh")}'\nlattice.kind = 'square'\n";

    [Fact]
    public void Keys_at_their_defaults_leave_a_medium_its_identity() =>
        Assert.Equal(Identity(Valid(Disc)), Identity(Valid($"overlap = false\n{Disc}diffusivity = 0\npartition = 2")));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_material_of_a_sweep_has_matrices_of_its_own(bool isMeshed)
    {
        var part = isMeshed ? Mesh + Fibre : Disc;
        var study = Valid($"""
            diffusivity = "pores"
            {part}diffusivity = "inside"
            partition = "m"
            [parameters]
            pores = [1, 2]
            inside = [0.5, 4]
            m = [1, 3]
            """);

        Assert.All(study.Cases, one => Assert.Equal(
            [new Material(one.Values["pores"], 1), new Material(one.Values["inside"], one.Values["m"])],
            one.Medium.Materials.ToArray()));
        var parameters = study.Cases.Select(one => new MediumStages("", study, one).Assemble.Parameters);
        Assert.Equal(8, parameters.Select(facts => string.Join("; ", facts)).Distinct().Count());
    }

    [Fact]
    public void A_phase_keeps_its_curved_outline_and_is_solid_at_zero()
    {
        var cases = Valid($"{Mesh}{Fibre}diffusivity = 'd'\n[parameters]\nd = [0, 2]").Cases;
        var (solid, permeable) = (cases[0].Medium, cases[1].Medium);
        var disc = 2.5 * 2.5 / (4 * Math.PI);

        Assert.False(solid.HasGrains);
        Assert.Equal(1 - disc, solid.Porosity, 1e-8);
        Assert.Equal(1 - disc, permeable.Porosity, 1e-8);
        Assert.Equal(disc, permeable.Geometry.Share(1), 1e-8);
    }

    [Fact]
    public void Quadrangles_with_two_sides_on_a_round_phase_do_not_fold()
    {
        var file = Repository.PathOf("tests", "meshes", "two-materials-22.msh");
        var medium = Valid($"mesh = '{file}'\n{Fibre}diffusivity = 2").Cases[0].Medium;

        Assert.Equal(Math.PI / 16, medium.Geometry.Share(1), 1e-4);
    }

    [Theory]
    [InlineData("fibre", 0.4973592)]
    [InlineData("matrix", 0.5026408)]
    public void The_outlines_of_a_phase_enclose_its_area(string label, double share)
    {
        var medium = Valid($"{Mesh}[[phase]]\nlabel = '{label}'\ndiffusivity = 2").Cases[0].Medium;
        var mesh = ((MeshGeometry)medium.Geometry).Mesh;

        var outlines = SolidOutlines.Of(mesh, triangle => triangle.Phase == 1, OutlineKinds.OfPhase(1));

        Assert.Equal(share, -outlines.Sum(one => PolygonOutline.SignedArea(one.Points)) / medium.Lattice.Area, 1e-3);
    }

    [Theory]
    [InlineData(Disc + "partition = 3", "line 4: partition needs a diffusivity")]
    [InlineData(Disc + "diffusivity = -1", "line 4: diffusivity must be 0, or from 1e-6 to 1e6 times")]
    [InlineData("diffusivity = 1e-9\n" + Disc + "diffusivity = 1", "line 5: diffusivity must be 0, or from")]
    [InlineData(Disc + "diffusivity = 1\npartition = 0", "line 5: partition must be from 1e-6 to 1e6, not 0")]
    [InlineData("overlap = 2\n" + Disc, "line 1: overlap must be true or false")]
    [InlineData(Disc + "overlap = true", "It belongs at the top of the file")]
    [InlineData(Disc + Fibre + "diffusivity = 1", "phase describes a mesh")]
    public void A_mistake_with_shapes_is_named(string study, string expected) =>
        Assert.Contains(expected, Assert.Single(Mistakes(study)));

    [Theory]
    [InlineData(Fibre + "partition = 3", "The phase needs diffusivity")]
    [InlineData("[[phase]]\ndiffusivity = 3", "The phase needs label")]
    [InlineData("[[phase]]\nlabel = 'glass'\ndiffusivity = 3", "No part of the mesh has the label \"glass\"")]
    [InlineData("pore = [1, 2]\n" + Fibre + "diffusivity = 3", "line 5: This label covers a part that pore also")]
    [InlineData(Fibre + "diffusivity = 3\n" + Fibre + "diffusivity = 4", "the phase on line 4 fills with another")]
    [InlineData("[[phase]]\nlabel = [1, 2]\ndiffusivity = 3", "The phases leave no pore space")]
    [InlineData("overlap = true\npore = 1", "overlap describes obstacles")]
    public void A_mistake_with_a_mesh_is_named(string keys, string expected) =>
        Assert.Contains(expected, Assert.Single(Mistakes(Mesh + keys)));

    [Fact]
    public void Free_discs_cover_the_fraction_that_was_asked_for()
    {
        var lattice = Lattice.Square(1).ThrowIfFail();
        var discs = Packing.FreeDiscs(lattice, count: 2000, areaFraction: 0.6, seed: 3).ThrowIfFail();
        var centres = discs.Select(disc => new Vec(disc.Numbers[0], disc.Numbers[1])).ToArray();
        var radius = discs[0].Numbers[2];
        bool IsCovered(Vec point) => centres.Any(centre => double.Hypot(
            Math.IEEERemainder(point.X - centre.X, 1), Math.IEEERemainder(point.Y - centre.Y, 1)) < radius);

        var covered = Enumerable.Range(0, 1600).Count(k => IsCovered(new Vec(k % 40, k / 40) / 40));

        // Three standard deviations of so many independent points.
        Assert.Equal(0.6, covered / 1600.0, 0.037);
    }

    [Fact]
    public void A_blocked_case_costs_a_sweep_no_other()
    {
        var study = Valid($"{FreeDiscs}[parameters]\nf = [0.95, 0.2, 0.96, 0.97, 0.98, 0.3]");

        Assert.Equal([0.2, 0.3], study.Cases.Select(one => one.Values["f"]));
        Assert.Contains("blocked in 4 of the 6 cases", study.Warnings[0]);
        Assert.Contains("f = 0.95; f = 0.96", study.Warnings[0]);
        Assert.Contains("does not connect", Assert.Single(Mistakes($"{FreeDiscs}[parameters]\nf = 0.95")));
    }
}
