using System.Globalization;
using static System.FormattableString;

namespace Cramer.Pipeline.Stages;

/// <summary>What the table of outlines calls the pieces that together fill one part of a medium.</summary>
/// <param name="Loop">A closed wall.</param>
/// <param name="Strip">One period of a band: an endless wall, and then the wall that faces it.</param>
/// <param name="Ground">A whole cell, in which the loops are holes.</param>
internal sealed record OutlineKinds(string Loop, string Strip, string Ground)
{
    public static OutlineKinds Solid { get; } = new("obstacle", "strip", "ground");

    public static OutlineKinds Sealed { get; } = Named("sealed");

    public static OutlineKinds OfPhase(int phase) => Named(Invariant($"phase {phase}"));

    /// <summary>The phase that a kind belongs to, if any.</summary>
    public static int? PhaseIn(string kind) =>
        kind.Split(' ') is ["phase", var number, ..] ? int.Parse(number, CultureInfo.InvariantCulture) : null;

    private static OutlineKinds Named(string name) => new(name, $"{name} strip", $"{name} ground");
}
