using LanguageExt;

namespace Cramer;

/// <summary>How far a long computation has come.</summary>
/// <param name="Task">What is being computed.</param>
/// <param name="Done">The steps finished.</param>
/// <param name="Total">The steps in all.</param>
public readonly record struct Progress(string Task, int Done, int Total);

/// <summary>How accurately to compute, and with what resources.</summary>
public sealed record Settings
{
    internal const double UsualTolerance = 1e-6;

    private readonly double? tolerance;

    /// <summary>
    /// The relative error allowed, from 1e-10 to 0.1. A result that misses it is a failure. Unless it is set, it is
    /// 1e-6, and a solver takes 1e-3 for spheres and cylinders.
    /// </summary>
    public double Tolerance
    {
        get => tolerance ?? UsualTolerance;
        init => tolerance = value;
    }

    /// <summary>The most threads to use. No result depends on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A fixed order of the elements, from 1 (the paper's) to 11. By default the tolerance chooses.</summary>
    public int? Order { get; init; }

    /// <summary>Called, from any thread, as the work advances.</summary>
    public Action<Progress>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The same settings, with a tolerance if none was set.</summary>
    internal Settings OrTolerance(double usual) => tolerance is null ? this with { Tolerance = usual } : this;

    internal Fin<Settings> Checked() =>
        Tolerance is not (>= Limits.TightestTolerance and <= Limits.LoosestTolerance)
            ? Failure.BadInput($"The tolerance must be from 1e-10 to 0.1, not {Tolerance:G6}.")
        : Threads < 1 ? Failure.BadInput($"The number of threads must be at least 1, not {Threads}.")
        : Order is < 1 or >= Limits.Order
            ? Failure.BadInput($"The element order must be from 1 to {Limits.Order - 1}, not {Order}.")
        : this;
}
