using Cramer.Meshing;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Spectrum;

/// <summary>A mesh and an order, with the largest error estimated at the probes.</summary>
internal sealed record Resolution(Mesh Mesh, int Order, int Unknowns, double Error);

/// <summary>
/// Picks the resolution: solves a few extreme questions, refines until they meet the tolerance, and then solves the rest.
/// </summary>
internal static class Resolver
{
    private const int Probes = 8;
    private const int Many = 48;
    private const int MostRounds = 30;

    /// <summary>The questions solved between two reports of progress. It also bounds the memory for work in hand.</summary>
    private const int Slab = 4096;

    /// <summary>The coarsest resolution for a medium.</summary>
    public static Fin<NumericalSpectrum> First(Medium medium, Settings settings) =>
        medium.FirstMesh(settings)
            .Bind(mesh => Refinement.Within(mesh, Refinement.FirstOrder(settings), settings))
            .Map(cell => new NumericalSpectrum(medium, cell, settings));

    /// <summary>A resolution with room to spare for κ, and for f out to some tilts.</summary>
    public static Fin<Resolution> Choose(Medium medium, Settings settings, ImmutableArray<Vec> tilts)
    {
        var hardest = Array.ConvertAll(Extremes(medium, tilts), k => tilts[k]);
        Answer[] Probe(NumericalSpectrum spectrum, Mode[] guides) =>
        [
            Answer.Of(spectrum.AtRest()),
            .. medium.HasOneRegion ? Questions.Tilts(tilts).Solve(spectrum, hardest, guides, Wants.Indicators) : [],
        ];
        return
            from valid in settings.Checked()
            from admitted in Admissible.OfTilts(medium, tilts)
            from first in First(medium, settings)
            from done in Refine(first, "mesh", 0.6 * settings.Tolerance, [], Probe)
            let cell = done.Spectrum.Cell
            select new Resolution(cell.Mesh, cell.Order, cell.Unknowns, done.Answers.Max(answer => answer.Error));
    }

    public static Fin<(NumericalSpectrum Spectrum, Tensor Kappa, double Error)> Kappa(NumericalSpectrum start) =>
        Refine(start, "effective diffusivity", start.Settings.Tolerance, [], (spectrum, _) => [Answer.Of(spectrum.AtRest())])
            .Map(done => (done.Spectrum, 0.5 * done.Answers[0].Mode.Hessian, done.Answers[0].Error));

    /// <summary>Every answer within the tolerance, and the finest resolution that any of them needed.</summary>
    public static Fin<(NumericalSpectrum Spectrum, Answer[] Answers)> Answers(
        NumericalSpectrum spectrum, Questions questions, Wants wants = Wants.None)
    {
        var (settings, answers) = (spectrum.Settings, new Answer[questions.Points.Length]);
        var pending = Enumerable.Range(0, answers.Length).ToArray();
        Vec[] Points(int[] some) => Array.ConvertAll(some, k => questions.Points[k]);
        Mode[] Earlier(int[] some) => Guides.From(Array.ConvertAll(some, k => answers[k]));
        void Keep(int[] some, Answer[] found)
        {
            for (var k = 0; k < some.Length; k++) answers[some[k]] = found[k];
        }

        // Large meshes take fewer questions at a time, so that progress is seen.
        void SolvePending(NumericalSpectrum with)
        {
            var slab = Math.Clamp(Slab * 10_000 / with.Cell.Unknowns, 16, Slab);
            for (var start = 0; start < pending.Length; start += slab)
            {
                settings.Progress?.Invoke(new Progress(questions.Noun + "s", start, pending.Length));
                var some = pending[start..Math.Min(start + slab, pending.Length)];
                Keep(some, questions.Solve(with, Points(some), Earlier(some), wants));
            }

            settings.Progress?.Invoke(new Progress(questions.Noun + "s", pending.Length, pending.Length));
            pending = Array.FindAll(pending, k => !(answers[k].Error <= settings.Tolerance));
        }

        for (var pass = 0; pending.Length > 0; pass++)
        {
            var probes = pending.Length <= Probes ? pending
                : pass == 0 ? Extremes(spectrum.Medium, questions.Points)
                : [.. pending.OrderByDescending(k => answers[k].Error).Take(Probes)];
            var target = (pass == 0 || probes == pending ? 1 : 0.7) * settings.Tolerance;
            var refined = Refine(spectrum, questions.Noun, target, Earlier(probes),
                (finer, guides) => questions.Solve(finer, Points(probes), guides, wants | Wants.Indicators));
            if (refined.IsFail) return (Error)refined;
            if (pass == MostRounds) return Missed(questions.Noun, answers[pending[0]], settings);
            (spectrum, var probed) = refined.ThrowIfFail();
            Keep(probes, probed);
            if (probes == pending) break;

            // The probes are the hardest questions. Most of a great many need less, and those that miss try the next order.
            var order = pass == 0 ? Refinement.LowestOrder(spectrum, probed) : spectrum.Cell.Order;
            while (order < spectrum.Cell.Order && pending.Length >= Many) SolvePending(spectrum.Lowered(order++));
            if (pending.Length > 0) SolvePending(spectrum);
        }

        return (spectrum, answers);
    }

