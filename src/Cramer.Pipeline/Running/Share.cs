using System.Globalization;
using Cramer.Pipeline.Graph;
using LanguageExt;

namespace Cramer.Pipeline.Running;

/// <summary>
/// The Kth of N shares of a sweep: cases K, K + N, K + 2N and so on. Neighbouring cases tend to cost alike, so they are
/// dealt out like cards. What is already done plays no part, so shares that start at different times agree.
/// </summary>
/// <param name="Number">K, from 1.</param>
/// <param name="Count">N.</param>
internal sealed record Share(int Number, int Count)
{
    /// <summary>Null unless the text is K/N, with K from 1 to N.</summary>
    public static Share? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && Whole(first) is { } number and > 0
        && Whole(second) is { } count
        && number <= count
            ? new(number, count)
            : null;

    /// <summary>The share, of so many, that holds a case.</summary>
    public static Share Holding(int caseNumber, int count) => new((caseNumber - 1) % count + 1, count);

    public bool Holds(int caseNumber) => Holding(caseNumber, Count) == this;

    /// <summary>The stages of this share's cases. There are none if the shares outnumber the cases.</summary>
    public Fin<StageGraph> Of(StageGraph graph) =>
        StageGraph.Of(CaseWork.In(graph).Where(work => Holds(work.Number)).SelectMany(work => work.Stages));

    public override string ToString() => $"{Number}/{Count}";

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;
}
