using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace Cramer.Pipeline.Studies;

/// <summary>A stream as LibTiff reads it, which keeps what the library would print about it.</summary>
internal sealed class TiffSource(Stream stream) : TiffStream
{
    private readonly SwappedDirectories? swapped = SwappedDirectories.Of(stream);
    private string? error;
    private string? warning;
    private bool hasEnded;

    static TiffSource() => Tiff.SetErrorHandler(new Listener());

    /// <summary>Whether the file is big-endian although the library takes it for little-endian.</summary>
    public bool IsSwapped => swapped is not null;

    public Tiff Open()
    {
        var tiff = Tiff.ClientOpen("image", "r", this, this);
        return tiff ?? throw Failed();
    }

    /// <summary>Moves to the next directory, if there is one.</summary>
    public bool Advance(Tiff tiff)
    {
        (error, hasEnded) = (null, false);
        return tiff.ReadDirectory() || (error is null ? false : throw Failed());
    }

    /// <summary>Decodes a strip or a tile. Even a warning is fatal: it means that pixels were made up.</summary>
    public void Decode(Func<int> read)
    {
        (error, warning, hasEnded) = (null, null, false);
        if (read() < 0 || (error ?? warning) is not null) throw Failed();
    }

    public UnreadableImageException Failed() => hasEnded
        ? UnreadableImageException.CutShort()
        : UnreadableImageException.Damaged((error ?? warning) is { } said
            ? $"LibTiff says {Mistake.Quote(said)}"
            : "it has no page");

    public override int Read(object clientData, byte[] buffer, int offset, int count)
    {
        var read = stream.ReadAtLeast(buffer.AsSpan(offset, count), count, throwOnEndOfStream: false);
        swapped?.Apply(stream.Position - read, buffer.AsSpan(offset, read));
        hasEnded |= read < count;
        return read;
    }

    public override long Seek(object clientData, long offset, SeekOrigin origin) =>
        offset < 0 && origin == SeekOrigin.Begin ? -1 : stream.Seek(offset, origin);

    public override long Size(object clientData) => stream.Length;

    public override void Close(object clientData)
    {
    }

    /// <summary>The library has one listener for all files, so each message goes back to its own.</summary>
    private sealed class Listener : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void ErrorHandlerExt(
            Tiff tif, object clientData, string method, string format, params object[] args)
        {
            if ((clientData ?? tif?.Clientdata()) is TiffSource source) source.error ??= Text(format, args);
        }

        public override void WarningHandlerExt(
            Tiff tif, object clientData, string method, string format, params object[] args)
        {
            var isHarmless = format.StartsWith("Old-style", StringComparison.Ordinal);
            if (!isHarmless && (clientData ?? tif?.Clientdata()) is TiffSource source)
                source.warning ??= Text(format, args);
        }

        private static string Text(string format, object[] args) =>
            string.Format(CultureInfo.InvariantCulture, format, args).Replace("image: ", "");
    }
}
