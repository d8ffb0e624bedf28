using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Geometry;

/// <summary>Checks that obstacles keep clear of one another, and finds where they come close.</summary>
/// <param name="lattice">The lattice, reduced.</param>
/// <param name="obstacles">The obstacles.</param>
/// <param name="least">The narrowest gap, and the smallest radius.</param>
internal sealed class Clearance(Lattice lattice, ImmutableArray<Obstacle> obstacles, double least)
{
    /// <summary>The longest obstacle, in cells. The images that it may meet grow as the square of this.</summary>
    private const int MostCellsAcross = 20;

    /// <summary>Enough faults to show their pattern. The search stops soon after.</summary>
    private const int MostFaults = 10;

    public const string Remedy = "To merge them, set overlap = true.";

    /// <summary>The throats, provided that no gap and no radius is less than the least.</summary>
    public Fin<ImmutableArray<Throat>> Throats() => Checked(k => LeavesRoom(k).Bind(_ => Fits(k)), Neighbours);

    /// <summary>The throats within single outlines, provided that each obstacle is sound by itself.</summary>
    public Fin<ImmutableArray<Throat>> OwnThroats() => Checked(Fits, () =>
        from k in Enumerable.Range(0, obstacles.Length)
        where CanMeetItself(obstacles[k])
        select new ObstaclePair(k, k, default));

    private Fin<ImmutableArray<Throat>> Checked(Func<int, Fin<Unit>> check, Func<IEnumerable<ObstaclePair>> pairs) =>
        from fitting in Gather(Enumerable.Range(0, obstacles.Length), check, k => (k, k))
        from found in Gather(pairs(), ThroatsOf, pair => (pair.First, pair.Second))
        select found.SelectMany(throats => throats).ToImmutableArray();

    /// <summary>Every value, or else one failure with a line for each of the first pairs at fault.</summary>
    private static Fin<List<T>> Gather<TItem, T>(
        IEnumerable<TItem> items, Func<TItem, Fin<T>> check, Func<TItem, (int, int)> obstaclesOf)
    {
        var values = new List<T>();
        var faults = new List<Error>();
        var named = new System.Collections.Generic.HashSet<(int, int)>();
        foreach (var item in items.TakeWhile(_ => faults.Count <= MostFaults))
        {
            if (named.Contains(obstaclesOf(item))) continue;
            var outcome = check(item);
            if (outcome.IsSucc) values.Add((T)outcome);
            else if (named.Add(obstaclesOf(item))) faults.Add((Error)outcome);
        }
        return Refusal(faults) is { } refusal ? refusal : values;
    }

    /// <summary>One failure with a line for each of the first faults, or null if there are none.</summary>
    public static Error? Refusal(IEnumerable<Error?> faults)
    {
        var lines = faults.OfType<Error>().Take(MostFaults + 1).Select(fault => fault.Message).ToList();
        if (lines.Count > MostFaults) lines[MostFaults] = $"There are more: only the first {MostFaults} are named.";
        return lines.Count == 0 ? null : Failure.BadInput($"{string.Join('\n', lines)}");
    }

    private Fin<Unit> LeavesRoom(int k) => obstacles[k].Area < lattice.Area
        ? Unit.Default
        : Failure.BadInput(
            $"Obstacles overlap: {Name(k)} and its own periodic images.",
            FormattableString.Invariant($"Its area, {obstacles[k].Area:G6}, fills the cell. {Remedy}"));

    private Fin<Unit> Fits(int k)
    {
        var obstacle = obstacles[k];
        if (obstacle.Radius < least)
            return Failure.BadInput(
                $"Too small to mesh: {Name(k)} has radius {obstacle.Radius:G3}, and the least is {least:G3}.");
        if (obstacle.Radius > Math.Min(Limits.Elongation * lattice.A.Length, MostCellsAcross / 2 * lattice.B.Length))
            return Failure.BadInput($"Too long: {Name(k)} stretches across more than {MostCellsAcross} cells.");
        if (obstacle.Centre.Length > Lattice.FurthestCell * lattice.A.Length)
            return Failure.BadInput(
                $"Too far away: {Name(k)} lies more than {Lattice.FurthestCell} cells from the origin.");
        return Unit.Default;
    }

    /// <summary>Each pair that might come close, once, with the larger first.</summary>
    public IEnumerable<ObstaclePair> Neighbours()
    {
        var grid = new PeriodicGrid(lattice, obstacles.Select(obstacle => obstacle.Centre));
        return
            from first in Enumerable.Range(0, obstacles.Length)
            let a = obstacles[first]
            let range = Math.Min(ThroatFinder.Range(a), lattice.A.Length)
            from near in grid.Near(a.Centre, 2 * a.Radius + range)
            let pair = new ObstaclePair(first, near.Index, near.Cell)
            where pair.IsOneOutline ? CanMeetItself(a) : IsInOrder(pair)
            let b = obstacles[pair.Second]
            where (b.Centre + lattice.Shift(pair.Image) - a.Centre).Length < a.Radius + b.Radius + range
            select pair;
    }

    public static bool CanMeetItself(Obstacle obstacle) => obstacle.Kind is ShapeKind.Polygon or ShapeKind.Curve;

    /// <summary>True for one of the two ways to name a pair: by radius, then by number, then by image.</summary>
    private bool IsInOrder(ObstaclePair pair)
    {
        var bySize = obstacles[pair.First].Radius.CompareTo(obstacles[pair.Second].Radius);
        if (bySize != 0) return bySize > 0;
        if (pair.First != pair.Second) return pair.First < pair.Second;
        return (-pair.Image).IsForward;
    }

    private Fin<ImmutableArray<Throat>> ThroatsOf(ObstaclePair pair)
    {
        var a = obstacles[pair.First];
        var b = obstacles[pair.Second];
        var shift = lattice.Shift(pair.Image);
        var throats = new ThroatFinder(pair, a, b, shift, least).Throats();
        if (throats.FirstOrDefault(throat => throat.Width < least) is { } contact)
        {
            var place = a.Outline.At(contact.Here);
            return pair.IsOneOutline
                ? Failure.BadInput($"The outline of {Name(pair.First)} crosses or touches itself near {place}.")
                : Failure.BadInput(
                    $"Obstacles overlap or touch near {place}: {Names(pair)}. A gap must be at least {least:G3} wide.",
                    Remedy);
        }

        // The outlines do not meet, so any one point of each tells whether it lies inside the other.
        var isNested = !pair.IsOneOutline
            && (a.Encloses(b.Outline.At(0) + shift) || b.Encloses(a.Outline.At(0) - shift));
        return isNested
            ? Failure.BadInput($"Obstacles overlap, one inside the other: {Names(pair)}.", Remedy)
            : throats;
    }

    private string Name(int k) => Name(obstacles, k);

    public string Names(ObstaclePair pair) => Names(obstacles, pair.First, pair.Second, pair.Image != default);

    public static string Name(ImmutableArray<Obstacle> obstacles, int k) =>
        obstacles[k].Name ?? FormattableString.Invariant($"obstacle {k + 1}");

    public static string Names(ImmutableArray<Obstacle> obstacles, int first, int second, bool isImage)
    {
        var earlier = Name(obstacles, Math.Min(first, second));
        var later = Name(obstacles, Math.Max(first, second));
        if (first == second) return $"{earlier} and its own periodic image";
        return isImage ? $"{earlier} and a periodic image of {later}" : $"{earlier} and {later}";
    }
}
