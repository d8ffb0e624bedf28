using Mono.Cecil;

namespace Cramer.Tests.Architecture;

/// <summary>The folders of Cramer.Core depend one way, and what lies above the spectrum knows no engine.</summary>
public class FolderTests
{
    private static readonly string[] Order =
    [
        "Foundation", "Kernels", "Geometry", "Meshing", "Voxels", "Multigrid", "Media", "Operators", "Elements",
        "LinearAlgebra", "Flows", "Spectrum", "Plane", "Grids", "Legendre", "Asymptotics", "Transport", "Models",
        "Solver.cs",
    ];

    private static readonly string[] Engine = ["Meshing", "Elements", "LinearAlgebra", "Flows", "Plane"];

    private static readonly string[] FreeOfEngine = ["Spectrum", "Legendre", "Transport"];

    private static readonly Dictionary<string, string> Folders = SourceType.All
        .Where(type => !type.IsNested && type.Path.StartsWith("Cramer.Core/", StringComparison.Ordinal))
        .Select(type => ($"{type.Namespace}.{type.Name}", type.Path.Split('/')[1]))
        .Distinct()
        .ToDictionary();

    private static readonly ImmutableArray<Use> Uses = ReadUses();

    [Fact]
    public void Every_folder_has_a_place_in_the_order() =>
        Assert.Equal(Order.Order(), Folders.Values.Distinct().Order());

    [Fact]
    public void Folders_use_only_those_before_them() => AssertNone(Against(Order));

    [Fact]
    public void The_check_sees_a_folder_out_of_place() => Assert.Contains(
        new Use("Cramer.Plane.PlaneEngine", "Cramer.Operators.Operator"),
        Against([.. Order.Except(["Operators"]), "Operators"]));

    [Fact]
    public void What_needs_only_a_spectrum_uses_no_engine() => AssertNone(OfEngineBy(FreeOfEngine));

    [Fact]
    public void The_check_sees_a_folder_that_uses_the_engine() => Assert.NotEmpty(OfEngineBy(["Solver.cs"]));

    private static IEnumerable<Use> Against(string[] order) =>
        Uses.Where(use => Array.IndexOf(order, Folders[use.Used]) > Array.IndexOf(order, Folders[use.User]));

    private static IEnumerable<Use> OfEngineBy(string[] folders) =>
        Uses.Where(use => folders.Contains(Folders[use.User]) && Engine.Contains(Folders[use.Used]));

    private static void AssertNone(IEnumerable<Use> uses)
    {
        var lines = uses.Select(use => $"{Folders[use.User]}: {use.User} uses {Folders[use.Used]}: {use.Used}");
        var report = string.Join('\n', lines);
        Assert.True(report.Length == 0, report);
    }

    private static ImmutableArray<Use> ReadUses()
    {
        static bool IsOurs(TypeReference type) => type.Namespace.Split('.')[0] == "Cramer";
        static string Name(TypeReference type) => type.FullName.Split('`')[0];
        using var core = ModuleDefinition.ReadModule(typeof(Solver).Assembly.Location);
        var uses =
            from user in core.Types.Where(IsOurs)
            from used in TypeUses.Of(user).Where(IsOurs)
            select new Use(Name(user), Name(used));
        return [.. uses.Distinct()];
    }

    private sealed record Use(string User, string Used);
}
