using LanguageExt;

namespace Cramer.Pipeline.Storage;

/// <summary>The one property that every format of the store and the manifest will have.</summary>
internal sealed record Stamp(int Format)
{
    public static Stamp Current { get; } = new(1);

    /// <summary>Refuses a file from a later release, whose seal we may not know how to check.</summary>
    public static Fin<Unit> Admit(byte[]? json, string path) =>
        json is not null && StoredJson.Read<Stamp>(json) is { Format: var format } && format > Current.Format
            ? Failure.BadInput(
                $"{path} has format {format}, which is newer than this Cramer's {Current.Format}. Update Cramer.")
            : Unit.Default;
}
