using System.CommandLine;
using System.Text;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Studies;
using LanguageExt;

namespace Cramer.Cli;

/// <summary><c>cramer new</c> and <c>cramer sample</c>, which write something to start from.</summary>
internal static class NewCommand
{
    private const string Destination = "Where to write it. A file that is there is never replaced.";

    private static readonly Argument<string> File =
        new("FILE") { Description = Destination, DefaultValueFactory = _ => "study.toml" };

    private static readonly Argument<string> SampleFile =
        new("FILE") { Description = Destination, DefaultValueFactory = _ => "sample.tif" };

    private static readonly System.CommandLine.Option<string> ImagePath = new("--image")
    {
        Description = "Write it for this image, folder of slices or pattern, and list the image's values.",
        HelpName = "IMAGE",
    };

    public static Verb Verb() =>
        new("new", "Write a commented study to start from.", "cramer new my-medium.toml", [File, ImagePath], Run);

    public static Verb Sample() =>
        new("sample", "Write a small made-up scan to try things on.", "cramer sample", [SampleFile], RunSample);

    private static Fin<int> Run(Session session) => Vacant(session.Arguments.GetRequiredValue(File)).Bind(path =>
        session.Arguments.GetValue(ImagePath) is { } image ? ForImage(session, path, image) : ForShapes(session, path));

    private static Fin<int> ForShapes(Session session, string path)
    {
        using var template = typeof(NewCommand).Assembly.GetManifestResourceStream("new-study.toml")!;
        PendingFile.Write(path, template.CopyTo);
        session.Say($"Wrote {path}. Next: cramer run {AsTyped(path)} --out report");
        return ExitStatus.Fine;
    }

    private static Fin<int> ForImage(Session session, string path, string image) =>
        ImageStudy.For(image, path).Reported().Map(study =>
        {
            PendingFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(study.Text)));
            foreach (var finding in study.Findings) session.Say(finding);
            session.Say($"Wrote {path}. Set {study.Missing} in it. Next: cramer diffusivity {AsTyped(path)}");
            return ExitStatus.Fine;
        });

    private static Fin<int> RunSample(Session session) =>
        Vacant(session.Arguments.GetRequiredValue(SampleFile)).Map(path =>
        {
            PendingFile.Write(path, SampleScan.Write);
            session.Say($"Wrote {path}, a TIFF stack. Next: cramer new --image {AsTyped(path)}");
            return ExitStatus.Fine;
        });

    private static Fin<string> Vacant(string path) =>
        string.IsNullOrWhiteSpace(path) ? Failure.BadInput($"The name of the file is empty.")
        : Path.Exists(path) ? Failure.BadInput($"{path} already exists, and was left as it is. Give another name.")
        : Fin<string>.Succ(path);

    private static string AsTyped(string path) => path.Contains(' ') ? $"\"{path}\"" : path;
}
