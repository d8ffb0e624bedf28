using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Tests;

internal static class Expect
{
    public static void Close(double expected, double actual, double relative) =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"{actual:R} is {actual / expected - 1:E1} from {expected:R}.");

    public static void Close(Vec expected, Vec actual, double relative) =>
        Assert.True((actual - expected).Length <= relative * expected.Length,
            $"{actual} is {(actual - expected).Length:E1} from {expected}.");

    public static void Close(Tensor expected, Tensor actual, double relative)
    {
        var difference = actual + -1 * expected;
        Assert.True(Math.Max(difference.Major, -difference.Minor) <= relative * expected.Major,
            $"{actual} is {difference} from {expected}.");
    }

    public static void Fails<T>(Fin<T> outcome, int code, params string[] words)
    {
        Assert.True(outcome.IsFail, $"Expected a failure, not {outcome}.");
        Assert.Equal(code, ((Error)outcome).Code);
        Assert.All(words, word => Assert.Contains(word, ((Error)outcome).Message, StringComparison.Ordinal));
    }

    public static void Refused<T>(Fin<T> outcome, params string[] words) =>
        Fails(outcome, Failure.BadInputCode, words);
}
