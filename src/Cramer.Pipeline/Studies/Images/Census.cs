using System.Runtime.InteropServices;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>A value, and the share of an image's voxels that have it.</summary>
internal sealed record ValueShare(double Value, double Share);

/// <summary>The values of an image, counted as its slices are read.</summary>
internal sealed class Census
{
    /// <summary>More values than this are grey levels, and not the labels of a segmentation.</summary>
    public const int MostLabels = 16;

    /// <summary>Whole numbers below this are counted in an array, for speed.</summary>
    private const int Small = 1 << 16;

    /// <summary>Any others are told apart until there are this many, which bounds the memory.</summary>
    private const int MostOthers = 1 << 10;

    private readonly long[] small = new long[Small];
    private readonly Dictionary<double, long> others = [];
    private readonly Dictionary<double, double> looks = [];
    private ImmutableArray<double> palette = [];
    private (double Least, double Most) uncounted = (double.PositiveInfinity, double.NegativeInfinity);
    private SampleType? type;
    private long total;

    public bool IsLossy { get; private set; }

    /// <summary>Each value and its share of the voxels, in rising order.</summary>
    public IReadOnlyList<ValueShare> Shares
    {
        get
        {
            List<ValueShare> shares = [];
            for (var value = small.AsSpan().LastIndexOfAnyExcept(0); value >= 0; value--)
                if (small[value] > 0) shares.Add(new(value, (double)small[value] / total));
            foreach (var (value, count) in others) shares.Add(new(value, (double)count / total));
            shares.Sort((one, other) => one.Value.CompareTo(other.Value));
            return shares;
        }
    }

    /// <summary>Whether a threshold must divide it.</summary>
    public bool IsGrey => IsLossy || Shares.Count > MostLabels;

    /// <summary>A sentence that lists the values with their shares, or gives their range if they are many.</summary>
    public string Listing
    {
        get
        {
            var shares = Shares;
            if (shares.Count <= MostLabels) return $"Its values are {string.Join(", ", shares.Select(Entry))}.";
            var least = Colour.Written(Math.Min(shares[0].Value, uncounted.Least));
            var most = Colour.Written(Math.Max(shares[^1].Value, uncounted.Most));
            if (others.Count == MostOthers) return $"It has over {MostOthers:N0} values, from {least} to {most}.";
            var commonest = string.Join(", ", shares.OrderByDescending(each => each.Share).Take(3).Select(Entry));
            return $"It has {shares.Count:N0} values, from {least} to {most}. The commonest are {commonest}.";
        }
    }

    /// <summary>Whether any value is a colour, or is shown by a palette as a grey that it is not.</summary>
    public bool IsDisguised => Shares.Any(each => Colour.Is(each.Value))
        || looks.Any(look => !Colour.Is(look.Value) && look.Key != look.Value);

    /// <summary>Counts all the values of a box.</summary>
    public static Fin<Census> Of(Scan scan, Crop crop)
    {
        var census = new Census();
        return scan.Read(crop, slice =>
        {
            census.Begin(slice);
            return (value, count, _, _) => census.Add(value, count);
        }).Map(_ => census);
    }

    public static string Percent(double share) => share < 1e-3 ? $"{100 * share:G2} %" : $"{100 * share:0.0#} %";

    /// <summary>Starts on a slice, whose values must mean what those before it did.</summary>
    public void Begin(StoredSlice slice)
    {
        var own = slice.Type with { IsBigEndian = false };
        if (own != (type ??= own) || (total > 0 && palette.IsEmpty != slice.Palette.IsEmpty))
            throw new UnreadableImageException(
                "This slice has another bit depth or palette than those before it, so their values do not compare. "
                    + "Save all alike, or choose \"dark\" or \"light\" with a threshold.");
        palette = slice.Palette;
        IsLossy |= slice.IsLossy;
    }

    public void Add(double value, int count)
    {
        total += count;
        var whole = (int)value;
        if (whole == value && whole is >= 0 and < Small) small[whole] += count;
        else AddOther(value, count);
        if (!palette.IsEmpty) NoteLook(value);
    }

    private void AddOther(double value, int count)
    {
        if (double.IsNaN(value))
            throw new UnreadableImageException("Some voxels are NaN. Give them the value of the solid, or crop them.");
        if (others.Count < MostOthers) CollectionsMarshal.GetValueRefOrAddDefault(others, value, out _) += count;
        else uncounted = (Math.Min(uncounted.Least, value), Math.Max(uncounted.Most, value));
    }

    private void NoteLook(double value)
    {
        if (value >= palette.Length) throw UnreadableImageException.Damaged("a pixel is beyond its palette");
        var look = palette[(int)value];
        if (!looks.TryAdd(value, look) && looks[value] != look)
            throw new UnreadableImageException(
                $"The value {value} is {Colour.Named(look)} in this slice's palette, but "
                    + $"{Colour.Named(looks[value])} before it. Save all the slices with one palette, or as grey.");
    }

    private string Entry(ValueShare each)
    {
        var shown = looks.TryGetValue(each.Value, out var look) ? $", shown {Colour.Named(look)}" : "";
        return $"{Colour.Written(each.Value)} ({Percent(each.Share)}{shown})";
    }
}
