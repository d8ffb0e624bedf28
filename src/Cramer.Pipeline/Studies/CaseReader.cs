using Cramer.Media;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>Reads a study once for each combination of its parameters.</summary>
internal sealed class CaseReader(Section study, Section run, Attachments files)
{
    /// <summary>A packing that cannot be reached is slow to fail, so a few failures stand for the rest.</summary>
    private const int MostFailures = 3;

    /// <summary>Over all the cases, since every medium is made and held before any is solved.</summary>
    private const int MostObstacles = 1_000_000;

    /// <summary>The most blocked cases that are named, and the most warnings. Every report repeats them.</summary>
    private const int MostNamed = 20;

    /// <summary>Media are held until their images take this many voxels. The first is held whatever its size.</summary>
    private double? mostHeld;

    private sealed record Failed(string Label, Error[] Mistakes)
    {
        public bool IsBlocked => Array.TrueForAll(Mistakes, error => error is Mistake { IsBlocked: true });
    }

    /// <summary>A blocked medium is no mistake in a sweep that has others: it is left out, with a warning.</summary>
    public Fin<Described<ImmutableArray<Case>>> Read(Sweep sweep)
    {
        var cases = ImmutableArray.CreateBuilder<Described<Case>>();
        var failures = new List<Failed>();
        var blocked = new List<Failed>();
        foreach (var scope in sweep.Scopes.TakeWhile(_ => failures.Count < MostFailures))
        {
            var label = Label(sweep, scope);
            var read = Read(scope, label);
            if (read.IsFail)
            {
                var failed = new Failed(label, [.. Mistake.Within((Error)read)]);
                (failed.IsBlocked ? blocked : failures).Add(failed);
                continue;
            }
            cases.Add((Described<Case>)read);
            var (first, last) = (cases[0].Value, cases[^1].Value);
            if (!last.Files.IsEmpty && last.Subject.Dimensions != first.Subject.Dimensions)
                return study.Place.Mistake(
                    $"A sweep cannot mix plane images and stacks, as {first.Label} and {last.Label} do.");
            var count = last.Subject.Voxels is null ? last.Medium.Obstacles.Length : 0;
            if (count * sweep.Count > MostObstacles)
                return study.Place.Mistake(
                    $"The sweep has {sweep.Count} media of {count} obstacles: the limit is {MostObstacles} in all.");
        }
        if (failures.Count > 0) return Blame(failures, cases.Count + failures.Count);
        if (cases.Count == 0) return Blame(blocked, blocked.Count);
        if (cases.All(one => one.Refusal is not null))
            return Blame([.. cases.Take(MostFailures).Select(Refused)], Math.Min(cases.Count, MostFailures));
        ImmutableArray<Case> open = [.. cases.Select(each => each.Value)];
        return new Described<ImmutableArray<Case>>(open, [])
        {
            Warnings = [.. LeftOut(blocked, sweep), .. SealedByShapes(open), .. Notes([.. cases])],
        };
    }

    private static Failed Refused(Described<Case> one) => new(one.Value.Label, [one.Refusal!]);

    /// <summary>Each once. One that only some of a sweep's files give names the first of them.</summary>
    private static List<string> Notes(ImmutableArray<Described<Case>> cases)
    {
        var notes = cases.SelectMany(one => one.Warnings.Distinct(), (one, text) => (Case: one.Value, Text: text))
            .GroupBy(note => note.Text, note => note.Case)
            .Select(alike => alike.First().Files.IsEmpty || alike.Count() == cases.Length ? alike.Key
                : alike.Count() == 1 ? $"With {alike.First().Label}: {alike.Key}"
                : $"With {alike.First().Label}, and {alike.Count() - 1} more: {alike.Key}")
            .ToList();
        var hidden = notes.Count - MostNamed;
        return hidden > 0 ? [.. notes[..MostNamed], $"... and {hidden} more warnings."] : notes;
    }

