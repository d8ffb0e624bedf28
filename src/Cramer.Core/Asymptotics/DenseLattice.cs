using LanguageExt;

namespace Cramer.Asymptotics;

/// <summary>A medium that is the paper's dense one, up to units and a turn.</summary>
/// <param name="HalfGap">ε, in the paper's units.</param>
/// <param name="Length">The paper's unit of length: the spacing over 2π.</param>
/// <param name="Axes">The directions of the lattice.</param>
/// <param name="Diffusivity">The molecular diffusivity.</param>
internal sealed record DenseLattice(double HalfGap, double Length, Isometry Axes, double Diffusivity)
{
    /// <summary>The area of the pore between four touching discs.</summary>
    public const double PoreArea = Math.PI * Math.PI * (4 - Math.PI);

    /// <summary>Beyond this a gap is no longer narrow beside a pore.</summary>
    private const double WidestHalfGap = 0.5;

    /// <summary>A lattice whose sides differ by less than this fraction is square.</summary>
    private const double Squareness = 1e-9;

    /// <summary>A radius that was typed as π less the widest half-gap must pass, whatever its rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>α, the flux through a gap for a unit difference across it.</summary>
    public double Conductance => Math.Sqrt(2 * HalfGap / (Math.PI * Math.PI * Math.PI));

    public static Fin<DenseLattice> Of(Medium medium, string model)
    {
        if (medium.HasGrains)
            return Failure.BadInput(
                $"The {model} model does not cover permeable grains.", "Use the numerical or the gaussian model.");
        var cell = medium.Lattice.Reduced();
        var isSquare = (cell.A.Left - cell.B).Length <= Squareness * cell.A.Length;
        if (!isSquare || medium.Obstacles is not [{ Kind: ShapeKind.Disc, Numbers: [_, _, var radius] }])
            return Failure.BadInput($"The {model} model covers only one disc in each cell of a square lattice.");

        var length = cell.A.Length / (2 * Math.PI);
        var halfGap = Math.PI - radius / length;
        if (halfGap < Limits.Gap) return Failure.BadInput($"The {model} model covers only discs that do not touch.");
        if (halfGap <= WidestHalfGap + Rounding)
            return new DenseLattice(halfGap, length, new Isometry(cell.A.Unit, cell.A.Unit.Left), medium.Diffusivity);
        var needed = FormattableString.Invariant($"a radius of at least {(Math.PI - WidestHalfGap) * length:G4}");
        return Failure.BadInput($"The {model} model covers only discs that nearly touch: {needed}, not {radius:G4}.");
    }

    /// <summary>
    /// The far tail. Far enough out only the shortest path counts, which runs along quarter circles and a straight
    /// line, and g = d²/4 with d its length.
    /// </summary>
    public static (double G, Vec P)? ShortestPath(Vec xi)
    {
        var x = Math.Abs(xi.X);
        var y = Math.Abs(xi.Y);
        var distance = Math.PI * (x + y) / 4 + (1 - Math.PI / 4) * Math.Abs(x - y);
        var straight = (1 - Math.PI / 4) * Math.Sign(x - y);
        var gradient = new Vec(Math.Sign(xi.X) * (Math.PI / 4 + straight), Math.Sign(xi.Y) * (Math.PI / 4 - straight));
        return (distance * distance / 4, distance / 2 * gradient);
    }

    /// <summary>A rate function in the paper's units, carried to this lattice.</summary>
    public (double G, Vec P)? Rate(Vec xi, Func<Vec, (double G, Vec P)?> rate) =>
        rate(Length / Diffusivity * (Axes.Inverse * xi)) is var (g, p)
            ? (Diffusivity / (Length * Length) * g, Axes * p / Length)
            : null;
}
