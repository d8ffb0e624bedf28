using Cramer.Pipeline.Graph;

namespace Cramer.Pipeline.Studies;

/// <summary>One medium of a study.</summary>
/// <param name="Values">The value of every parameter here that is a number, swept or not.</param>
/// <param name="Label">The swept values, as in "eps = 0.01, n = 4". Empty when nothing is swept.</param>
/// <param name="Subject">The medium, which may be on disk.</param>
/// <param name="Facts">
/// The medium's identity, for cache keys and provenance, with arithmetic done and defaults filled in. No comment, key
/// order, number spelling, line end or file name changes them, and cases with equal facts have equal media.
/// </param>
/// <param name="Run">What <c>run</c> should tabulate.</param>
internal sealed record Case(
    ImmutableSortedDictionary<string, double> Values,
    string Label,
    CaseMedium Subject,
    ImmutableArray<Fact> Facts,
    RunOptions Run)
{
    /// <summary>The values of the parameters that name files, as the study writes them.</summary>
    public ImmutableDictionary<string, string> Files { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>This may read an image again, so what looks at every case asks <see cref="Subject"/>.</summary>
    public Medium Medium => Subject.Get().ThrowIfFail();
}
