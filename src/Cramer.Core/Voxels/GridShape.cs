namespace Cramer.Voxels;

/// <summary>
/// A box of equal cells, numbered with x fastest. A cell's faces are numbered too: 2a is the one that looks back along
/// the axis a, and 2a + 1 the one that looks forward.
/// </summary>
/// <param name="Width">The cells along x.</param>
/// <param name="Height">The cells along y.</param>
/// <param name="Depth">The cells along z. With one, the grid is plane.</param>
/// <param name="Spacing">The sides of a cell.</param>
/// <param name="Mirrored">A bit for each axis that is reflected before it repeats. The others are periodic.</param>
internal sealed record GridShape(int Width, int Height, int Depth, Vec Spacing, int Mirrored)
{
    /// <summary>The most cells, which is about the most that an array holds.</summary>
    public const int MostCells = 2_000_000_000;

    /// <summary>A slab has at least this many cells, so that a thread's turn at one is worth its cost.</summary>
    private const int LeastSlab = 1 << 15;

    /// <summary>Where in the medium the first cell has its least corner.</summary>
    public Vec Origin { get; init; }

    public int Dimensions => Depth > 1 ? 3 : 2;

    public int Cells => Width * Height * Depth;

    /// <summary>The rows in each of the slabs that threads share: a power of two of layers of the last axis.</summary>
    public int SlabRows
    {
        get
        {
            var layer = Stride(Dimensions - 1);
            var layers = 4;
            while ((long)layers * layer < LeastSlab) layers *= 2;
            return layers * (layer / Width);
        }
    }

    public int Slabs => (Height * Depth - 1) / SlabRows + 1;

    public static Vec Unit(int axis) => Subspace.Space.Axes[axis];

    public int Size(int axis) => axis == 0 ? Width : axis == 1 ? Height : Depth;

    public int Stride(int axis) => axis == 0 ? 1 : axis == 1 ? Width : Width * Height;

    public double Side(int axis) => axis == 0 ? Spacing.X : axis == 1 ? Spacing.Y : Spacing.Z;

    public bool IsMirrored(int axis) => (Mirrored >> axis & 1) != 0;

    /// <summary>The length after which the medium repeats.</summary>
    public double Period(int axis) => (IsMirrored(axis) ? 2.0 : 1.0) * Size(axis) * Side(axis);

    /// <summary>How many cells along an axis a cell lies.</summary>
    public int Place(int cell, int axis) => cell / Stride(axis) % Size(axis);

    /// <summary>The least corner of the cell that lies so many along each axis.</summary>
    public Vec Corner(int x, int y, int z) => Origin + new Vec(x * Spacing.X, y * Spacing.Y, z * Spacing.Z);

    /// <summary>The step from a cell to its neighbour across a face.</summary>
    public Vec Step(int face) => (face % 2 == 0 ? -1 : 1) * Side(face / 2) * Unit(face / 2);

    /// <summary>The rows of a slab: the first, and the one after the last.</summary>
    public (int First, int End) RowsOf(int slab) =>
        (slab * SlabRows, (int)Math.Min((slab + 1L) * SlabRows, Height * Depth));

    /// <summary>The cells of a slab: the first, and the one after the last.</summary>
    public (int First, int End) CellsOf(int slab) => (RowsOf(slab).First * Width, RowsOf(slab).End * Width);

    /// <summary>The cell that holds a finite point of the repeated medium.</summary>
    public int CellAt(Vec point)
    {
        var cell = 0;
        for (var axis = 0; axis < Dimensions; axis++)
        {
            var size = Size(axis);
            var period = IsMirrored(axis) ? 2.0 * size : size;
            var place = Math.Floor((point[axis] - Origin[axis]) / Side(axis)) % period;
            if (place < 0) place += period;
            cell += Stride(axis) * (int)(place < size ? place : period - 1 - place);
        }

        return cell;
    }

    /// <summary>The number of cells once some axes, given as bits, are unfolded.</summary>
    public long CellsUnfolded(int axes) => (long)Cells << int.PopCount(axes & Mirrored);

    /// <summary>The shape in which the mirrored ones of some axes are twice as long, and periodic.</summary>
    public GridShape Unfolded(int axes)
    {
        int Longer(int axis) => Size(axis) << ((axes & Mirrored) >> axis & 1);
        return this with { Width = Longer(0), Height = Longer(1), Depth = Longer(2), Mirrored = Mirrored & ~axes };
    }
}
