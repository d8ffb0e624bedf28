using Cramer.Operators;
using LanguageExt;

namespace Cramer.Spectrum;

/// <summary>
/// A model of f, in two dimensions or three: an engine's, or a theory's. Nothing that uses one knows which. It takes
/// many tilts at once, since they share most of the work.
/// </summary>
internal interface ISpectrum
{
    Mode[] Modes(IReadOnlyList<Request> requests, Wants wants);
}

/// <summary>An engine's spectrum at one resolution, which can give others.</summary>
internal interface IRefinable<TSelf> : ISpectrum
    where TSelf : IRefinable<TSelf>
{
    Traits Traits { get; }

    Settings Settings { get; }

    /// <summary>The size of the problem.</summary>
    int Unknowns { get; }

    /// <summary>A model that costs next to nothing, if there is one. Where it is rough, its errors say so.</summary>
    ISpectrum? Sketch => null;

    /// <summary>The mode at p = 0, with its Hessian. Its error is that of the Hessian.</summary>
    Mode AtRest();

    /// <summary>A resolution at which some modes' indicators should each add up to less than a target.</summary>
    Fin<TSelf> Refined(IReadOnlyList<Mode> misses, double target);

    /// <summary>
    /// Cheaper resolutions, cheapest first, that may do for questions easier than those answered. If scouts will try
    /// each first, they include some that will do for only a few.
    /// </summary>
    IEnumerable<TSelf> Cheaper(IReadOnlyList<Answer> hardest, bool isScouted);

    /// <summary>The next of a ladder of resolutions that are finer everywhere. Its rungs count from 0.</summary>
    Fin<TSelf> Finer(int rung);

    /// <summary>Refuses points at which φ cannot be read.</summary>
    Fin<Unit> Covers(IEnumerable<Vec> points);
}

/// <summary>An engine that can also carry a release forward in time, with no approximation of long times.</summary>
internal interface IPropagator<TSelf> : IRefinable<TSelf>
    where TSelf : IPropagator<TSelf>
{
    /// <summary>A resolution that sees a cloud of some age, out to a distance from its source.</summary>
    Fin<TSelf> Near(Vec source, double distance, double time);

    /// <summary>ln θ for each pair of ends and time, given its saddle. A later rung takes more care.</summary>
    double[] LogConcentrations(IReadOnlyList<(Ends Ends, double Time, Mode Saddle)> points, int rung);
}
