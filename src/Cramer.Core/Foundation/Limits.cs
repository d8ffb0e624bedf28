namespace Cramer;

/// <summary>Where Cramer stops. docs/accuracy.md gives the reasons.</summary>
internal static class Limits
{
    public const int Obstacles = 5000;

    /// <summary>The spheres and cylinders in a box, counted at every site.</summary>
    public const int Solids = 100_000;

    /// <summary>The vertices of all polygons and the samples of all curves.</summary>
    public const int Points = 20_000;

    /// <summary>The narrowest gap and the smallest obstacle, as a fraction of the pore length.</summary>
    public const double Gap = 1e-7;

    /// <summary>The longest obstacle, and the longer side of the cell, in units of its shorter side.</summary>
    public const double Elongation = 1000;

    /// <summary>The largest |p| times the pore length.</summary>
    public const double Tilt = 200;

    /// <summary>In an image, the largest |p| times the shortest side of a voxel.</summary>
    public const double VoxelTilt = 8;

    /// <summary>The largest mean speed times the pore length, over the diffusivity.</summary>
    public const double Peclet = 1000;

    /// <summary>A speed that was rounded up to three digits may pass its limit by this fraction.</summary>
    public const double Rounded = 0.01;

    /// <summary>The largest wall rate times the pore length, over the diffusivity.</summary>
    public const double Damkohler = 1e12;

    public const int Unknowns = 3_000_000;

    /// <summary>The unknowns of one component of a flow. The whole flow has nearly three times as many.</summary>
    public const int FlowUnknowns = 1_500_000;

    /// <summary>
    /// The entries of each element-by-element matrix, which binds before <see cref="Unknowns"/> at high orders.
    /// </summary>
    public const int MatrixEntries = 150_000_000;

    public const int Order = 12;

    public const double TightestTolerance = 1e-10;

    public const double LoosestTolerance = 0.1;

    /// <summary>Whether a grain's diffusivity or partition, over the pores', is from 1e-6 to 1e6.</summary>
    public static bool IsContrast(double ratio) => ratio is >= 0.999999e-6 and <= 1.000001e6;

    /// <summary>Whether a size is positive, and its fourth power is within the range of doubles.</summary>
    public static bool IsSize(double size) => size is >= 1e-30 and <= 1e30;
}
