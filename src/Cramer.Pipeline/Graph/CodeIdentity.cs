using System.Collections.Concurrent;
using System.Reflection;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Graph;

/// <summary>
/// The code behind a stage: its own assembly, the pipeline and the core, and the packages that those use.
/// </summary>
/// <param name="Assemblies">The hash of each assembly's sources, which src/Directory.Build.targets records.</param>
/// <param name="Packages">Each package's version.</param>
internal sealed record CodeIdentity(ImmutableArray<Fact> Assemblies, ImmutableArray<Fact> Packages)
{
    private static readonly ConcurrentDictionary<Assembly, CodeIdentity> Known = new();

    public static CodeIdentity Of(Stage stage) => Known.GetOrAdd(stage.Compute.Method.Module.Assembly, Read);

    private static CodeIdentity Read(Assembly root)
    {
        Assembly[] reachable = [root, typeof(Stage).Assembly, typeof(Solver).Assembly];
        var ours = reachable.Distinct().OrderBy(assembly => assembly.GetName().Name, StringComparer.Ordinal).ToList();
        var packages = ours
            .SelectMany(assembly => Recorded(assembly).Skip(1))
            .Append($"Cramer {typeof(Stage).Assembly.GetName().Version!.ToString(3)}")
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(package => package.Split(' '));
        return new(
            [.. ours.Select(assembly => new Fact(assembly.GetName().Name!, Digest.Short(Recorded(assembly)[0])))],
            [.. packages.Select(package => new Fact(package[0], package[1]))]);
    }

    /// <summary>
    /// The hash, and then a line for each package. An assembly from outside src/ has only the compiler's mark.
    /// </summary>
    private static string[] Recorded(Assembly assembly)
    {
        if (assembly.GetManifestResourceStream("code.txt") is not { } stream)
            return [assembly.ManifestModule.ModuleVersionId.ToString("N")];
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
