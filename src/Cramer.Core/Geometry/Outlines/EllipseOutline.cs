namespace Cramer.Geometry;

/// <summary>An ellipse, or a circle, by its centre and two perpendicular semi-axes in anticlockwise order.</summary>
internal sealed class EllipseOutline(Vec centre, Vec first, Vec second) : Outline
{
    public override double Area => Math.PI * first.Cross(second);

    /// <summary>The two foci and the centre, tagged with the semi-axes.</summary>
    public override IEnumerable<(Vec, double)> Landmarks
    {
        get
        {
            var (major, minor) = first.Length >= second.Length ? (first, second) : (second, first);
            var eccentricity = Math.Sqrt(Math.Max(0, 1 - minor.LengthSquared / major.LengthSquared));
            var focus = eccentricity * major;
            return [(centre + focus, major.Length), (centre - focus, major.Length), (centre, minor.Length)];
        }
    }

    public override Vec At(double t)
    {
        var (sin, cos) = double.SinCosPi(2 * t);
        return centre + (cos * first + sin * second);
    }

    public override Vec Velocity(double t)
    {
        var (sin, cos) = double.SinCosPi(2 * t);
        return 2 * Math.PI * (cos * second - sin * first);
    }
}
