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
        Mesher.Mesh(medium, settings)
            .Bind(mesh => Refinement.Within(mesh, Refinement.FirstOrder(settings), settings))
            .Map(cell => new NumericalSpectrum(medium, cell, settings));

    /// <summary>A resolution with room to spare for κ, and for f out to some tilts.</summary>
    public static Fin<Resolution> Choose(Medium medium, Settings settings, ImmutableArray<Vec> tilts)
    {
        Answer[] Probe(NumericalSpectrum spectrum) =>
        [
            Answer.Of(spectrum.AtRest()),
            .. medium.HasOneRegion ? Questions.Tilts(tilts).Solve(spectrum, Extremes(medium, tilts), Wants.Indicators) : [],
        ];
        return
            from valid in settings.Checked()
            from admitted in Admissible.OfTilts(medium, tilts)
            from first in First(medium, settings)
            from done in Refine(first, "mesh", 0.6 * settings.Tolerance, Probe)
            let cell = done.Spectrum.Cell
            select new Resolution(cell.Mesh, cell.Order, cell.Unknowns, done.Answers.Max(answer => answer.Error));
    }

    public static Fin<(NumericalSpectrum Spectrum, Tensor Kappa, double Error)> Kappa(NumericalSpectrum start) =>
        Refine(start, "effective diffusivity", start.Settings.Tolerance, spectrum => [Answer.Of(spectrum.AtRest())])
            .Map(done => (done.Spectrum, 0.5 * done.Answers[0].Mode.Hessian, done.Answers[0].Error));

    /// <summary>Every answer within the tolerance, and the finest resolution that any of them needed.</summary>
    public static Fin<(NumericalSpectrum Spectrum, Answer[] Answers)> Answers(
        NumericalSpectrum spectrum, Questions questions, Wants wants = Wants.None)
    {
        var (settings, answers) = (spectrum.Settings, new Answer[questions.Points.Length]);
        var pending = Enumerable.Range(0, answers.Length).ToArray();
        for (var pass = 0; pending.Length > 0; pass++)
        {
            var points = Array.ConvertAll(pending, k => questions.Points[k]);
            var probes = points.Length <= Probes ? points
                : pass == 0 ? Extremes(spectrum.Medium, points)
                : [.. pending.OrderByDescending(k => answers[k].Error).Take(Probes).Select(k => questions.Points[k])];
            var target = (pass == 0 || probes == points ? 1 : 0.7) * settings.Tolerance;
            var refined =
                Refine(spectrum, questions.Noun, target, finer => questions.Solve(finer, probes, wants | Wants.Indicators));
            if (refined.IsFail) return (Error)refined;
            if (pass == MostRounds) return Missed(questions.Noun, answers[pending[0]], settings);
            (spectrum, var probed) = refined.ThrowIfFail();

            // The probes are the hardest questions. Most of a great many need less, and the few that miss come round again.
            var usual = pass == 0 && points.Length >= Many
                ? Refinement.Cheapest(spectrum, probed.Select(answer => answer.Error).Order().ElementAt(^3))
                : spectrum;

            // Large meshes take fewer questions at a time, so that progress is seen.
            var slab = Math.Clamp(Slab * 10_000 / spectrum.Cell.Unknowns, 16, Slab);
            for (var start = 0; start < points.Length; start += slab)
            {
                settings.Progress?.Invoke(new Progress(questions.Noun + "s", start, points.Length));
                var found = probes == points
                    ? probed
                    : questions.Solve(usual, points[start..Math.Min(start + slab, points.Length)], wants);
                for (var k = 0; k < found.Length; k++) answers[pending[start + k]] = found[k];
            }

            settings.Progress?.Invoke(new Progress(questions.Noun + "s", points.Length, points.Length));
            pending = Array.FindAll(pending, k => !(answers[k].Error <= settings.Tolerance));
        }

        return (spectrum, answers);
    }

    private static Fin<(NumericalSpectrum Spectrum, Answer[] Answers)> Refine(
        NumericalSpectrum spectrum, string noun, double target, Func<NumericalSpectrum, Answer[]> solve)
    {
        for (var (round, least, stalled) = (0, double.PositiveInfinity, 0); ; round++)
        {
            spectrum.Settings.Progress?.Invoke(new Progress("refining the mesh", round, round + 1));
            var answers = solve(spectrum);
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
    /// The longest and the shortest of some vectors, and then each time the one furthest from all that are taken.
    /// </summary>
    private static Vec[] Extremes(Medium medium, IReadOnlyList<Vec> points)
    {
        var (folded, distances, taken) = (new Vec[points.Count], new double[points.Count], new List<Vec>());
        for (var k = 0; k < folded.Length; k++)
            (folded[k], distances[k]) = (medium.Symmetry.Fold(points[k]).Folded, points[k].Length);
        while (taken.Count < Math.Min(Probes, folded.Length))
        {
            var next = 0;
            for (var k = 1; k < folded.Length; k++)
                if (taken.Count == 1 ? points[k].Length < points[next].Length : distances[k] > distances[next]) next = k;
            for (var k = 0; k < folded.Length; k++)
                distances[k] = Math.Min(taken.Count == 0 ? double.MaxValue : distances[k], (folded[k] - folded[next]).Length);
            taken.Add(points[next]);
        }

        return [.. taken];
    }
}
