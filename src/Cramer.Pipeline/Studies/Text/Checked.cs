using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>
/// Joins independent results. Unlike <c>Bind</c>, which stops at the first failure, these keep every failure.
/// </summary>
internal static class Checked
{
    public static TwoResults<A, B> All<A, B>(Fin<A> a, Fin<B> b) => new(a, b);

    public static ThreeResults<A, B, C> All<A, B, C>(Fin<A> a, Fin<B> b, Fin<C> c) => new(a, b, c);

    public static FourResults<A, B, C, D> All<A, B, C, D>(Fin<A> a, Fin<B> b, Fin<C> c, Fin<D> d) => new(a, b, c, d);

    public static Fin<ImmutableArray<B>> Each<A, B>(IEnumerable<A> items, Func<A, Fin<B>> read)
    {
        var values = ImmutableArray.CreateBuilder<B>();
        var failures = new List<Error>();
        foreach (var item in items)
        {
            var result = read(item);
            if (result.IsSucc) values.Add((B)result);
            else failures.Add((Error)result);
        }
        return failures.Count == 0 ? values.ToImmutable() : Mistake.Together(failures);
    }

    /// <summary>The result, unless there are mistakes besides.</summary>
    public static Fin<A> Unless<A>(this Fin<A> result, IEnumerable<Error> mistakes) =>
        mistakes.ToArray() is { Length: > 0 } found ? Mistake.Together(found) + Failures(result) : result;

    /// <summary>Gives a place to an error that has none, such as one from the core.</summary>
    public static Fin<A> At<A>(this Fin<A> result, Place place) => result.IsSucc ? result : place.Blame((Error)result);

    /// <summary>Gathers all the mistakes into one error, ready to print.</summary>
    public static Fin<A> Reported<A>(this Fin<A> result) => result.IsSucc ? result : Mistake.Report((Error)result);

    private static Error Failures<A>(Fin<A> result) => result.IsSucc ? Errors.None : (Error)result;

    internal sealed class TwoResults<A, B>(Fin<A> a, Fin<B> b)
    {
        public Fin<R> Bind<R>(Func<A, B, Fin<R>> next) =>
            a.IsSucc && b.IsSucc ? next((A)a, (B)b) : Failures(a) + Failures(b);

        public Fin<R> Map<R>(Func<A, B, R> make) => Bind<R>((a, b) => make(a, b));
    }

    internal sealed class ThreeResults<A, B, C>(Fin<A> a, Fin<B> b, Fin<C> c)
    {
        public Fin<R> Bind<R>(Func<A, B, C, Fin<R>> next) =>
            a.IsSucc && b.IsSucc && c.IsSucc ? next((A)a, (B)b, (C)c) : Failures(a) + Failures(b) + Failures(c);

        public Fin<R> Map<R>(Func<A, B, C, R> make) => Bind<R>((a, b, c) => make(a, b, c));
    }

    internal sealed class FourResults<A, B, C, D>(Fin<A> a, Fin<B> b, Fin<C> c, Fin<D> d)
    {
        public Fin<R> Map<R>(Func<A, B, C, D, R> make) =>
            a.IsSucc && b.IsSucc && c.IsSucc && d.IsSucc
                ? make((A)a, (B)b, (C)c, (D)d)
                : Failures(a) + Failures(b) + Failures(c) + Failures(d);
    }
}
