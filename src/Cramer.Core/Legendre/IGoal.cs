using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>Something to maximise over p, whose maximum lies where ∇f equals a velocity.</summary>
internal interface IGoal
{
    /// <summary>The directions in which p may move.</summary>
    Subspace Free { get; }

    /// <summary>Where each solve on the way must read φ and φ†, if anywhere.</summary>
    Ends? Ends => null;

    /// <summary>Whether only the height is wanted, and not the place of the top.</summary>
    bool IsHeightEnough => false;

    /// <summary>The quantity to maximise.</summary>
    double Height(Mode mode);

    /// <summary>The velocity that ∇f should equal.</summary>
    Vec Velocity(Mode mode);

    /// <summary>The fall in f that would raise the height by one.</summary>
    double Price(Mode mode);

    /// <summary>What a change in f must be divided by to give the relative error of the answer.</summary>
    double Scale(Mode mode);

    /// <summary>Where the top lies if f = p·κp, given the inverse of κ within the free directions.</summary>
    Vec GaussianTop(Tensor resistance);

    /// <summary>How near to the top a mode must itself lie, if more than the height is wanted of it.</summary>
    double? Nearness(Mode mode) => null;

    /// <summary>The answer, if this mode settles the question with no need to reach the top.</summary>
    Answer? Verdict(Mode mode) => null;
}
