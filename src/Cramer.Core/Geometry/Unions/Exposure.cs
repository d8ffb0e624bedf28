namespace Cramer.Geometry;

/// <summary>What is left of one outline, as other obstacles hide parts of it and cut it where they touch.</summary>
/// <param name="outline">The outline.</param>
/// <param name="blur">Points nearer than this are one point.</param>
internal sealed class Exposure(Outline outline, double blur)
{
    private readonly SortedSet<double> cuts = [];

    /// <summary>In order, within 0 to 1.</summary>
    private List<(double From, double To)> open = [(0, 1)];

    public bool IsEmpty => open.Count == 0;

    public bool IsUncut => cuts.Count == 0 && open is [(0, 1)];

    /// <summary>Hides a stretch, which passes through 0 unless it ends after its start.</summary>
    public void Hide(double from, double to)
    {
        if (to > from)
        {
            Remove(from, to);
            return;
        }

        Remove(from, 1);
        Remove(0, to);
    }

    public void Cut(double t) => cuts.Add(t);

    /// <summary>Whether a parameter from 0 to 1 lies on an exposed stretch, or at an end of one.</summary>
    public bool Reaches(double t)
    {
        var point = outline.At(t);
        bool IsAt(double end) => (outline.At(end) - point).Length <= blur;
        return open.Exists(stretch => (stretch.From <= t && t <= stretch.To) || IsAt(stretch.From) || IsAt(stretch.To));
    }

    /// <summary>The exposed stretches from cut to cut. The last may pass 1.</summary>
    public List<(double From, double To)> Stretches()
    {
        List<(double From, double To)> stretches = [];
        foreach (var (from, to) in open)
        {
            double[] ends = [from, .. cuts.GetViewBetween(from, to).Where(cut => from < cut && cut < to), to];
            stretches.AddRange(ends.Zip(ends.Skip(1)));
        }

        if (cuts.Contains(0) || stretches is not [(0, var first), .., (var last, 1)]) return stretches;
        return [.. stretches[1..^1], (last, 1 + first)];
    }

    private void Remove(double from, double to)
    {
        if (from == to) return;
        List<(double From, double To)> left = [];
        foreach (var stretch in open)
        {
            if (stretch.From < from) left.Add((stretch.From, Math.Min(stretch.To, from)));
            if (stretch.To > to) left.Add((Math.Max(stretch.From, to), stretch.To));
        }

        open = left;
    }
}
