namespace Cramer.Pipeline.Studies;

/// <summary>The sections of an MSH file that name physical groups, and say which surfaces they hold.</summary>
internal sealed class MshEntities(MshCursor cursor)
{
    private const int Surface = 2;
    private const int PointNumbers = 3;
    private const int BoxNumbers = 6;

    private readonly Dictionary<int, ImmutableArray<int>> groupsOfSurfaces = [];

    /// <summary>The names of the groups of surfaces, by number.</summary>
    public Dictionary<int, string> Names { get; } = [];

    public ImmutableArray<int> GroupsOf(int surface) => groupsOfSurfaces.GetValueOrDefault(surface, []);

    /// <summary>Names are text, even in a binary file.</summary>
    public void ReadNames()
    {
        for (var count = cursor.Whole(); count > 0; count--)
        {
            var dimension = cursor.Whole();
            var number = (int)cursor.Whole();
            var name = cursor.RestOfLine().Trim().Trim('"');
            if (dimension == Surface && name != "") Names[number] = name;
        }
    }

    /// <param name="pointsHaveBoxes">Whether a point has a bounding box in place of its coordinates.</param>
    /// <param name="partitioned">Whether these are the pieces into which partitions cut the entities.</param>
    public void Read(bool pointsHaveBoxes, bool partitioned)
    {
        if (partitioned)
        {
            _ = cursor.Size(); // The number of partitions. Then each ghost entity has a tag and a partition.
            MshCursor.Skip(2 * cursor.Size(), cursor.Int);
        }

        long[] counts = [cursor.Size(), cursor.Size(), cursor.Size(), cursor.Size()];
        foreach (var (dimension, count) in counts.Index())
            for (var k = 0L; k < count; k++)
            {
                var tag = cursor.Int();
                if (partitioned)
                {
                    // The parent's dimension and tag, then the partitions.
                    MshCursor.Skip(2, cursor.Int);
                    MshCursor.Skip(cursor.Size(), cursor.Int);
                }

                MshCursor.Skip(dimension > 0 || pointsHaveBoxes ? BoxNumbers : PointNumbers, cursor.Real);
                var groups = new List<int>();
                for (var left = cursor.Size(); left > 0; left--) groups.Add(Group(cursor.Int()));
                if (dimension == Surface) groupsOfSurfaces[tag] = [.. groups];

                // The entities that bound it.
                if (dimension > 0) MshCursor.Skip(cursor.Size(), cursor.Int);
            }
    }

    /// <summary>The sign of a group's number is only an orientation.</summary>
    public static int Group(int signed) => Math.Max(signed, -signed);
}
