namespace Cramer.Pipeline.Studies;

/// <summary>Stops a decoder. <see cref="ImageFile"/> turns it into a mistake, so it goes no further.</summary>
internal sealed class UnreadableImageException(string message) : Exception(message)
{
    public static UnreadableImageException CutShort() => new("The file is cut short. Copy or save it again.");

    public static UnreadableImageException Damaged(string how) => new($"The file is damaged: {how}.");
}
