namespace Cramer.Spectrum;

/// <summary>Modes found before, often on a coarser mesh. They save time, and no result needs them to be right.</summary>
internal static class Guides
{
    /// <summary>Beyond this relative error a mode may mislead more than it helps.</summary>
    private const double Roughest = 1e-2;

    public static Mode[] From(Answer[] answers) =>
        Array.FindAll(Array.ConvertAll(answers, answer => answer.Mode), mode => mode is { F: > 0, Error: < Roughest });

    /// <summary>A request for each tilt, which starts just above f if a guide has that very tilt.</summary>
    public static Request[] Requests(Vec[] tilts, Mode[] guides)
    {
        var above = new Dictionary<Vec, double>();
        foreach (var guide in guides) above[guide.P] = Above(guide);
        return Array.ConvertAll(tilts, p => above.TryGetValue(p, out var f) ? new Request(p, f) : new Request(p));
    }

    /// <summary>The guides as places to start a climb from, folded into the wedge in which the goals lie.</summary>
    public static Mode[] Folded(Medium medium, IEnumerable<Mode> guides) =>
        [.. guides.Select(guide => guide with { P = medium.Symmetry.Fold(guide.P).Folded }).DistinctBy(guide => guide.P)];

    public static double Above(Mode guide) => guide.F * (1 + 2 * guide.Error + 1e-5);
}
