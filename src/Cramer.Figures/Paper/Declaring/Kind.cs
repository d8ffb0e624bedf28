using Cramer.Figures.Drawing;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Stages.Paper;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Figures.Paper;

/// <summary>A kind of Figure item: the metadata that it takes, and how it is made.</summary>
internal sealed record Kind(string Name, ImmutableArray<Key> Keys, Func<Declaration, Fin<Recipe>> Plan)
{
    public const string Studies = "Studies";

    /// <summary>The metadata that name studies. Each is required.</summary>
    public ImmutableArray<string> Roles { get; init; } = [Studies];

    /// <summary>The models that it can compare with; none if it takes no Models.</summary>
    public ImmutableArray<Model> Models { get; init; } = [];

    /// <summary>How many media one role may name. The default suits a panel each.</summary>
    public int MostMedia { get; init; } = 12;

    /// <summary>Whether its media may lie on a grid.</summary>
    public bool TakesGrids { get; init; }

    /// <summary>Every name that its items may carry.</summary>
    public ImmutableArray<string> Metadata =>
    [
        "Kind", "Title", "Caption", "Heading",
        .. Roles,
        .. Keys.Select(key => key.Name),
        .. Models.IsEmpty ? [] : new[] { "Models" },
    ];
}

/// <summary>Stages to read, the table to make of them, and the picture to make of that table.</summary>
/// <param name="Inputs">The numerical stages.</param>
/// <param name="Tabulate">Gathers what is plotted.</param>
/// <param name="Draw">Sees only the published digits. Null for an item that is a table alone.</param>
internal sealed record Recipe(
    ImmutableArray<Stage> Inputs, Func<IStageContext, Table> Tabulate, Func<Table, Figure>? Draw)
{
    /// <summary>What the recipe uses beyond its item's metadata and its inputs.</summary>
    public ImmutableArray<Fact> Parameters { get; init; } = [];

    /// <summary>Sentences that end the caption. Like the picture, they see only the published digits.</summary>
    public Func<Table, string>? Findings { get; init; }

    /// <summary>The common case: a stage for each medium, their tables stacked, and panels for each.</summary>
    public static Recipe ByMedium(
        Declaration item,
        Func<Subject, Stage> compute,
        Func<IStageContext, Stage, Table> read,
        Func<Subject, Table, IEnumerable<Panel>> draw)
    {
        ImmutableArray<Stage> stages = [.. item.Subjects.Select(compute)];
        Table RowsOf(IStageContext context, Subject subject, Stage stage) =>
            read(context, stage).Labelled(Column.Text("medium", "The study, and the case of a sweep", [subject.Name]));
        Table Stacked(IStageContext context) =>
            Rows.Stack([.. item.Subjects.Zip(stages, (subject, stage) => RowsOf(context, subject, stage))]);
        Figure Picture(Table table)
        {
            var panelsByMedium = item.Subjects.Zip(table.Split("medium"), draw);
            return new Figure([.. panelsByMedium.SelectMany(panels => panels)]).Aligned();
        }
        return new(stages, Stacked, Picture);
    }
}
