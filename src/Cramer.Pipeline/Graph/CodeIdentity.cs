using System.Collections.Concurrent;
using System.Reflection;
using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Graph;

/// <summary>The code behind a stage: its own assembly, the pipeline and the core, and the packages that those use.</summary>
/// <param name="Assemblies">The hash of each assembly's sources, which src/Directory.Build.targets records as it compiles.</param>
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
            .SelectMany(assembly => Metadata(assembly, "Packages")?.Split(',', StringSplitOptions.RemoveEmptyEntries) ?? [])
            .Append($"Cramer {typeof(Stage).Assembly.GetName().Version!.ToString(3)}")
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(package => package.Split(' '));
        return new(
            [.. ours.Select(assembly => new Fact(assembly.GetName().Name!, Sources(assembly)))],
            [.. packages.Select(package => new Fact(package[0], package[1]))]);
    }

    private static string Sources(Assembly assembly) =>
        Digest.Short(Metadata(assembly, "Sources") ?? assembly.ManifestModule.ModuleVersionId.ToString("N"));

    private static string? Metadata(Assembly assembly, string key) =>
        assembly.GetCustomAttributes<AssemblyMetadataAttribute>().FirstOrDefault(attribute => attribute.Key == key)?.Value;
}
