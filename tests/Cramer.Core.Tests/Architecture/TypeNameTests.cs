namespace Cramer.Tests.Architecture;

/// <summary>A name means one type, in whichever project and however deeply it is nested.</summary>
public class TypeNameTests
{
    [Fact]
    public void No_two_types_share_a_name()
    {
        var report = string.Join('\n', Clashes(SourceType.All));
        Assert.True(report.Length == 0, report);
    }

    [Theory]
    [InlineData("internal readonly record struct Twin(int X);")]
    [InlineData("internal static class Outer\n{\n    private enum Twin { One }\n}")]
    [InlineData("internal delegate Fin<int> Twin<T>(T value);")]
    public void The_check_sees_two_that_do(string source) => Assert.Equal(
        ["Twin: A.cs, B.cs"],
        Clashes([.. SourceType.In("A.cs", "public sealed class Twin;"), .. SourceType.In("B.cs", source)]));

    [Fact]
    public void The_check_reads_every_type_that_the_compiler_does() => Assert.Empty(
        typeof(Solver).Assembly.GetTypes()
            .Where(type => type.FullName.StartsWith("Cramer.", StringComparison.Ordinal))
            .Where(type => !type.FullName.Contains('<', StringComparison.Ordinal))
            .Select(type => type.Name.Split('`')[0])
            .Except(SourceType.All.Select(type => type.Name)));

    private static IEnumerable<string> Clashes(IEnumerable<SourceType> types) =>
        from type in types
        group type by type.Name into named
        where named.Count() > 1 && !named.All(type => type.IsPartial && type.Namespace == named.First().Namespace)
        select $"{named.Key}: {string.Join(", ", named.Select(type => type.Path))}";
}
