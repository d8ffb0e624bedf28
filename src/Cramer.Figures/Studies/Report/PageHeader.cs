using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Studies;

namespace Cramer.Figures.Studies;

/// <summary>All of a study's own words that its report shows.</summary>
internal sealed record PageHeader(string Title, string Case, string File, ImmutableArray<string> Warnings)
{
    public ImmutableArray<Fact> Facts =>
    [
        new("title", Title),
        new("study", File),
        .. Case.Length > 0 ? [new Fact("case", Case)] : ImmutableArray<Fact>.Empty,
        .. Warnings.Select((warning, n) => new Fact($"warning {n + 1}", warning)),
    ];

    public static PageHeader Of(Study study, string @case)
    {
        var title = study.Title.Filter(given => !string.IsNullOrWhiteSpace(given)).IfNone(study.Name);
        return new PageHeader(title, @case, study.Source, study.Warnings);
    }
}
