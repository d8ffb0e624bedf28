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

    /// <summary>What a change in f must be divided by to give the relative change in the height.</summary>
    double Scale(Mode mode);
}
