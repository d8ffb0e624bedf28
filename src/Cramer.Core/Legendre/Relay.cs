using Cramer.Operators;
using Cramer.Spectrum;

namespace Cramer.Legendre;

/// <summary>
/// Climbs to goals on a grid, where a solve is dear. So the goals take turns, and each sets out from the best mode
/// known by then. With none near, it starts from the Gaussian.
/// </summary>
/// <param name="traits">What is known of f, with κ if possible.</param>
/// <param name="tolerance">The relative error allowed.</param>
/// <param name="known">Modes found before.</param>
internal sealed class Relay(Traits traits, double tolerance, ImmutableArray<Mode> known)
{
    /// <summary>Only so many of the latest modes are tried, so that a long table costs no more for each row.</summary>
    private const int MostFootholds = 200;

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

    /// <summary>
    /// A network's mode stays right, and spares a solve. One that was read at other ends than a goal's, or on other
    /// grids, can only say where to solve first.
    /// </summary>
    private Mode Start(ISpectrum spectrum, IGoal goal, Mode? foothold, Wants wants)
    {
        if (foothold is not null && goal.Ends is null && traits.IsNetwork) return foothold;
        var request = foothold is null ? new Request(FirstTilt(goal), Ends: goal.Ends) : Preview(goal, foothold).Next;
        return spectrum.Modes([request], wants)[0];
    }

    /// <summary>The image of a known mode with least left to gain, if that is less than its height.</summary>
    private Mode? Foothold(IGoal goal, List<Mode> found) =>
        (from mode in found.TakeLast(MostFootholds)
         where (mode.Error <= tolerance || !traits.IsNetwork) && mode.Exists && mode.Hessian != default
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
    /// Between the Gaussian's top, which holds near p = 0, and a free solute's, which is nearer far out. In images of
    /// random pores, the Gaussian's share was seen to fall as the root of its tilt times the pore length.
    /// </summary>
    private Vec FirstTilt(IGoal goal)
    {
        var free = goal.GaussianTop(1 / traits.Envelope.Diffusivity * goal.Free.Projector);
        var gaussian = traits.Kappa is { } kappa ? goal.GaussianTop(goal.Free.Mapped(kappa, value => 1 / value)) : free;
        var share = 1 / Math.Sqrt(double.Hypot(1, gaussian.Length * traits.PoreLength));
        var tilt = free + share * (gaussian - free);

        // Between voxels ξ grows as sinh(p h), so the same velocity needs less tilt.
        return goal.Free.Project(traits.Envelope.TiltOf(2 * traits.Envelope.Diffusivity * tilt));
    }
}
