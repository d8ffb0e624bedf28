namespace Cramer.Spectrum;

/// <summary>
/// The work that one refinement may waste on steep modes. Where φ spans too many orders of magnitude, solves crawl or
/// find nonsense, and finer meshes only make them dearer. Work is steps of iteration times unknowns, so what is
/// answered depends on neither the machine nor the threads. It is a running total: make one for each refinement.
/// </summary>
internal sealed class Allowance(double work)
{
    /// <summary>The work allowed in a small medium: a second or two.</summary>
    private const double LeastWork = 8e6;

    /// <summary>A large medium may waste this many steps for each unknown that it starts with.</summary>
    private const double StepsPerFirstUnknown = 2000;

    /// <summary>A sound solve takes fewer steps than this. They are not waste.</summary>
    private const int UsualSteps = 60;

    /// <summary>Assembling a resolution costs about as much as so many steps on it.</summary>
    private const double StepsPerAssembly = 50;

    /// <summary>The speed, in diffusivities over the pore length, at which a flow doubles the allowance.</summary>
    private const double Brisk = 25;

    /// <summary>So many faint modes may be lost to an overshoot or a coarse mesh. More show a goal beyond.</summary>
    private const int MostLosses = 4;

    /// <summary>A search among faint modes creeps even if each solve is sound, so all its steps count double.</summary>
    private const int FaintWeight = 2;

    private double left = work;

    private int losses;

    /// <summary>Whether the last solves wasted any work. Only then are the next ones rationed.</summary>
    private bool isWasting;

    /// <summary>Whether a solve has been refused or cut short.</summary>
    public bool IsSpent { get; private set; }

    /// <summary>A fast flow makes layers that the first meshes miss, as many as the root of its speed.</summary>
    public static double For<T>(T first)
        where T : IRefinable<T> =>
        Math.Max(LeastWork, StepsPerFirstUnknown * first.Unknowns) * (1 + Math.Sqrt(first.Traits.Briskness / Brisk));

    /// <summary>Whether it is worth assembling a finer resolution than one of some size.</summary>
    public bool CanRefine(int unknowns) => !IsSpent && (!isWasting || left > 2.0 * UsualSteps * unknowns);

    /// <summary>Charges for a new resolution, and gives it as one that finds no mode once all is spent.</summary>
    public ISpectrum Over<T>(T spectrum)
        where T : IRefinable<T>
    {
        if (isWasting) left -= StepsPerAssembly * spectrum.Unknowns;
        return new Rationed(this, spectrum, spectrum.Unknowns);
    }

    private static int Waste(Mode mode) => !mode.IsSteep ? 0
        : mode.IsFaint ? FaintWeight * mode.Steps
        : mode.Error < Guides.Roughest ? Math.Max(0, mode.Steps - UsualSteps)
        : mode.Steps;

    private Mode[] Modes(ISpectrum spectrum, int unknowns, IReadOnlyList<Request> requests, Wants wants)
    {
        if (IsSpent) return [.. requests.Select(request => Mode.None(request.P) with { IsSteep = true })];
        var steps = isWasting ? (int)Math.Max(0, left / unknowns) : int.MaxValue;
        Request Limited(Request request) => request with { MostSteps = Math.Min(steps, request.MostSteps ?? steps) };
        var modes = spectrum.Modes([.. requests.Select(Limited)], wants);

        // The few probes of a refinement are solved abreast, so the slowest sets the cost.
        var waste = modes.Select(Waste).DefaultIfEmpty().Max();
        left -= (double)waste * unknowns;
        isWasting = waste > 0;
        if (modes.Any(mode => mode.IsFaint && !mode.Exists)) losses++;
        IsSpent = left <= 0 || losses > MostLosses || modes.Any(mode => mode.Steps >= steps);
        return modes;
    }

    private sealed class Rationed(Allowance allowance, ISpectrum spectrum, int unknowns) : ISpectrum
    {
        public Mode[] Modes(IReadOnlyList<Request> requests, Wants wants) =>
            allowance.Modes(spectrum, unknowns, requests, wants);
    }
}
