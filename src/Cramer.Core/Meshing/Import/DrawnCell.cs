namespace Cramer.Meshing.Import;

/// <summary>One cell, as a user's file and study describe it.</summary>
/// <param name="Pore">All that the solute can enter: the pore space, and any permeable phases.</param>
/// <param name="Whole">All that the file holds, solids too. Its outline is the cell's.</param>
/// <param name="Translations">The translations between the nodes that the file declares periodic.</param>
/// <param name="Slits">What to make of sides that lie on each other without sharing their nodes.</param>
internal sealed record DrawnCell(Sheet Pore, Sheet Whole, ImmutableArray<Vec> Translations, SlitRule Slits);

/// <summary>A slit may be a baffle of no thickness, or only the border of two patches that were meshed apart.</summary>
internal enum SlitRule
{
    JoinAndWarn,
    Join,
    Keep,
}
