using LanguageExt;

namespace Cramer.Grids;

/// <summary>The unfoldings and the modes that one question has used last, as many as a fixed budget holds.</summary>
internal sealed class ModeShelf(Func<int, Fin<Unfolding>> unfold)
{
    /// <summary>The nodes of all the unfoldings, and also of all the modes. The newest always stays.</summary>
    private const long MostNodes = 8_000_000;

    /// <summary>More modes than this would make the search for the nearest slow.</summary>
    private const int MostModes = 256;

    /// <summary>A mode is a better guess than φ = 1 if its tilt is this near, as a share of the new one.</summary>
    private const double Near = 0.8;

    private readonly List<Unfolding> unfoldings = [];
    private readonly List<LogMode> modes = [];

    public Fin<Unfolding> Unfolded(int axes)
    {
        if (unfoldings.Find(known => known.Axes == axes) is { } found) return found;
        if (2 * unfoldings.Sum(known => (long)known.Graph.Nodes) > MostNodes)
        {
            unfoldings.Clear();
            modes.Clear();
        }

        var made = unfold(axes);
        made.IfSucc(unfoldings.Add);
        return made;
    }

    /// <summary>The mode to start a tilt from, if any is near enough.</summary>
    public LogMode? Nearest(Unfolding unfolding, Vec p) => modes
        .Where(mode => mode.Unfolding.Axes == unfolding.Axes && (mode.P - p).Length < Near * p.Length)
        .MinBy(mode => (mode.P - p).Length);

    public void Keep(LogMode mode)
    {
        modes.RemoveAll(old => old.P == mode.P);
        modes.Add(mode);
        while (modes.Count > MostModes || (modes.Count > 1 && modes.Sum(kept => (long)kept.Right.Length) > MostNodes))
            modes.RemoveAt(0);
    }
}
