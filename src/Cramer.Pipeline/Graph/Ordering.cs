namespace Cramer.Pipeline.Graph;

/// <summary>Topological order, for stages and for the records of them.</summary>
internal static class Ordering
{
    /// <summary>The given nodes and all that lies behind them, each once and after its inputs.</summary>
    public static ImmutableArray<T> InputsFirst<T>(IEnumerable<T> final, Func<T, IEnumerable<T>> inputs)
        where T : class
    {
        var seen = new HashSet<T>(ReferenceEqualityComparer.Instance);
        var order = ImmutableArray.CreateBuilder<T>();
        foreach (var node in final)
            Visit(node);
        return order.ToImmutable();

        void Visit(T node)
        {
            if (!seen.Add(node))
                return;
            foreach (var input in inputs(node))
                Visit(input);
            order.Add(node);
        }
    }
}
