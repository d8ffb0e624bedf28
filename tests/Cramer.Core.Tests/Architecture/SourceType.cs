using System.Text.RegularExpressions;

namespace Cramer.Tests.Architecture;

/// <summary>A type as a source file declares it. The path starts below src.</summary>
internal sealed partial record SourceType(string Path, string Namespace, string Name, bool IsNested, bool IsPartial)
{
    public static ImmutableArray<SourceType> All { get; } =
    [
        .. from file in Directory.EnumerateFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
           let path = System.IO.Path.GetRelativePath(Repository.PathOf("src"), file).Replace('\\', '/')
           where path.Split('/')[1] is not ("bin" or "obj")
           from type in In(path, File.ReadAllText(file))
           select type,
    ];

    public static IEnumerable<SourceType> In(string path, string source)
    {
        var space = NamespaceLine().Match(source).Groups[1].Value;
        return Declaration().Matches(source).Select(match => new SourceType(
            path,
            space,
            match.Groups["name"].Value,
            IsNested: match.Groups["indent"].Length > 0,
            IsPartial: match.Groups["partial"].Success));
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(
        """
        ^(?<indent>[ ]*)
        ((public|internal|private|protected|file|static|sealed|abstract|readonly|unsafe|ref|(?<partial>partial))[ ])*
        ( (record[ ]struct|record[ ]class|record|class|struct|interface|enum)[ ](?<name>[A-Z]\w*)
        | delegate[ ].+?[ ](?<name>\w+)(<[\w, ]+>)?\( )
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Declaration();
}
