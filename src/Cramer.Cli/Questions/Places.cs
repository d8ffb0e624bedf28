using System.CommandLine;
using Cramer.Cli.Shell;
using Cramer.Pipeline.Studies;
using Fin = LanguageExt.Fin<System.Collections.Immutable.ImmutableArray<double>>;

namespace Cramer.Cli.Questions;

/// <summary>Where a question is asked: at each <c>--at</c>, then at each row of <c>--points</c>.</summary>
internal sealed class Places(string shape, string meaning, params ImmutableArray<Wanted> wanted)
{
    public Option<string[]> At { get; } = new("--at") { Description = $"{meaning} Repeats.", HelpName = shape };

    public Option<string> File { get; } = new("--points")
    {
        Description = $"A table of many, headed {shape.ToLowerInvariant()} or in that order; - is standard input.",
        HelpName = "FILE.csv",
    };

    public LanguageExt.Fin<ImmutableArray<Vec>> Points(Session session) => Numbers(session).Map(numbers =>
    {
        var points = ImmutableArray.CreateBuilder<Vec>(numbers.Length / 2);
        for (var k = 0; k < numbers.Length; k += 2) points.Add(new Vec(numbers[k], numbers[k + 1]));
        return points.MoveToImmutable();
    });

    /// <summary>All the coordinates, place after place.</summary>
    public Fin Numbers(Session session)
    {
        var typed = session.Arguments.GetValue(At) ?? [];
        var file = session.Arguments.GetValue(File);
        if (typed.Length == 0 && file is null)
            return Failure.BadInput($"Say where, with --at {shape} or --points FILE.csv.");
        var listed = file is null
            ? ImmutableArray<double>.Empty
            : NumberTable.Read(file, wanted).Map(table =>
            {
                foreach (var note in table.Notes) session.Warn(note);
                return table.Values;
            });
        return Checked.All(Checked.Each(typed, text => Typed.Numbers(At.Name, text, wanted.Length)), listed)
            .Map((few, many) => many.InsertRange(0, few.SelectMany(numbers => numbers)));
    }
}
