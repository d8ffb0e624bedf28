using Cramer.Meshing;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Tests;

namespace Cramer.Pipeline.Tests.Stages;

public class MeshTablesTests
{
    [Fact]
    public void Phases_and_solids_come_back_as_they_were_stored()
    {
        var plain = Imported("disc-41-order2.msh");
        var marked = new Mesh(
            plain.Lattice,
            plain.Vertices,
            [.. plain.Edges.Select((edge, e) => edge with { Solid = plain.IsWall(e) ? e : null })],
            [.. plain.Triangles.Select((triangle, t) => triangle with { Phase = t % 3 })]);
        var tables = MeshTables.Of(marked).ToDictionary();

        AssertSame(marked, MeshTables.Read(name => tables[name]));
    }

    [Fact]
    public void Tables_without_them_give_pore_and_numbered_walls()
    {
        var mesh = Imported("disc-41-order2.msh");
        var tables = MeshTables.Of(mesh).ToDictionary();
        Table Bare(string name) =>
            new(name, tables[name].Columns.Where(column => column.Name is not ("phase" or "solid")));

        AssertSame(mesh, MeshTables.Read(Bare));
    }

    [Theory]
    [InlineData("disc-41-order2.msh", 1)]
    [InlineData("sealed.msh", 2)]
    [InlineData("channel.msh", 2)]
    public void An_imported_mesh_numbers_its_connected_walls(string file, int walls)
    {
        var mesh = Imported(file);

        Assert.All(mesh.Edges, (edge, e) => Assert.Equal(mesh.IsWall(e), edge.Solid is not null));
        Assert.Equal(Enumerable.Range(0, walls), mesh.Edges.Select(edge => edge.Solid).OfType<int>().Distinct());
    }

    private static Mesh Imported(string file)
    {
        var lattice = file == "channel.msh" ? Lattice.Square(1).ThrowIfFail() : null;
        var path = Repository.PathOf("tests", "meshes", file);
        return MshFile.Read(path).Bind(read => read.Join(lattice, Labelling.AllPore, default)).ThrowIfFail().Value;
    }

    private static void AssertSame(Mesh expected, Mesh actual)
    {
        Assert.Equal<Vec>(expected.Vertices, actual.Vertices);
        Assert.Equal<Triangle>(expected.Triangles, actual.Triangles);
        Assert.Equal(expected.Edges.Select(Straightened), actual.Edges.Select(Straightened));
        Assert.Equal(expected.Edges.SelectMany(edge => edge.Bulge), actual.Edges.SelectMany(edge => edge.Bulge));
    }

    private static Edge Straightened(Edge edge) => edge with { Bulge = [] };
}
