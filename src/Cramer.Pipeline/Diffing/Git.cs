using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using LanguageExt;

namespace Cramer.Pipeline.Diffing;

/// <summary>Reads committed files through the user's own git.</summary>
internal static class Git
{
    /// <summary>The id of the commit that a revision names.</summary>
    public static Fin<string> Commit(string folder, string revision)
    {
        try
        {
            if (Run(folder, "rev-parse", "--git-dir") is null)
            {
                const string advice = "Give a second folder to compare it with.";
                return Failure.BadInput($"{folder} is not in a git repository. {advice}");
            }
            var id = Run(folder, "rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");
            return id is null
                ? Failure.BadInput($"Git knows no commit '{revision}' in {folder}.")
                : Fin<string>.Succ(Encoding.ASCII.GetString(id).Trim());
        }
        catch (Win32Exception)
        {
            return Failure.BadInput($"Comparing with a commit needs git, which is not on the PATH.");
        }
    }

    /// <summary>Null where the commit has no such file.</summary>
    public static byte[]? Show(string folder, string commit, string file) =>
        Run(folder, "cat-file", "blob", $"{commit}:./{file}");

    private static byte[]? Run(string folder, params string[] arguments)
    {
        using var git = Process.Start(new ProcessStartInfo("git", ["-C", folder, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        git.BeginErrorReadLine();
        using var output = new MemoryStream();
        git.StandardOutput.BaseStream.CopyTo(output);
        git.WaitForExit();
        return git.ExitCode == 0 ? output.ToArray() : null;
    }
}
