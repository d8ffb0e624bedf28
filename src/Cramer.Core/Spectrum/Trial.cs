using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Spectrum;

/// <summary>A resolution, and what it answered.</summary>
internal sealed record Resolved<T>(T Spectrum, ImmutableArray<Answer> Answers);

/// <summary>One round of refinement for a few questions, with a pure step to the next.</summary>
internal sealed record Trial<T>(T Spectrum, ImmutableArray<Answer> Answers)
    where T : IRefinable<T>
{
    private const int MostRounds = 30;

    /// <summary>A round makes headway if it brings the worst error under this fraction of the least so far.</summary>
    private const double Headway = 0.7;

    private const int MostRoundsWithoutHeadway = 3;

    /// <summary>A brisker flow than this may leave coarse meshes with no mode, so it gets a round more.</summary>
    private const double Brisk = 100;

    /// <summary>Where rounding alone takes this fraction of the target, no resolution will meet it.</summary>
    private const double HighestFloor = 0.9;

    /// <summary>The engine is left at least this share of the target, however much else is in the error.</summary>
    private const double LeastShare = 0.1;

    private int Round { get; init; }

    /// <summary>The modes that this round started from.</summary>
    private Mode[] Known { get; init; } = [];

    private double LeastError { get; init; } = double.PositiveInfinity;

    private int RoundsWithoutHeadway { get; init; }

    /// <summary>Refines until every answer is within a target.</summary>
    public static Fin<Resolved<T>> Refine(
        T start, string noun, double target, Mode[] guides, Func<T, Mode[], Answer[]> solve, WorkLimit? limit = null)
    {
        ImmutableArray<Answer> Ask(T spectrum, Mode[] known, int round)
        {
            if (!spectrum.Traits.IsOnGrid)
                spectrum.Settings.Progress?.Invoke(new Progress("refining the mesh", round, round + 1));
            return [.. solve(spectrum, known)];
        }

        return Fin<Trial<T>>.Succ(new Trial<T>(start, Ask(start, guides, 0)) { Known = guides })
            .Until(
                trial => trial.Answers.All(answer => answer.IsWithin(target)),
                trial =>
                    from judged in trial.Judged(noun, target, limit)
                    from finer in judged.Refined(target)
                    let round = trial.Round + 1
                    let known = trial.NextGuides()
                    select judged with
                    {
                        Spectrum = finer,
                        Answers = Ask(finer, known, round),
                        Known = known,
                        Round = round,
                    })
            .Map(trial => new Resolved<T>(trial.Spectrum, trial.Answers));
    }

    public static Error Missed(string noun, Answer answer, Settings settings)
    {
        var what = answer.P == default ? $"The {noun}" : $"The {noun} near p = {answer.P}";
        return answer.Mode.Exists
            ? Failure.NotConverged(
                $"{what} missed the tolerance {settings.Tolerance:G3}: its error stays near {answer.Error:G2}.")
            : Failure.NotConverged($"{what} did not converge to the principal mode.");
    }

    /// <summary>Where a search got lost in this round, the next takes it up from the round before.</summary>
    private Mode[] NextGuides()
    {
        var found = Guides.From(Answers);
        return found.Length == Answers.Length ? found : [.. Known, .. found];
    }

    /// <summary>Notes this round's headway, or gives up.</summary>
    private Fin<Trial<T>> Judged(string noun, double target, WorkLimit? limit)
    {
        var (place, worst) = Answers.Index()
            .MaxBy(one => double.IsNaN(one.Item.Error) ? double.PositiveInfinity : one.Item.Error);
        var judged = worst.Error < Headway * LeastError
            ? this with { LeastError = worst.Error, RoundsWithoutHeadway = 0 }
            : this with { RoundsWithoutHeadway = RoundsWithoutHeadway + 1 };
        var patience = MostRoundsWithoutHeadway + (Spectrum.Traits.Briskness > Brisk ? 1 : 0);
        var isHopeless = Round == MostRounds
            || judged.RoundsWithoutHeadway > patience
            || worst.Mode.Floor > HighestFloor * target;
        if (limit is not null && (!limit.Allowance.CanRefine(Spectrum.Unknowns) || (isHopeless && worst.Mode.IsSteep)))
            return limit.Refusal(place);
        return isHopeless ? Missed(noun, worst, Spectrum.Settings) : judged;
    }

    /// <summary>The engine must leave room for whatever else is in the error.</summary>
    private Fin<T> Refined(double target)
    {
        var misses = Answers.Where(answer => !answer.IsWithin(target)).ToList();
        var share = misses.Min(answer => answer.Mode.Exists ? answer.Mode.Indicators.Sum() / answer.Error : 1);
        return Spectrum.Refined(misses.ConvertAll(answer => answer.Mode), Math.Clamp(share, LeastShare, 1) * target);
    }
}