    private static Fin<(NumericalSpectrum Spectrum, Answer[] Answers)> Refine(
        NumericalSpectrum spectrum, string noun, double target, Mode[] guides, Func<NumericalSpectrum, Mode[], Answer[]> solve)
    {
        for (var (round, least, stalled) = (0, double.PositiveInfinity, 0); ; round++)
        {
            spectrum.Settings.Progress?.Invoke(new Progress("refining the mesh", round, round + 1));
            var answers = solve(spectrum, guides);
            var misses = Array.FindAll(answers, answer => !(answer.Error <= target));
            if (misses.Length == 0) return (spectrum, answers);

            var worst = misses.MaxBy(answer => double.IsNaN(answer.Error) ? double.PositiveInfinity : answer.Error);
            (least, stalled) = worst.Error < 0.7 * least ? (worst.Error, 0) : (least, stalled + 1);
            if (round == MostRounds || stalled > 3 || worst.Mode.Floor > 0.9 * target)
                return Missed(noun, worst, spectrum.Settings);

            // The elements must leave room for whatever else is in the error.
            var share = misses.Min(answer => answer.Mode.Exists ? answer.Mode.Indicators.Sum() / answer.Error : 1);
            var next = Refinement.Next(
                spectrum.Cell, Array.ConvertAll(misses, answer => answer.Mode.Indicators),
                Math.Clamp(share, 0.1, 1) * target, spectrum.Settings);
            if (next.IsFail) return (Error)next;
            spectrum = new NumericalSpectrum(spectrum.Medium, next.ThrowIfFail(), spectrum.Settings);
            guides = Guides.From(answers);
        }
    }

    private static Error Missed(string noun, Answer answer, Settings settings)
    {
        var what = answer.P == default ? $"The {noun}" : $"The {noun} near p = {answer.P}";
        return answer.Mode.Exists
            ? Failure.NotConverged(
                $"{what} missed the tolerance {settings.Tolerance:G3}: its error stays near {answer.Error:G2}.")
            : Failure.NotConverged($"{what} did not converge to the principal mode.");
    }

    /// <summary>
    /// The places of the longest and the shortest of some vectors, and then each time of the one furthest from all those.
    /// </summary>
    private static int[] Extremes(Medium medium, ImmutableArray<Vec> points)
    {
        var (folded, distances, taken) = (new Vec[points.Length], new double[points.Length], new List<int>());
        for (var k = 0; k < folded.Length; k++)
            (folded[k], distances[k]) = (medium.Symmetry.Fold(points[k]).Folded, points[k].Length);
        while (taken.Count < Math.Min(Probes, folded.Length))
        {
            var next = 0;
            for (var k = 1; k < folded.Length; k++)
                if (taken.Count == 1 ? points[k].Length < points[next].Length : distances[k] > distances[next]) next = k;
            for (var k = 0; k < folded.Length; k++)
                distances[k] = Math.Min(taken.Count == 0 ? double.MaxValue : distances[k], (folded[k] - folded[next]).Length);
            taken.Add(next);
        }

        return [.. taken];
    }
}
