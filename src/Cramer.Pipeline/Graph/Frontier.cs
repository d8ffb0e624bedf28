namespace Cramer.Pipeline.Graph;

/// <summary>The stages that may start, as others finish. No step looks at the whole graph.</summary>
internal sealed class Frontier
{
    private readonly ImmutableArray<Stage> stages;
    private readonly Dictionary<string, int> places;
    private readonly ILookup<string, int> readers;
    private readonly int[] inputsLeft;
    private readonly SortedSet<int> ready;

    public Frontier(ImmutableArray<Stage> stages)
    {
        this.stages = stages;
        var all = Enumerable.Range(0, stages.Length);
        places = all.ToDictionary(place => stages[place].Name);
        readers = all.SelectMany(place => stages[place].Inputs, (place, input) => (place, input.Name))
            .ToLookup(edge => edge.Name, edge => edge.place);
        inputsLeft = [.. stages.Select(stage => stage.Inputs.Length)];
        ready = [.. all.Where(place => inputsLeft[place] == 0)];
    }

    /// <summary>Those whose inputs have all finished, in the graph's order.</summary>
    public IEnumerable<Stage> Ready => ready.Select(place => stages[place]);

    public void Start(Stage stage) => ready.Remove(places[stage.Name]);

    public void Finish(Stage stage)
    {
        foreach (var reader in readers[stage.Name])
            if (--inputsLeft[reader] == 0) ready.Add(reader);
    }
}