    /// <summary>One warning for a whole sweep. A mesh's file gives its own.</summary>
    private static string[] SealedByShapes(ImmutableArray<Case> cases)
    {
        var closing = cases.Where(one => !one.Subject.IsOnGrid)
            .Select(one => one.Medium.Geometry)
            .OfType<ShapeGeometry>()
            .Where(geometry => geometry.Sealed is not null)
            .ToList();
        if (closing.Count == 0) return [];
        if (cases.Length == 1) return [closing[0].Split!.Warning!];
        var percent = 100 * closing.Max(geometry => geometry.Sealed!.Area / geometry.Lattice.Area);
        return
        [
            $"In {closing.Count} of the {cases.Length} cases, sealed pores are left out, of the porosity too: "
                + FormattableString.Invariant($"up to {percent:G3} % of the cell."),
        ];
    }

    private static string[] LeftOut(List<Failed> blocked, Sweep sweep)
    {
        if (blocked.Count == 0) return [];
        var named = string.Join("; ", blocked.Take(MostNamed).Select(failed => failed.Label));
        var more = blocked.Count > MostNamed ? $"; and {blocked.Count - MostNamed} more" : "";
        return
        [
            $"The pore space is blocked in {blocked.Count} of the {sweep.Count} cases, so nothing spreads and κ is 0. "
                + $"They are left out of every table, and of any mean over seeds: {named}{more}.",
        ];
    }

    private Fin<Described<Case>> Read(Scope scope, string label)
    {
        var medium = MediumReader.Read(study, scope, files);
        var options = RunReader.Options(run, scope, medium.IsSucc ? ((Described<Medium>)medium).Value : null);
        return Checked.All(Checked.Each(scope.Values.Values, value => value), medium, options).Map((_, made, chosen) =>
        {
            var values = ImmutableSortedDictionary.Create<string, double>(StringComparer.Ordinal);
            foreach (var (name, value) in scope.Values) values = values.Add(name, (double)value);
            var read = new Case(values, label, Kept(made, scope, label), made.Facts, chosen)
            {
                Files = scope.FileNames.ToImmutableDictionary(file => file.Key, file => TextOf(file.Value)),
            };
            return new Described<Case>(read, []) { Warnings = made.Warnings, Refusal = made.Refusal };
        });
    }

    private CaseMedium Kept(Described<Medium> made, Scope scope, string label)
    {
        mostHeld ??= Math.Max(Attachments.MostVoxelsHeld, files.Voxels);
        return new CaseMedium(made.Value, files.Voxels > mostHeld ? Again(scope, made.Facts, label) : null);
    }

    private Func<Fin<Medium>> Again(Scope scope, ImmutableArray<Fact> facts, string label) => () =>
        MediumReader.Read(study, scope, files.Afresh()).Reported().Bind<Medium>(made => made.Facts.SequenceEqual(facts)
            ? made.Value
            : Failure.BadInput($"The image of {label} has changed since the study was read.", "Run it again."));

    private static string TextOf(Node name) => name is Node.Quoted text ? text.Value : "?";

    private static string Label(Sweep sweep, Scope scope) => string.Join(
        ", ",
        from entry in sweep.Definitions
        where entry.Value is Node.List
        let value = scope.FileNames.TryGetValue(entry.Key, out var name)
            ? TextOf(name)
            : scope.Values[entry.Key].Match<string?>(number => Precision.Given.Format(number), _ => null)
        where value is not null
        select $"{entry.Key} = {value}");

    // A mistake that only some of the cases make says which.
    private static Error Blame(List<Failed> failures, int tried)
    {
        var makers = failures.SelectMany(failed => failed.Mistakes.Select(error => error.Message).Distinct())
            .ToLookup(text => text);
        return Mistake.Together(failures.SelectMany(failed => failed.Mistakes.Select(error =>
            error is Mistake mistake && makers[error.Message].Count() < tried && failed.Label != ""
                ? new Mistake(mistake.Place, $"With {failed.Label}: {mistake.Text}")
                : error)));
    }
}
