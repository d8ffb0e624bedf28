using System.Runtime.InteropServices;
using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>An image as one phase for each voxel.</summary>
/// <param name="Phases">0 is solid, 1 is pore, and the rest are permeable. x runs fastest.</param>
/// <param name="Hash">Of the phases, so that no name, format or choice of values changes it.</param>
/// <param name="Counts">The voxels that bear each label.</param>
/// <param name="Listing">A sentence on the values that were met.</param>
/// <param name="IsGrey">Whether those are grey levels, and not labels.</param>
/// <param name="Notes">What the user should hear about how they were read.</param>
internal sealed record SegmentedImage(
    ImmutableArray<byte> Phases,
    string Hash,
    ImmutableArray<long> Counts,
    string Listing,
    bool IsGrey,
    ImmutableArray<string> Notes);

/// <summary>One pass over a scan, which gives each voxel the phase of its label.</summary>
/// <param name="threshold">If there is one, label 0 is all that is darker, and label 1 is the rest.</param>
/// <param name="labels">Otherwise, the value of each label. A voxel with none of them is solid.</param>
/// <param name="phases">The phase of each label.</param>
internal sealed class Segmentation(double? threshold, ImmutableArray<double> labels, ImmutableArray<byte> phases)
{
    private readonly Census census = new();
    private readonly long[] counts = new long[phases.Length];
    private byte[] voxels = [];
    private bool isRegreyed;

    /// <summary>The same for any two that make the same of every scan.</summary>
    public string Identity => $"{threshold}; {string.Join(' ', labels)}; {string.Join(' ', phases)}";

    public Fin<SegmentedImage> Of(Scan scan, Crop crop)
    {
        voxels = new byte[(long)crop.Size.Product];
        return scan.Read(crop, threshold is { } level ? slice => ByThreshold(slice, level) : ByValue).Map(_ =>
            new SegmentedImage(
                ImmutableCollectionsMarshal.AsImmutableArray(voxels),
                Digest.Of(voxels),
                [.. counts],
                census.Listing,
                IsGrey: census.IsLossy || census.Shares.Count - labels.Length > Census.MostLabels,
                [.. Notes()]));
    }

    private IEnumerable<string> Notes()
    {
        if (threshold is not null && counts.Contains(0))
            yield return $"The whole image is on one side of the threshold {threshold}. {census.Listing}";
        if (isRegreyed)
            yield return "The threshold is compared with the greys that the image shows, and not with the colours, "
                + $"inverted values or palette that it stores. {census.Listing}";
        else if (threshold is null && census.IsDisguised)
            yield return "The image has colours, a palette or white as 0, so check that pore is the right value. "
                + census.Listing;
    }

    private RunTaker ByValue(StoredSlice slice)
    {
        census.Begin(slice);
        double[] wanted = [.. labels.Select(label => Stored(label, slice))];
        return (value, count, first, step) =>
        {
            census.Add(value, count);
            for (var label = 0; label < wanted.Length; label++)
                if (wanted[label] == value) Put(label, count, first, step);
        };
    }

    // Some programs show the white of a 1-bit image as 1 and some as 255. Neither can mean anything else.
    private static double Stored(double label, StoredSlice slice) =>
        slice.IsStretched && StoredSlice.Ramp(slice.Type.Bits).ToList().IndexOf(label) is >= 0 and var value
            ? value
            : slice.Type.Rounded(label);

    private RunTaker ByThreshold(StoredSlice slice, double level)
    {
        // A palette of colours, as ImageJ's lookup tables are, says nothing of dark and light.
        double[] greys = slice.IsStretched ? [.. StoredSlice.Ramp(slice.Type.Bits)]
            : slice.Palette.Any(Colour.Is) ? []
            : [.. slice.Palette];
        isRegreyed |= greys.Length > 0 && !(slice.IsStretched && slice.Type.Bits == 1);
        census.Begin(slice with { Palette = [], Type = slice.Type with { Bits = Math.Max(8, slice.Type.Bits) } });
        level = slice.Type.Rounded(level);
        return (value, count, first, step) =>
        {
            if (greys.Length > 0) value = greys[(int)value];
            else if (Colour.Is(value)) (value, isRegreyed) = (Colour.Grey(value), true);
            census.Add(value, count);
            Put(value < level ? 0 : 1, count, first, step);
        };
    }

    private void Put(int label, int count, long first, long step)
    {
        counts[label] += count;
        if (step == 1) voxels.AsSpan((int)first, count).Fill(phases[label]);
        else for (var k = 0; k < count; k++) voxels[first + k * step] = phases[label];
    }
}
