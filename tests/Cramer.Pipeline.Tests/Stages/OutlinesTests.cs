using Cramer.Geometry;
using Cramer.Media;
using Cramer.Pipeline.Stages;
using Cramer.Pipeline.Studies;
using Cramer.Tests;

namespace Cramer.Pipeline.Tests.Stages;

public sealed class OutlinesTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("disc-41-order5.msh", "obstacle")]
    [InlineData("rhombus-order4.msh", "obstacle")]
    [InlineData("sealed.msh", "obstacle")]
    [InlineData("channel.msh", "strip")]
    public void The_outlines_enclose_the_solid(string mesh, string kind)
    {
        var path = Path.Combine(folder.FullName, "study.toml");
        var lattice = kind == "strip" ? "[lattice]\nspacing = 1" : "";
        File.WriteAllText(path, $"mesh = '{Repository.PathOf("tests", "meshes", mesh)}'\n{lattice}");
        var medium = StudyFile.Load(path).ThrowIfFail().Cases[0].Medium;

        var solid = Assert.Single(SolidOutlines.Of(((MeshGeometry)medium.Geometry).Mesh));

        Assert.Equal(kind, solid.Kind);
        Assert.Equal(1 - medium.Porosity, -PolygonOutline.SignedArea(solid.Points) / medium.Lattice.Area, 1e-3);
    }
}
