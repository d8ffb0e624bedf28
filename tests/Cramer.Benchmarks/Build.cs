using Cramer.Tests;

namespace Cramer.Benchmarks;

/// <summary>One way to start the command.</summary>
internal sealed record Build(string Name, string[] Command)
{
    private static readonly Lazy<Build[]> Available = new(() => [Portable, .. Native()]);

    public static Build Portable { get; } = new(
        "portable", ["dotnet", Repository.PathOf("src", "Cramer.Cli", "bin", Configuration, "net10.0", "cramer.dll")]);

    /// <summary>The native build is brought up to date first, and left out on a machine that cannot make it.</summary>
    public static Build[] All => Available.Value;

    /// <summary>Debug or Release, as these benchmarks were built.</summary>
    private static string Configuration => new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;

    private static Build[] Native()
    {
        using var bench = new Bench();
        try
        {
            bench.Run(["dotnet", "publish", Repository.PathOf("src", "Cramer.Cli"), "-p:Native=true"]);
            return [new("native", [Repository.PathOf("native", "cramer")])];
        }
        catch (InvalidOperationException)
        {
            Console.Error.WriteLine(
                "The native build is left out. To see why: dotnet publish src/Cramer.Cli -p:Native=true");
            return [];
        }
    }
}
