using Cramer.Media;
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
    private const int MostObstacles = 100_000;

    /// <summary>The most blocked cases that a warning names, which keeps it to a few lines.</summary>
    private const int MostNamed = 20;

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
            var count = cases[^1].Value.Medium.Obstacles.Length;
            if (count * sweep.Count > MostObstacles)
                return study.Place.Mistake(
                    $"The sweep has {sweep.Count} media of {count} obstacles: the limit is {MostObstacles} in all.");
        }
        if (failures.Count > 0) return Blame(failures, cases.Count + failures.Count);
        if (cases.Count == 0) return Blame(blocked, blocked.Count);
        ImmutableArray<Case> open = [.. cases.Select(each => each.Value)];
        var notes = cases.SelectMany(each => each.Warnings).Distinct();
        return new Described<ImmutableArray<Case>>(open, [])
        {
            Warnings = [.. LeftOut(blocked, sweep), .. SealedByShapes(open), .. notes],
        };
    }

    /// <summary>One warning for a whole sweep. A mesh's file gives its own.</summary>
    private static string[] SealedByShapes(ImmutableArray<Case> cases)
    {
        var closing = cases.Select(one => one.Medium.Geometry)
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
            var read = new Case(values, label, made.Value, made.Facts, chosen);
            return new Described<Case>(read, []) { Warnings = made.Warnings };
        });
    }

    private static string Label(Sweep sweep, Scope scope) => string.Join(
        ", ",
        sweep.Definitions
            .Where(entry => entry.Value is Node.List && scope.Values[entry.Key].IsSucc)
            .Select(entry => $"{entry.Key} = {Precision.Given.Format((double)scope.Values[entry.Key])}"));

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
