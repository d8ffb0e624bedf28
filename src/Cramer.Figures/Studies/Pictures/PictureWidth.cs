namespace Cramer.Figures.Studies;

/// <summary>The widths of a report's pictures, in pixels, by the room that each has on the page.</summary>
internal static class PictureWidth
{
    public const int BesideTable = 420;
    public const int Half = 440;
    public const int Alone = 520;
    public const int TwoPanels = 760;
    public const int ThreePanels = 880;
}
