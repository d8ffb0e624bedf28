using System.Xml.Linq;
using Cramer.Figures.Paper;
using Cramer.Figures.Tests.Drawing;
using Cramer.Pipeline.Studies;

namespace Cramer.Figures.Tests.Paper;

public class OtherMediaTests
{
    [Fact]
    public void The_general_kinds_draw_a_lopsided_medium_in_SI_units_with_no_more_than_its_name()
    {
        var folder = Directory.CreateTempSubdirectory("cramer-media-");
        File.WriteAllText(Path.Combine(folder.FullName, "grain.toml"), """
            title = "Grains <b>&</b> | pores"
            diffusivity = 2e-9
            tolerance = 1e-3
            lattice = { kind = "hexagonal", spacing = 1e-5 }
            obstacle = [{ shape = "ellipse", centre = [1e-6, 0], semi_axes = [4.5e-6, 2e-6], angle = 20 }]
            """);
        var grain = StudyFile.Load(Path.Combine(folder.FullName, "grain.toml")).ThrowIfFail();
        var studies = new Dictionary<string, Study> { ["grain"] = grain };
        folder.Delete(recursive: true);
        var items = "geometry rate-map rate-sections concentration front-speed diffusivity eigenfunction".Split(' ')
            .Select(kind => XElement.Parse($"<Figure Include='{kind}' Kind='{kind}' Studies='grain' />"))
            .Select(PaperBuild.Item)
            .ToImmutableArray();

        var build = new PaperBuild(studies, items);

        Assert.All(FigureGraph.Planned(studies, items).ThrowIfFail(), one =>
            Assert.Empty(Legibility.Faults(one.Recipe.Draw(build.Table(one.Item.Name)))));
        var map = build.Table("rate-map");
        Assert.Equal(-map.Reals("xi").Max(), map.Reals("xi").Min());
        Assert.InRange(map.Reals("g").Max() * Math.Pow(1e-5, 2) / 2e-9, 100, 1000);
        Assert.DoesNotContain("<b>&", build.Report);
    }

    [Fact]
    public void The_geometry_of_merged_discs_has_one_outline_and_a_grain_has_its_own()
    {
        var folder = Directory.CreateTempSubdirectory("cramer-media-");
        File.WriteAllText(Path.Combine(folder.FullName, "union.toml"), """
            overlap = true
            obstacle = [
                { shape = "disc", radius = 1 },
                { shape = "disc", centre = [1, 0], radius = 1 },
                { shape = "disc", centre = [3, 0], radius = 1, diffusivity = 2 },
            ]
            """);
        var union = StudyFile.Load(Path.Combine(folder.FullName, "union.toml")).ThrowIfFail();
        folder.Delete(recursive: true);
        var item = PaperBuild.Item(XElement.Parse("<Figure Include='sketch' Kind='geometry' Studies='union' />"));

        var table = new PaperBuild(new Dictionary<string, Study> { ["union"] = union }, [item]).Table("sketch");

        var kinds = table.Integers("part").Zip(table.Texts("kind")).Distinct().Select(part => part.Item2);
        Assert.Equal(["obstacle", "phase 1", "cell", "source"], kinds);
    }
}
