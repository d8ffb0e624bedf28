using Cramer.Operators;
using Cramer.Spectrum;
using LanguageExt;

namespace Cramer.Grids;

/// <summary>
/// The model of f between smooth solids. Each mode climbs a ladder of grids until its extrapolation is within an aim,
/// or until a highest rung. That cap lets a search find its way on coarse grids first.
/// </summary>
/// <param name="ladder">The grids.</param>
/// <param name="cap">The highest rung, unless a tilt is too steep for it.</param>
/// <param name="aim">The error at which a mode stops climbing.</param>
internal sealed class LadderSpectrum(GridLadder ladder, int cap, double aim) : IRefinable<LadderSpectrum>
{
    /// <summary>If an answer misses though its mode met the aim, the next is this share of that mode's error.</summary>
    private const double Closer = 0.7;

    /// <summary>From rung to rung an error seldom falls by more than this. On average it halves.</summary>
    private const double FastestFall = 3;

    public Traits Traits => ladder.Traits;

    public Settings Settings => ladder.Settings;

    public int Unknowns => (int)Math.Min(int.MaxValue, ladder.Cells(cap));

    public static LadderSpectrum First(GridLadder ladder) =>
        new(ladder, Extrapolation.Grids - 1, ladder.Settings.Tolerance);

    public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) =>
        new Shortcuts(Traits, Settings.Tolerance).Modes(requests, wants, asked => Climb(asked, wants));

    public Mode AtRest()
    {
        if (!ladder.Admits(cap, default)) return Mode.None(default);
        var rungs = Enumerable.Range(cap + 1 - Extrapolation.Grids, Extrapolation.Grids);
        var limit = ladder.Limit([.. rungs.Select(ladder.AtRest)], cap);
        if (!limit.Exists) return limit;

        // The solves leave small differences between components that symmetry makes equal. Summing by size
        // makes them equal to the last digit, and cancels opposites exactly.
        var images = Traits.Symmetry.Maps.Select(map => map.Carry(limit.Hessian)).ToList();
        double Mean(int k) => images.GroupBy(image => Math.Abs(image.Components[k]), image => image.Components[k])
            .OrderBy(alike => alike.Key).Sum(alike => alike.Sum(Math.Sign) * alike.Key) / images.Count;
        return limit with { Hessian = Tensor.Of([.. limit.Hessian.Components.Select((_, k) => Mean(k))]) };
    }

    /// <summary>The next rung. It fails at once if the memory would not hold the least that is still needed.</summary>
    public Fin<LadderSpectrum> Refined(IReadOnlyList<Mode> misses, double target)
    {
        if (ladder.Trouble is { } trouble) return trouble;
        int Needed(Mode miss)
        {
            var falls = miss.Exists ? Math.Log(miss.Error / Settings.Tolerance, FastestFall) : 0;
            return Top(miss.P) + (int)Math.Max(1, Math.Ceiling(falls));
        }

        var closer = misses.Where(miss => miss.Error <= aim).Select(miss => Closer * miss.Error).Append(aim).Min();
        return misses.Select(miss => ladder.Fits(Needed(miss), miss.P)).All()
            .Map(_ => new LadderSpectrum(ladder, misses.Max(miss => Top(miss.P)) + 1, closer));
    }

    public IEnumerable<LadderSpectrum> Cheaper(IReadOnlyList<Answer> hardest, bool isScouted) => [];

    public Fin<LadderSpectrum> Finer(int rung) => new LadderSpectrum(ladder, cap + 1, Closer * aim);

    /// <summary>φ is interpolated, so it can be read wherever the medium has a pore.</summary>
    public Fin<Unit> Covers(IEnumerable<Vec> points) => Unit.Default;

    private int Top(Vec p) => Math.Max(cap, ladder.FirstRung(p) + Extrapolation.Grids - 1);

    /// <summary>Where φ is read, more than the mode's own error is at stake, so only the highest grids count.</summary>
    private int Bottom(Request request) =>
        request.Ends is null ? ladder.FirstRung(request.P) : Top(request.P) + 1 - Extrapolation.Grids;

    /// <summary>The requests climb together, so that each starts from its neighbours on the same grid.</summary>
    private Mode[] Climb(List<Request> requests, Wants wants)
    {
        var climbers = requests.ConvertAll(request => new Climber(request, Bottom(request), Top(request.P)));
        foreach (var climber in climbers.Where(one => !ladder.Admits(one.Top, one.Request.P))) climber.GiveUp();
        for (var rung = 0; climbers.Any(climber => climber.Limit is null); rung++)
        {
            var here = climbers.Where(climber => climber.Limit is null && climber.Bottom <= rung);
            foreach (var alike in here.ToLookup(climber => climber.WantsNext(wants)))
            {
                var modes = ladder.Modes(rung, [.. alike.Select(climber => climber.Request)], alike.Key);
                foreach (var (climber, mode) in alike.Zip(modes)) climber.Reach(mode, ladder, aim);
            }
        }

        return [.. climbers.Select(climber => climber.Limit!)];
    }

    /// <summary>One request on its way up, with its mode on each rung so far.</summary>
    private sealed record Climber(Request Request, int Bottom, int Top)
    {
        private readonly List<Mode> modes = [];

        /// <summary>The extrapolated mode, once the climb has ended.</summary>
        public Mode? Limit { get; private set; }

        /// <summary>A Hessian that only steers Newton's method is not worth a solve on the finer grids.</summary>
        public Wants WantsNext(Wants wants) =>
            Request.Ends is null && !wants.HasFlag(Wants.SettledHessian) && modes.Count >= Extrapolation.Grids - 1
                ? wants & ~Wants.Hessian
                : wants;

        public void GiveUp() => Limit = Mode.None(Request.P);

        public void Reach(Mode mode, GridLadder ladder, double aim)
        {
            modes.Add(mode.Hessian == default && modes.Count > 0 ? mode with { Hessian = modes[^1].Hessian } : mode);
            if (!mode.Exists) GiveUp();
            if (!mode.Exists || modes.Count < Extrapolation.Grids) return;
            var rung = Bottom + modes.Count - 1;
            var limit = ladder.Limit([.. modes.TakeLast(Extrapolation.Grids)], rung);
            if (rung == Top || limit.Error <= aim) Limit = limit;
        }
    }
}
