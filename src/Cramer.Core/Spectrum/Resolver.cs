using LanguageExt;

namespace Cramer.Spectrum;

/// <summary>Picks the resolution that some questions need, on any engine.</summary>
internal static class Resolver
{
    /// <summary>The mode at p = 0, with its Hessian within the tolerance.</summary>
    public static Fin<Resolved<T>> AtRest<T>(T start, string noun)
        where T : IRefinable<T> =>
        Trial<T>.Refine(start, noun, start.Settings.Tolerance, [], (spectrum, _) => [Answer.Of(spectrum.AtRest())]);

    /// <summary>Every answer within the tolerance, and the finest resolution that any of them needed.</summary>
    public static Fin<Resolved<T>> Answers<T>(T start, Questions questions, Wants wants = Wants.None)
        where T : IRefinable<T> =>
        Fin<Tally<T>>.Succ(Tally<T>.Open(start, questions, wants).Sketched())
            .Until(tally => tally.Pending.Length == 0, tally => tally.NextPass())
            .Map(tally => new Resolved<T>(tally.Spectrum, tally.Answers));
}

/// <summary>
/// The answers so far, with a pure step to the next pass. A pass refines until a few probes, the hardest questions,
/// meet the tolerance, and then solves the rest.
/// </summary>
internal sealed record Tally<T>(
    T Spectrum, Questions Questions, Wants Wants, ImmutableArray<Answer> Answers, int[] Pending)
    where T : IRefinable<T>
{
    private const int MostPasses = 30;

    /// <summary>
    /// Once some questions have missed, the probes aim lower, so that the others need no further pass.
    /// </summary>
    private const double SecondAim = 0.7;

    /// <summary>With fewer questions than this, preparing a cheaper resolution costs more than it saves.</summary>
    private const int Many = 48;

    /// <summary>A smaller share of the questions is too scattered to solve quickly, so it waits for more.</summary>
    private const double LeastLed = 0.15;

    /// <summary>The most questions between two reports of progress. It also bounds the memory in use.</summary>
    private const int LargestSlab = 4096;

    private const int SmallestSlab = 16;

    /// <summary>A larger problem than this takes fewer questions at a time, so that progress is seen.</summary>
    private const int UsualUnknowns = 10_000;

    /// <summary>The resolution at which any question starts.</summary>
    private T First { get; } = Spectrum;

    private int Pass { get; init; }

    /// <summary>The modes that the scouts found, which guide all the other questions.</summary>
    private Mode[] Landmarks { get; init; } = [];

    private Settings Settings => Spectrum.Settings;

    public static Tally<T> Open(T start, Questions questions, Wants wants)
    {
        var count = questions.Points.Length;
        var unanswered = Enumerable.Repeat(Answer.None(default), count);
        return new Tally<T>(start, questions, wants, [.. unanswered], [.. Enumerable.Range(0, count)]);
    }

    /// <summary>Keeps what a sketch answers within the tolerance. Its other answers are guides.</summary>
    public Tally<T> Sketched() => Spectrum.Sketch is { } sketch
        ? Settled(Questions.Solve(sketch, Points(Pending), [], Wants))
        : this;

    public Fin<Tally<T>> NextPass()
    {
        if (Pass == MostPasses) return Trial<T>.Missed(Questions.Noun, Answers[Pending[0]], Settings);
        if (Pending.Length <= Extremes.Count)
            return Probed(Pending, Settings.Tolerance).Map(done => done with { Pending = [] });
        if (Pass > 0)
        {
            int[] worst = [.. Pending.OrderByDescending(k => Answers[k].Error).Take(Extremes.Count)];
            return Probed(worst, SecondAim * Settings.Tolerance).Map(next => next.SolvedWith(next.Spectrum));
        }

        var probes = Array.ConvertAll(Extremes.Of(Spectrum.Traits.Symmetry, [.. Points(Pending)]), k => Pending[k]);
        return Probed(probes, Settings.Tolerance)
            .Map(next => next.SolvedCheaply(Array.ConvertAll(probes, k => next.Answers[k])))
            .Map(next => next.SolvedWith(next.Spectrum));
    }

    private Fin<Tally<T>> Probed(int[] probes, double target)
    {
        var limit = new WorkLimit(
            new Allowance(Allowance.For(Spectrum)),
            place => Steepness.Refusal(First, Questions, Questions.Points[probes[place]]));
        Answer[] Solve(T finer, Mode[] guides) =>
            Questions.Solve(limit.Allowance.Over(finer), Points(probes), guides, Wants | Wants.Indicators);
        return Trial<T>.Refine(Spectrum, Questions.Noun, target, Earlier(probes), Solve, limit)
            .Map(done => With(probes, done.Answers) with { Spectrum = done.Spectrum, Pass = Pass + 1 });
    }

    /// <summary>
    /// Most of a great many questions need less than the probes. Those that miss try the next resolution. In a flow
    /// their needs differ widely, so scouts find where each resolution will do.
    /// </summary>
    private Tally<T> SolvedCheaply(Answer[] probes)
    {
        var tally = this;
        var isScouted = Spectrum.Traits.Envelope.Speed > 0 && Pending.Length >= Scouts.FewestQuestions;
        var scouts = isScouted ? Scouts.Among(Spectrum.Traits.Symmetry, Questions.Points) : null;
        using var cheaper = Spectrum.Cheaper(probes, isScouted).GetEnumerator();
        while (tally.Pending.Length >= Many && cheaper.MoveNext())
            tally = scouts is null ? tally.SolvedWith(cheaper.Current) : tally.Scouted(cheaper.Current, scouts);
        return tally;
    }

    /// <summary>Solves for the scouts, and then for the questions whose scouts are answered.</summary>
    private Tally<T> Scouted(T spectrum, Scouts scouts)
    {
        var ahead = SolvedWith(spectrum, scouts.Places.Contains);
        bool IsLed(int k) => ahead.Answers[scouts.Nearest[k]].IsWithin(Settings.Tolerance);
        if (ahead.Pending.Count(IsLed) < LeastLed * ahead.Pending.Length) return ahead;
        return (ahead with { Landmarks = ahead.Earlier(scouts.Places) }).SolvedWith(spectrum, IsLed);
    }

    private Tally<T> SolvedWith(T spectrum, Predicate<int> isChosen)
    {
        var next = (this with { Pending = Array.FindAll(Pending, isChosen) }).SolvedWith(spectrum);
        return next with { Pending = Array.FindAll(Pending, k => !next.Answers[k].IsWithin(Settings.Tolerance)) };
    }

    /// <summary>Solves all that is pending at one resolution. What misses the tolerance stays pending.</summary>
    private Tally<T> SolvedWith(T spectrum)
    {
        if (Pending.Length == 0) return this;
        var slab = Math.Clamp(LargestSlab * UsualUnknowns / spectrum.Unknowns, SmallestSlab, LargestSlab);
        var found = new List<Answer>(Pending.Length);
        void Report() => Settings.Progress?.Invoke(new Progress(Questions.Noun + "s", found.Count, Pending.Length));
        foreach (var some in Pending.Chunk(slab))
        {
            Report();
            found.AddRange(Questions.Solve(spectrum, Points(some), [.. Landmarks, .. Earlier(some)], Wants));
        }

        Report();
        return Settled(found);
    }

    /// <summary>Takes an answer to each pending question.</summary>
    private Tally<T> Settled(IReadOnlyList<Answer> found)
    {
        var next = With(Pending, found);
        return next with { Pending = Array.FindAll(Pending, k => !next.Answers[k].IsWithin(Settings.Tolerance)) };
    }

    private Tally<T> With(int[] places, IReadOnlyList<Answer> found)
    {
        var answers = Answers.ToBuilder();
        for (var k = 0; k < places.Length; k++) answers[places[k]] = found[k];
        return this with { Answers = answers.DrainToImmutable() };
    }

    private Vec[] Points(int[] places) => Array.ConvertAll(places, k => Questions.Points[k]);

    private Mode[] Earlier(int[] places) => Guides.From(Array.ConvertAll(places, k => Answers[k]));
}
