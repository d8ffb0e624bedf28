namespace Cramer.Geometry;

/// <summary>Points sorted into the bins of a periodic box in space, to find those near a place.</summary>
internal sealed class BoxGrid
{
    private const int None = -1;

    private readonly Vec box;
    private readonly int columns;
    private readonly int rows;
    private readonly int layers;

    /// <summary>The translation that takes each point into the box, and the place that it then has.</summary>
    private readonly Vec[] homeward;
    private readonly Vec[] inside;

    // The points of a bin form a linked list.
    private readonly int[] firstInBin;
    private readonly int[] nextInBin;

    /// <param name="box">The sides of the box.</param>
    /// <param name="points">The points, inside the box or not.</param>
    /// <param name="spacing">The least side of a bin.</param>
    public BoxGrid(Vec box, IReadOnlyList<Vec> points, double spacing)
    {
        this.box = box;
        int Bins(double side) => Math.Max(1, (int)(side / spacing));
        (columns, rows, layers) = (Bins(box.X), Bins(box.Y), Bins(box.Z));
        homeward = new Vec[points.Count];
        inside = new Vec[points.Count];
        nextInBin = new int[points.Count];
        firstInBin = new int[columns * rows * layers];
        Array.Fill(firstInBin, None);
        for (var k = 0; k < points.Count; k++)
        {
            var (column, x) = Wrap(BinAt(points[k].X, box.X, columns), box.X, columns);
            var (row, y) = Wrap(BinAt(points[k].Y, box.Y, rows), box.Y, rows);
            var (layer, z) = Wrap(BinAt(points[k].Z, box.Z, layers), box.Z, layers);
            var bin = (layer * rows + row) * columns + column;
            homeward[k] = -new Vec(x, y, z);
            inside[k] = points[k] + homeward[k];
            nextInBin[k] = firstInBin[bin];
            firstInBin[bin] = k;
        }
    }

    /// <summary>Each point that lies within a distance of a place once it is moved by the given translation.</summary>
    public List<(int Index, Vec Shift)> Near(Vec place, double distance)
    {
        var found = new List<(int, Vec)>();
        var (firstColumn, lastColumn) = Reach(place.X, distance, box.X, columns);
        var (firstRow, lastRow) = Reach(place.Y, distance, box.Y, rows);
        var (firstLayer, lastLayer) = Reach(place.Z, distance, box.Z, layers);
        for (var c = firstLayer; c <= lastLayer; c++)
        {
            var (layer, z) = Wrap(c, box.Z, layers);
            for (var b = firstRow; b <= lastRow; b++)
            {
                var (row, y) = Wrap(b, box.Y, rows);
                for (var a = firstColumn; a <= lastColumn; a++)
                {
                    var (column, x) = Wrap(a, box.X, columns);
                    var shift = new Vec(x, y, z);
                    for (var k = firstInBin[(layer * rows + row) * columns + column]; k != None; k = nextInBin[k])
                        if ((inside[k] + shift - place).LengthSquared <= distance * distance)
                            found.Add((k, homeward[k] + shift));
                }
            }
        }
        return found;
    }

    private static long BinAt(double coordinate, double side, int bins) => (long)Math.Floor(coordinate / side * bins);

    private static (long First, long Last) Reach(double coordinate, double distance, double side, int bins) =>
        (BinAt(coordinate - distance, side, bins), BinAt(coordinate + distance, side, bins));

    /// <summary>The bin of the box of which a bin anywhere is an image, and how far that image is moved.</summary>
    private static (int Bin, double Shift) Wrap(long bin, double side, int bins)
    {
        if (bin >= 0 && bin < bins) return ((int)bin, 0);
        var within = (bin % bins + bins) % bins;
        var boxes = (bin - within) / bins;
        return ((int)within, boxes * side);
    }
}
