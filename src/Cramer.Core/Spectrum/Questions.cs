namespace Cramer.Spectrum;

/// <summary>The answer to one question: a value, where on f it was found, and its estimated relative error.</summary>
internal readonly record struct Answer(double Value, Vec P, Mode Mode, double Error)
{
    public static Answer Of(Mode mode) => new(mode.F, mode.P, mode, mode.Error);

    public static Answer None(Vec p) => Of(Mode.None(p));

    /// <summary>False for an error that is NaN.</summary>
    public bool IsWithin(double tolerance) => Error <= tolerance;
}

/// <summary>
/// Answers the questions at some points. The guides are modes known, at least roughly, to start from.
/// </summary>
internal delegate Answer[] Solve(ISpectrum spectrum, Vec[] points, Mode[] guides, Wants wants);

/// <summary>Questions of one kind, each named by a vector, and how any model of f answers some of them.</summary>
/// <param name="Noun">What the answers are called, for progress and messages.</param>
/// <param name="Points">The tilt, velocity or direction of each.</param>
/// <param name="Solve">Answers the questions at some of the points.</param>
internal sealed record Questions(string Noun, ImmutableArray<Vec> Points, Solve Solve)
{
    /// <summary>The symbol for a point, in messages.</summary>
    public string Symbol { get; init; } = "p";

    /// <summary>The point of the question whose answer lies at p = 0.</summary>
    public Vec Origin { get; init; }

    /// <summary>How to make a question milder, where that is not by shortening its point.</summary>
    public Func<Vec, double, Milder>? Softened { get; init; }

    /// <summary>The question at a point, moved to a fraction of its distance from p = 0.</summary>
    public Milder Towards(Vec point, double fraction)
    {
        var nearer = Origin + fraction * (point - Origin);
        return Softened?.Invoke(point, fraction)
            ?? new Milder($"{Symbol} = {nearer}", [this with { Points = [nearer] }]);
    }

    /// <summary>The mode at each tilt, with its weight if there are ends.</summary>
    public static Questions Tilts(ImmutableArray<Vec> tilts, Ends? ends = null) =>
        new("eigenvalue", tilts, (spectrum, some, guides, wants) =>
            Array.ConvertAll(spectrum.Modes(Guides.Requests(some, guides, ends), wants), Answer.Of));
}
