using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>
/// Climbs to goals on a network, where a solve is dear and a mode, once found, stays right. So the goals take turns,
/// and each sets out from the best mode known by then, with no solve. With none near, it starts from the Gaussian.
/// </summary>
/// <param name="traits">What is known of f, with κ if possible.</param>
/// <param name="tolerance">The relative error allowed.</param>
/// <param name="known">Modes found before.</param>
internal sealed class Relay(Traits traits, double tolerance, ImmutableArray<Mode> known)
{
    /// <summary>Only so many of the latest modes are tried, so that a long table costs no more for each row.</summary>
    private const int MostFootholds = 200;

    /// <summary>The Gaussian is trusted up to this tilt, over the pore length.</summary>
    private const double GaussianReach = 1;

    public Answer[] Climb(ISpectrum spectrum, IReadOnlyList<IGoal> goals, Wants wants)
    {
        var found = known.ToList();
        var tops = new Answer[goals.Count];
        foreach (var (place, goal) in goals.Index().OrderBy(one => FirstTilt(one.Item).Length))
        {
            var start = Start(spectrum, goal, Foothold(goal, found), wants | Wants.Hessian);
            tops[place] = Ascent.Climb(spectrum, [(goal, start)], wants, traits.PoreLength, tolerance)[0];
            found.Add(tops[place].Mode);
        }

        return tops;
    }

    /// <summary>A known mode was read at other ends than a goal's, so it can only say where to solve first.</summary>
    private Mode Start(ISpectrum spectrum, IGoal goal, Mode? foothold, Wants wants)
    {
        if (foothold is not null && goal.Ends is null) return foothold;
        var request = foothold is null ? new Request(FirstTilt(goal), Ends: goal.Ends) : Preview(goal, foothold).Next;
        return spectrum.Modes([request], wants)[0];
    }

    /// <summary>The image of a known mode with least left to gain, if that is less than its height.</summary>
    private Mode? Foothold(IGoal goal, List<Mode> found) =>
        (from mode in found.TakeLast(MostFootholds)
         where mode.Error <= tolerance && mode.Hessian != default
         from map in traits.Symmetry.Maps
         let image = mode.Carried(map)
         where goal.Free.Contains(image.P)
         let gain = Preview(goal, image).Gain
         where gain < 1
         orderby gain
         select image).FirstOrDefault();

    private (Request Next, double Gain) Preview(IGoal goal, Mode from) =>
        Ascent.Preview(goal, from, traits.PoreLength, tolerance);

    /// <summary>
    /// The Gaussian's top, which far out overshoots, but no less than a free solute's. Between voxels ξ grows as
    /// sinh(p h), which shortens either.
    /// </summary>
    private Vec FirstTilt(IGoal goal)
    {
        var free = goal.GaussianTop(1 / traits.Envelope.Diffusivity * goal.Free.Projector);
        var gaussian = traits.Kappa is { } kappa ? goal.GaussianTop(goal.Free.Mapped(kappa, value => 1 / value)) : free;
        var reach = GaussianReach / traits.PoreLength;
        var tilt = gaussian.Length <= reach ? gaussian : free.Length >= reach ? free : reach * gaussian.Unit;
        return traits.Envelope.Shortened(tilt);
    }
}
