using Cramer.Pipeline.Studies;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Tests.Studies;

/// <summary>
/// A scratch folder, with a space and an accent in its name, for studies and the files that they name.
/// </summary>
public abstract class StudyFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("étude de cas ");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    internal string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(folder.FullName, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        return path;
    }

    internal Fin<Study> Load(string toml, params string[] set) =>
        StudyFile.Load(Write("study.toml", toml), new Overrides([.. set]));

    internal Study Valid(string toml, params string[] set) => Load(toml, set).ThrowIfFail();

    internal string[] Mistakes(string toml, params string[] set) =>
        Refusal(Load(toml, set)).Replace(folder.FullName + Path.DirectorySeparatorChar, "").Split('\n');

    internal static string Refusal<T>(Fin<T> result)
    {
        Assert.True(result.IsFail, "It was accepted.");
        var error = (Error)result.Reported();
        Assert.Equal(Failure.BadInputCode, ((Error)result) is ManyErrors ? error.Code : ((Error)result).Code);
        return error.Message;
    }

    internal static string Identity(Study study) =>
        string.Join("\n", study.Cases.Select(each => string.Join("; ", each.Facts)));
}
