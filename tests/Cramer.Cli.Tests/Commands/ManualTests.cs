using System.Globalization;
using System.Text.RegularExpressions;

namespace Cramer.Tests.Commands;

/// <summary>
/// Follows a page as a reader would. A block that starts with a comment naming a file is saved under that name. Each
/// <c>cramer</c> line of an sh block must succeed, and each of a console block must also print what is shown below it.
/// </summary>
public partial class ManualTests : CommandLine
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/images.md")]
    public void The_examples_run_and_print_what_the_page_shows(string page)
    {
        var commands = 0;
        foreach (var (language, text) in Blocks(page))
        {
            if (FileName().Match(text) is { Success: true } name) Write(name.Groups[1].Value, text);
            if (language is not ("sh" or "console")) continue;
            foreach (Match command in Command().Matches(text))
            {
                Check(command.Groups["line"].Value, language == "console" ? command.Groups["shown"].Value : "");
                commands++;
            }
        }
        Assert.NotEqual(0, commands);
    }

    [Fact]
    public void The_studies_in_the_reference_page_are_valid()
    {
        var studies = Blocks("docs/study-file.md").Where(block => block.Language == "toml").ToArray();
        Assert.NotEmpty(studies);
        Write("cell.msh", File.ReadAllText(Repository.PathOf("tests/meshes/two-materials-22.msh")));
        Assert.Equal(0, Spawn("sample").Status);
        foreach (var core in Enumerable.Range(1, 3))
            File.Copy(Folder.PathOf("sample.tif"), Folder.PathOf($"core-{core}.tif"));
        Assert.All(studies, block => Pipeline.Studies.StudyFile.Load(Write("study.toml", block.Text)).ThrowIfFail());
    }

    private static IEnumerable<(string Language, string Text)> Blocks(string page) =>
        Block().Matches(File.ReadAllText(Repository.PathOf(page)))
            .Select(block => (block.Groups[1].Value, block.Groups[2].Value));

    private void Check(string line, string shown)
    {
        var reply = Spawn(Words(line.Split(" #")[0]));
        Assert.True(reply.Status == 0, $"cramer {line}\n{reply.Messages}");

        var printed = (reply.Output + reply.Messages).Split('\n').Select(Words).ToArray();
        var estimate = -1;
        foreach (var words in shown.Split('\n').Select(Words).Where(words => words is not ([] or ["..."])))
        {
            if (!words.Any(word => double.TryParse(word, CultureInfo.InvariantCulture, out _)))
                estimate = Array.IndexOf(words, "error");
            Assert.True(
                printed.Any(other => other.Length == words.Length
                    && words.Index().All(word => word.Index == estimate || Same(word.Item, other[word.Index]))),
                $"cramer {line} did not print \"{string.Join(' ', words)}\", but:\n{reply.Output}{reply.Messages}");
        }
    }

    private static string[] Words(string line) =>
        line.Split([' ', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(word => word.Trim('"')).ToArray();

    // Another processor may round the last digit the other way.
    private static bool Same(string shown, string printed) =>
        shown == printed || (shown.Contains(',')
            ? shown.Split(',').SequenceEqual(printed.Split(','), EqualityComparer<string>.Create(Same))
            : Near(shown, printed));

    private static bool Near(string shown, string printed) =>
        double.TryParse(shown, CultureInfo.InvariantCulture, out var a)
        && double.TryParse(printed, CultureInfo.InvariantCulture, out var b)
        && Math.Abs(a - b) <= 1e-5 * Math.Abs(a);

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^# ([\w-]+\.(?:toml|csv))\n")]
    private static partial Regex FileName();

    [GeneratedRegex(@"^(?:\$ )?cramer (?<line>.*)\n(?<shown>(?:(?!\$ |cramer ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Command();
}
