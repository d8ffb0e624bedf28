using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>Something to maximise over p, whose maximum lies where ∇f equals a velocity.</summary>
internal interface IGoal
{
    /// <summary>The directions in which p may move.</summary>
    Subspace Free { get; }

    /// <summary>The quantity to maximise.</summary>
    double Height(Mode mode);

    /// <summary>The velocity that ∇f should equal.</summary>
    Vec Velocity(Mode mode);

    /// <summary>The fall in f that would raise the height by one.</summary>
    double Price(Mode mode);

    /// <summary>What a change in f must be divided by to give the relative error of the answer.</summary>
    double Scale(Mode mode);

    /// <summary>The answer, if this mode settles the question with no need to reach the top.</summary>
    Answer? Verdict(Mode mode) => null;
}
