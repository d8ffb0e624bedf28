namespace Cramer.Plane;

/// <summary>An iteration whose relative changes fall geometrically.</summary>
/// <param name="Change">The last change.</param>
/// <param name="Remaining">That and all the changes still to come, which bound the error.</param>
/// <param name="IsMoving">Whether another pass is needed.</param>
internal readonly record struct Settling(double Change, double Remaining, bool IsMoving)
{
    /// <summary>Changes that do not fall are taken to fall at this rate.</summary>
    private const double SlowestRate = 0.999;

    /// <summary>A change this small is rounding.</summary>
    private const double Rounding = 1e-13;

    public static Settling Start(bool isMoving) => new(0, double.PositiveInfinity, isMoving);

    public Settling After(double change, double aim)
    {
        if (change <= Rounding) return new Settling(change, change, IsMoving: false);
        var remaining = change / (1 - Math.Min(SlowestRate, change / Change));
        return new Settling(change, remaining, IsMoving: remaining > aim);
    }
}
