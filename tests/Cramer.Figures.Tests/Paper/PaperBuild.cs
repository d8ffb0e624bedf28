using System.Xml.Linq;
using Cramer.Figures.Paper;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Studies;
using Cramer.Pipeline.Tables;
using Cramer.Tests;

namespace Cramer.Figures.Tests.Paper;

/// <summary>Figure items, built from an empty store.</summary>
internal sealed class PaperBuild
{
    private static readonly Lazy<PaperBuild> Declared = new(() => new(Studies, Items));

    public PaperBuild(IReadOnlyDictionary<string, Study> studies, ImmutableArray<FigureItem> items)
    {
        var folder = Directory.CreateTempSubdirectory("cramer-paper-");
        try
        {
            var outcomes = FigureGraph.Of(studies, items).Bind(stages => StageGraph.Of(stages))
                .Bind(graph => Runner.Run(graph, folder.FullName, new RunSettings())).ThrowIfFail();
            var store = ResultsFolder.StoreIn(folder.FullName);
            Outputs = [.. from outcome in outcomes
                          from output in outcome.Record.Outputs
                          select (outcome.Stage, output.Name, store.Get(output))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>What pipeline/ declares. It is built once for all the tests.</summary>
    public static PaperBuild Paper => Declared.Value;

    public static IReadOnlyDictionary<string, Study> Studies { get; } = Directory
        .GetFiles(Repository.PathOf("pipeline", "media"), "*.toml")
        .ToDictionary(Path.GetFileNameWithoutExtension, path => StudyFile.Load(path).ThrowIfFail());

    public static ImmutableArray<FigureItem> Items { get; } =
        [.. XElement.Load(Repository.PathOf("pipeline", "Paper.props")).Descendants("Figure").Select(Item)];

    public ImmutableArray<(Stage Stage, string Name, Artefact Value)> Outputs { get; }

    public string Report => ((Document)Outputs.Single(output => output.Stage.Name == "README").Value).Text;

    /// <summary>As in MSBuild, metadata may be attributes or child elements.</summary>
    public static FigureItem Item(XElement figure)
    {
        var attributes = figure.Attributes()
            .Where(one => one.Name != "Include")
            .Select(one => new Fact(one.Name.LocalName, one.Value));
        var children = figure.Elements().Select(one => new Fact(one.Name.LocalName, one.Value));
        return new(figure.Attribute("Include").Value, [.. attributes, .. children]);
    }

    public Table Table(string figure)
    {
        var outputs = Outputs.Where(output => output.Stage.Name == $"figures/{figure}");
        return (Table)outputs.Single(output => output.Name == FigureGraph.TableOutput).Value;
    }
}
