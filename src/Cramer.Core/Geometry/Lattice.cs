using Cramer.Geometry;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer;

/// <summary>
/// A Bravais lattice: the translations that leave a medium unchanged. Its two vectors are never parallel. In space
/// they lie in the plane of x and y, and a third, <see cref="C"/>, stands on them. The cell is then a box, which
/// on the bcc and fcc lattices holds several sites.
/// </summary>
public sealed class Lattice
{
    /// <summary>How many cells from the origin a shape may lie before rounding blurs the narrowest gaps.</summary>
    internal const int FurthestCell = 100_000;

    /// <summary>The most steps that a <see cref="Cell"/> is asked to count, safely within an integer.</summary>
    private const double MostSteps = 1e9;

    /// <summary>Vectors with a smaller sine between them count as parallel: their cell has few digits left.</summary>
    private const double LeastSine = 1e-9;

    /// <summary>Keeps a tie in the reduction, as on the hexagonal lattice, from being broken by rounding.</summary>
    private const double TieMargin = 1e-9;

    private readonly Mat inverse;

    private Lattice(Vec a, Vec b, Vec c = default)
    {
        A = a;
        B = b;
        C = c;
        inverse = new Mat(a, b).Inverse;
    }

    /// <summary>The first vector.</summary>
    public Vec A { get; }

    /// <summary>The second vector.</summary>
    public Vec B { get; }

    /// <summary>The third vector, which lies along z. It is zero in the plane.</summary>
    public Vec C { get; }

    /// <summary>The area of one cell, or in space of its base.</summary>
    public double Area => Math.Abs(A.Cross(B));

    internal int Dimensions => C == default ? 2 : 3;

    /// <summary>The places in the cell at which its obstacles are repeated. The first is the origin.</summary>
    internal ImmutableArray<Vec> Sites { get; private init; } = [default];

    /// <summary>The sides of the box, in space.</summary>
    internal Vec Sides => A + B + C;

    internal double ShortestSide => Math.Min(Math.Min(A.X, B.Y), C.Z);

    /// <summary>The longest of the shortest periods.</summary>
    internal double CellLength => Math.Max(Reduced().B.Length, C.Length);

    /// <summary>The lattice on (s, 0) and (0, s).</summary>
    public static Fin<Lattice> Square(double spacing = 2 * Math.PI) => Spaced(spacing, new Vec(0, 1));

    /// <summary>The lattice on (s, 0) and (s/2, s√3/2).</summary>
    public static Fin<Lattice> Hexagonal(double spacing = 2 * Math.PI) =>
        Spaced(spacing, new Vec(0.5, Math.Sqrt(3) / 2));

    /// <summary>The lattice on any two vectors that are not parallel.</summary>
    public static Fin<Lattice> Of(Vec a, Vec b)
    {
        if (!Limits.IsSize(a.Length) || !Limits.IsSize(b.Length))
            return Failure.BadInput($"The lattice vectors {a} and {b} must have lengths between 1e-30 and 1e30.");
        if (a.Z != 0 || b.Z != 0) return Failure.BadInput($"The lattice vectors {a} and {b} must lie in the plane.");
        if (Math.Abs(a.Unit.Cross(b.Unit)) < LeastSine)
            return Failure.BadInput($"The lattice vectors {a} and {b} are parallel, so they span no cell.");
        var lattice = new Lattice(a, b);
        var reduced = lattice.Reduced();
        return reduced.B.Length <= Limits.Elongation * reduced.A.Length
            ? lattice
            : Failure.BadInput(
                $"The lattice vectors {a} and {b} are nearly parallel or too unequal.",
                $"A cell may be {Limits.Elongation} times as long as it is wide.");
    }

    /// <summary>The simple cubic lattice, whose cell is a cube with a side of this length.</summary>
    public static Fin<Lattice> Cubic(double spacing = 2 * Math.PI) => Cube(spacing);

    /// <summary>The bcc lattice, which repeats the obstacles at the corner and the centre of a cube.</summary>
    public static Fin<Lattice> BodyCentred(double spacing = 2 * Math.PI) => Cube(spacing, new Vec(0.5, 0.5, 0.5));

    /// <summary>The fcc lattice, which repeats the obstacles at the corner of a cube and in its faces.</summary>
    public static Fin<Lattice> FaceCentred(double spacing = 2 * Math.PI) =>
        Cube(spacing, new Vec(0, 0.5, 0.5), new Vec(0.5, 0, 0.5), new Vec(0.5, 0.5, 0));

    /// <summary>The lattice of a box in space, with its sides along x, y and z.</summary>
    public static Fin<Lattice> Box(Vec sides)
    {
        double[] lengths = [sides.X, sides.Y, sides.Z];
        if (!Array.TrueForAll(lengths, Limits.IsSize))
            return Failure.BadInput($"A box's sides must be positive, between 1e-30 and 1e30, not {sides.InSpace()}.");
        return lengths.Max() <= Limits.Elongation * lengths.Min()
            ? OfSides(sides)
            : Failure.BadInput($"A box may be {Limits.Elongation} times as long as it is wide, but is {sides}.");
    }

