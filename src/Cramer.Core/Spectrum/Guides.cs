namespace Cramer.Spectrum;

/// <summary>
/// Modes found before, often on a coarser mesh. They save time, and no result needs them to be right.
/// </summary>
internal static class Guides
{
    /// <summary>Beyond this relative error a mode may mislead more than it helps.</summary>
    public const double Roughest = 1e-2;

    /// <summary>A shift stays this far above a guide even where the guide claims no error.</summary>
    private const double Headroom = 1e-5;

    public static Mode[] From(IEnumerable<Answer> answers) =>
        [.. answers.Select(answer => answer.Mode).Where(mode => mode is { Scale: > 0, Error: < Roughest })];

    /// <summary>A request for each tilt, which starts just above f if a guide has that very tilt.</summary>
    public static Request[] Requests(Vec[] tilts, Mode[] guides, Ends? ends)
    {
        var above = new Dictionary<Vec, double>();
        foreach (var guide in guides) above[guide.P] = Above(guide);
        return Array.ConvertAll(
            tilts, p => new Request(p, above.GetValueOrDefault(p, double.NaN), ends) { Landmarks = guides });
    }

    /// <summary>The guides as places to start a climb from, folded into the wedge in which the goals lie.</summary>
    public static Mode[] Folded(Symmetry symmetry, IEnumerable<Mode> guides) =>
        [.. guides.Select(guide => guide with { P = symmetry.Fold(guide.P).Folded }).DistinctBy(guide => guide.P)];

    public static double Above(Mode guide) => guide.F + guide.Scale * (2 * guide.Error + Headroom);
}
