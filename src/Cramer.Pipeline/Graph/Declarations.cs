namespace Cramer.Pipeline.Graph;

/// <summary>
/// All that a graph is made from: a project's Study and Figure items, or the arguments of `cramer run`.
/// </summary>
/// <param name="Studies">The one study of `cramer run` has an empty name, so its results are in no subfolder.</param>
/// <param name="Figures">Figures that draw on the studies.</param>
/// <param name="Set">NAME=VALUE, in place of the studies' own parameters.</param>
/// <param name="Tolerance">In place of the studies' own.</param>
/// <param name="Formats">What figures are wanted besides SVG.</param>
internal sealed record Declarations(
    ImmutableArray<StudyItem> Studies,
    ImmutableArray<FigureItem> Figures,
    ImmutableArray<string> Set,
    double? Tolerance,
    ImmutableArray<string> Formats);

/// <summary>A project's Study and Figure items, as the MSBuild task hands them over.</summary>
internal sealed record ProjectItems(ImmutableArray<StudyItem> Studies, ImmutableArray<FigureItem> Figures);

/// <summary>A study file.</summary>
/// <param name="Name">
/// What figures call it: the file's name without its extension, unless the item gives a Name.
/// </param>
/// <param name="Path">Where to read it.</param>
/// <param name="Report">Whether it gets tables, figures and a report of its own, or only feeds Figure items.</param>
internal sealed record StudyItem(string Name, string Path, bool Report);

/// <summary>A figure, with the metadata of its item in order of name.</summary>
internal sealed record FigureItem(string Name, ImmutableArray<Fact> Metadata)
{
    /// <summary>Metadata by name, in any letter case; null where there is none.</summary>
    public string? this[string name] =>
        Metadata.FirstOrDefault(fact => fact.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;
}
