using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;

namespace Cramer.Tests;

/// <summary>
/// Cramer.Core has no files, clock, console or shared mutable state, and its public types are immutable.
/// </summary>
public class PurityTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Assembly Core = typeof(Solver).Assembly;

    private static readonly string[] Impure =
    [
        "System.IO.", "System.Net.", "System.Console.", "System.DateTime",
        "System.TimeProvider.", "System.Random.", "System.Guid.",
        "System.Diagnostics.Stopwatch.", "System.Diagnostics.Process.", "System.Environment.",
        "System.Globalization.CultureInfo.get_Current",
    ];

    // The default number of threads, on which no result depends, and what the compiler's iterators use.
    private static readonly string[] Harmless =
        ["System.Environment.get_ProcessorCount", "System.Environment.get_CurrentManagedThreadId"];

    [Fact]
    public void Core_reaches_for_nothing_outside() => Assert.Empty(ImpureCalls(Core));

    [Fact]
    public void The_check_sees_an_assembly_that_does() =>
        Assert.Contains("System.IO.File.OpenRead", ImpureCalls(typeof(PurityTests).Assembly));

    [Fact]
    public void Core_has_no_shared_mutable_state() => Assert.Empty(
        from type in Core.GetTypes()
        where !type.FullName.Contains('<', StringComparison.Ordinal)
        from field in type.GetFields(Declared | BindingFlags.Static)
        where !field.IsLiteral && !(field.IsInitOnly && IsImmutable(field.FieldType, []))
        select $"{type}.{field.Name}");

    [Fact]
    public void Public_types_are_sealed_and_immutable() =>
        Assert.All(Core.GetExportedTypes().Where(type => !type.IsEnum), type =>
        {
            Assert.True(type.IsSealed);
            Assert.All(
                type.GetFields(Declared | BindingFlags.Instance),
                field => Assert.True(field.IsInitOnly, $"{type}.{field.Name}"));
            Assert.All(type.GetProperties(), property =>
            {
                Assert.True(property.SetMethod?.ReturnParameter.GetRequiredCustomModifiers()
                    .Contains(typeof(IsExternalInit)) ?? true, $"{type}.{property.Name}");
                Assert.True(property.PropertyType.IsPublic
                    && IsImmutable(property.PropertyType, [.. Core.GetExportedTypes()]), $"{type}.{property.Name}");
            });
        });

    [Fact]
    public void The_check_sees_a_mutable_type() => Assert.All(
        [typeof(double[]), typeof(List<int>), typeof(ImmutableArray<int[]>)],
        type => Assert.False(IsImmutable(type, [])));

    private static bool IsImmutable(Type type, ImmutableHashSet<Type> trusted) =>
        type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(CancellationToken)
            || type.IsSubclassOf(typeof(Delegate)) || trusted.Contains(type)
        || (type.IsValueType && type.IsGenericType
            ? type.GetGenericArguments().All(argument => IsImmutable(argument, trusted))
            : type.Assembly == Core && !type.IsArray
              && type.GetFields(Declared | BindingFlags.Instance)
                  .All(field => field.IsInitOnly && IsImmutable(field.FieldType, trusted.Add(type))));

    private static List<string> ImpureCalls(Assembly assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly.Location));
        var metadata = image.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
               where member.Parent.Kind == HandleKind.TypeReference
               let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
               let typeName = $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"
               let name = $"{typeName}.{metadata.GetString(member.Name)}"
               where Impure.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)) && !Harmless.Contains(name)
               select name,
        ];
    }
}
