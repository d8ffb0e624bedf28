using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;

namespace Cramer.Figures.Studies;

/// <summary>A picture, NAME.svg, and the table of exactly what it plots, NAME.csv.</summary>
/// <param name="Name">The stem of both files.</param>
/// <param name="Data">The numerical stage, which publishes the table.</param>
/// <param name="Output">The table's name in that stage.</param>
/// <param name="Picture">The stage that draws.</param>
internal sealed record Exhibit(string Name, Stage Data, string Output, Stage Picture)
{
    public ImmutableArray<Stage> Stages => [Data, Picture];

    /// <summary>Whether the table is too large for a report to hold.</summary>
    public bool IsBulky { get; init; }

    /// <param name="prefix">Goes before the stage's name and the files'.</param>
    /// <param name="name">The stem of both files.</param>
    /// <param name="data">The numerical stage.</param>
    /// <param name="output">The table's name in that stage.</param>
    /// <param name="draw">Is given a way to read any table of that stage, and nothing else that can change.</param>
    public static Exhibit OfSeveral(
        string prefix, string name, Stage data, string output, Func<Func<string, Table>, Figure> draw)
    {
        var picture = new Stage($"{prefix}figure-{name}", StageKind.Figures, context =>
            new StageResult(("picture", new Document(draw(table => context.Table(data, table)).ToSvg()))))
        {
            Inputs = [data],
            Published = [new("picture", $"{prefix}{name}.svg")],
        };
        return new Exhibit(name, data with { Published = [new(output, $"{prefix}{name}.csv")] }, output, picture);
    }

    /// <summary>The same, for a picture of the published table alone.</summary>
    public static Exhibit Of(string prefix, string name, Stage data, string output, Func<Table, Figure> draw) =>
        OfSeveral(prefix, name, data, output, read => draw(read(output)));

    /// <summary>The same, if its drawing also depends on whether its centre may drift.</summary>
    public Exhibit Drifting(bool drifts) =>
        drifts ? this with { Picture = Picture with { Parameters = [new("centre", "drift")] } } : this;

    public Table Table(IStageContext context) => context.Table(Data, Output);
}
