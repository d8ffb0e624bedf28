namespace Cramer.Geometry;

/// <summary>Where a stretch of one obstacle's outline lies, as another obstacle sees it.</summary>
internal enum Lie
{
    Outside,
    Inside,

    /// <summary>On its outline, with the two obstacles on the same side.</summary>
    Along,

    /// <summary>On its outline, with the two obstacles on opposite sides: a shared edge.</summary>
    Against,
}

/// <summary>A part of an outline between two meetings with another.</summary>
/// <param name="From">The parameter of its start, from 0 up to 1.</param>
/// <param name="To">That of its end. Unless this is the greater, the stretch passes through 0.</param>
/// <param name="Lie">How it lies to the other obstacle.</param>
internal readonly record struct Stretch(double From, double To, Lie Lie)
{
    /// <summary>Whether it shows that the two obstacles have some area in common.</summary>
    public bool Overlaps => Lie is Lie.Inside or Lie.Along;

    /// <summary>Whether it passes the point that has a parameter, on any lap.</summary>
    public bool Holds(double t) => t - Math.Floor(t - From) < (To > From ? To : To + 1);
}