    /// <summary>The lattice of a box with some positive sides. It is a rectangle if the third is 0.</summary>
    internal static Lattice OfSides(Vec sides) =>
        new(new Vec(sides.X, 0), new Vec(0, sides.Y), new Vec(0, 0, sides.Z));

    /// <summary>
    /// The same lattice on its two shortest vectors, the shorter first and anticlockwise (Lagrange's reduction).
    /// </summary>
    internal Lattice Reduced()
    {
        var (a, b) = (A, B);
        while (true)
        {
            var overlap = a.Dot(b) / a.LengthSquared;
            if (Math.Abs(overlap) > 0.5 + TieMargin) b -= Math.Round(overlap) * a;
            if (b.LengthSquared >= a.LengthSquared * (1 - TieMargin))
                return new Lattice(a, a.Cross(b) > 0 ? b : -b, C);
            (a, b) = (b, a);
        }
    }

    /// <summary>The side of a square or cube that holds one of so many things in a cell, on average.</summary>
    internal double LengthPer(int things) =>
        Dimensions == 2 ? Math.Sqrt(Area / Math.Max(1, things)) : CubeRoot.Of(Area * C.Z / Math.Max(1, things));

    /// <summary>The radius of so many discs or spheres at each site, if their sizes add up to a fraction.</summary>
    internal double RadiusFilling(double fraction, int count) => Dimensions == 2
        ? Math.Sqrt(fraction * Area / (Math.PI * count))
        : LengthPer(count * Sites.Length) * CubeRoot.Of(3 * fraction / (4 * Math.PI));

    /// <summary>The refusal of something that has another number of dimensions, or null.</summary>
    internal Error? Mismatch(int dimensions, string name) =>
        dimensions == Dimensions ? null
        : dimensions == 3
            ? Failure.BadInput(
                $"The lattice is plane, but {name} lies in space.", "Give a cubic, bcc or fcc lattice, or a box.")
            : Failure.BadInput($"The lattice lies in space, but {name} is plane.", "Use spheres and cylinders.");

    /// <summary>A point anywhere in the cell.</summary>
    internal Vec RandomPoint(SplitMix random)
    {
        var inBase = random.Next() * A + random.Next() * B;
        return Dimensions == 2 ? inBase : inBase + random.Next() * C;
    }

    /// <summary>The shortest image of a vector, in a box.</summary>
    internal Vec NearestImage(Vec vector) =>
        vector - Math.Round(vector.X / A.X) * A - Math.Round(vector.Y / B.Y) * B - Math.Round(vector.Z / C.Z) * C;

    internal Vec Shift(Cell cell) => cell.I * A + cell.J * B;

    /// <summary>The components of a vector along <see cref="A"/> and <see cref="B"/>.</summary>
    internal Vec Coordinates(Vec vector) => inverse * vector;

    /// <summary>The translation that takes up most of a vector.</summary>
    internal Cell Round(Vec vector)
    {
        var (i, j) = Coordinates(vector);
        return new Cell((int)Math.Round(i), (int)Math.Round(j));
    }

    /// <summary>The image of a point in the cell that the two vectors span from the origin.</summary>
    internal Vec Wrap(Vec point) => point - Shift(Round(point - (A + B) / 2));

    /// <summary>A point itself, or an image near the origin if it lies too many cells away to count them.</summary>
    internal Vec Countable(Vec point)
    {
        var (i, j) = Coordinates(point);
        return Math.Max(Math.Abs(i), Math.Abs(j)) <= MostSteps ? point : i % 1 * A + j % 1 * B + new Vec(0, 0, point.Z);
    }

    /// <summary>The dual basis: its first vector has product 1 with A and 0 with B, its second the reverse.</summary>
    internal Mat Dual => inverse.Transpose;

    /// <summary>The most that each of a point's <see cref="Coordinates"/> changes over a distance.</summary>
    internal (double I, double J) CellsSpanned(double distance) =>
        (distance * Dual.First.Length, distance * Dual.Second.Length);

    /// <summary>Every translation within a distance of a vector, and a few more.</summary>
    internal IEnumerable<Cell> Around(Vec vector, double distance)
    {
        var (i, j) = Coordinates(vector);
        var (di, dj) = CellsSpanned(distance);
        for (var a = (int)Math.Ceiling(i - di); a <= i + di; a++)
            for (var b = (int)Math.Ceiling(j - dj); b <= j + dj; b++)
                yield return new Cell(a, b);
    }

    private static Fin<Lattice> Cube(double spacing, params Vec[] centres) => Square(spacing).Map(floor =>
        new Lattice(floor.A, floor.B, new Vec(0, 0, spacing))
        {
            Sites = [default, .. centres.Select(centre => spacing * centre)],
        });

    private static Fin<Lattice> Spaced(double spacing, Vec second) =>
        Limits.IsSize(spacing)
            ? new Lattice(new Vec(spacing, 0), spacing * second)
            : Failure.BadInput($"The lattice spacing must be positive, between 1e-30 and 1e30, not {spacing:G6}.");
}
