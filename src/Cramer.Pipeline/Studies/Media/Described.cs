using Cramer.Pipeline.Graph;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>A part of a medium, the facts that define it, and what the user should hear about it.</summary>
internal sealed record Described<T>(T Value, ImmutableArray<Fact> Facts)
{
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>Why some questions will be refused. That is a mistake only if it holds of every case.</summary>
    public Error? Refusal { get; init; }
}

/// <summary>
/// Obstacles whose keys have been checked. They are made once the lattice is known, so a mistake in the lattice hides
/// none here.
/// </summary>
internal delegate LanguageExt.Fin<Described<ImmutableArray<Obstacle>>> Placer(Lattice lattice);
