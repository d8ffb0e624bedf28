namespace Cramer.Meshing.Import;

/// <summary>Tells from a mesh's coordinates how far they were rounded when they were written.</summary>
internal static class WrittenDigits
{
    /// <summary>Coordinates with fewer decimals are taken as exact, unless they have many digits.</summary>
    private const int FewestDecimals = 5;

    /// <summary>What C's %g writes.</summary>
    private const int FewestDigits = 6;

    /// <summary>Coordinates with no more significant digits than this are round numbers, in any unit.</summary>
    private const int RoundDigits = 3;

    /// <summary>Rounding to this many digits or decimals is too slight to matter.</summary>
    private const int Plenty = 10;

    /// <summary>The relative error of reading a decimal number and scaling it.</summary>
    private const double BinaryError = 1e-14;

    /// <summary>The unit of the last place written, or 0 if the coordinates show no rounding.</summary>
    public static double LastPlace(IEnumerable<Vec> places)
    {
        double[] sizes = [.. places.SelectMany(at => new[] { at.X, at.Y }).Select(Math.Abs).Where(size => size > 0)];
        int Fewest(Func<double, int, double> unit) => Enumerable.Range(0, Plenty)
            .FirstOrDefault(count => Array.TrueForAll(sizes, size => IsMultiple(size, unit(size, count))), Plenty);

        var digits = Fewest(UnitOfDigit);
        if (digits <= RoundDigits) return 0;
        var decimals = Fewest((_, count) => Math.Pow(10, -count));
        var byDecimals = decimals is >= FewestDecimals and < Plenty ? Math.Pow(10, -decimals) : 0;
        var byDigits = digits is >= FewestDigits and < Plenty ? UnitOfDigit(sizes.Max(), digits) : 0;
        return Math.Max(byDecimals, byDigits);
    }

    private static double UnitOfDigit(double size, int digit) => Math.Pow(10, Math.Ceiling(Math.Log10(size)) - digit);

    private static bool IsMultiple(double size, double unit) =>
        Math.Abs(size - unit * Math.Round(size / unit)) <= BinaryError * size;
}
