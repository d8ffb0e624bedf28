using LanguageExt.Common;

namespace Cramer.Spectrum;

/// <summary>A question moved some way towards p = 0.</summary>
/// <param name="Name">What a user would ask for, such as "ξ = (0, 2)".</param>
/// <param name="Parts">All that must be answered for that.</param>
internal sealed record Milder(FormattableString Name, ImmutableArray<Questions> Parts);

/// <summary>Refuses a question whose mode is too steep, and finds by trial how far its direction can go.</summary>
internal static class Steepness
{
    /// <summary>The search goes down to the question halved so many times.</summary>
    private const double MostHalvings = 8;

    /// <summary>So many bisections of the halvings leave a factor of √2.</summary>
    private const int Bisections = 4;

    /// <summary>A trial has this share of the usual allowance, so what it answers is answered when asked.</summary>
    private const double TrialShare = 0.4;

    public static Error Refusal<T>(T start, Questions questions, Vec point)
        where T : IRefinable<T>
    {
        var asked = questions.Towards(point, 1).Name;
        var advice = Furthest(start, fraction => questions.Towards(point, fraction)) is { } reached
            ? FormattableString.Invariant($"This direction can go at least as far as {reached.Name}.")
            : "Ask for far less in this direction.";
        const string Cause = "φ spans too many orders of magnitude to be resolved within the limit on work";
        return Failure.NotConverged($"The {questions.Noun} at {asked} is out of reach: {Cause}.", advice);
    }

    private static Milder? Furthest<T>(T start, Func<double, Milder> at)
        where T : IRefinable<T>
    {
        Milder? furthest = null;
        var halvings = MostHalvings / 2;
        var stride = halvings / 2;
        for (var trial = 0; trial < Bisections; trial++, stride /= 2)
        {
            var milder = at(TwoDigits(Math.Pow(2, -halvings)));
            var isAnswered = milder.Parts.All(part => IsAnswered(start, part));
            if (isAnswered) furthest = milder;
            halvings += isAnswered ? -stride : stride;
        }

        return furthest;
    }

    private static bool IsAnswered<T>(T start, Questions questions)
        where T : IRefinable<T>
    {
        var allowance = new Allowance(TrialShare * Allowance.For(start));
        Answer[] Solve(T spectrum, Mode[] guides) =>
            questions.Solve(allowance.Over(spectrum), [.. questions.Points], guides, Wants.Indicators);
        var limit = new WorkLimit(allowance, _ => Failure.NotConverged($"The {questions.Noun} is out of reach."));
        return Trial<T>.Refine(start, questions.Noun, start.Settings.Tolerance, [], Solve, limit).IsSucc
            && !allowance.IsSpent;
    }

    private static double TwoDigits(double fraction) => Math.Round(fraction, 1 - (int)Math.Floor(Math.Log10(fraction)));
}

/// <summary>What a refinement may waste, and the error to give for the answer, by its place, that used it up.</summary>
internal sealed record WorkLimit(Allowance Allowance, Func<int, Error> Refusal);
