using System.Collections.Concurrent;
using Cramer.Pipeline.Graph;
using Cramer.Pipeline.Running;
using Cramer.Pipeline.Storage;
using Cramer.Pipeline.Tables;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Tests.Running;

/// <summary>
/// A temporary results folder, and a toy graph to build in it: for each medium a grid, its squares and a picture.
/// </summary>
internal sealed class Bench : IDisposable
{
    private readonly DirectoryInfo home = Directory.CreateTempSubdirectory("cramer test é ");

    public string Home => home.FullName;

    public string Results => Path.Combine(Home, "results");

    public ConcurrentQueue<string> Told { get; } = new();

    /// <summary>Multiplies the squares without being a parameter, as a change of code or of CPU would.</summary>
    public double Drift { get; set; } = 1;

    public RunSettings Settings => new() { Tell = Told.Enqueue, Declarations = new([], [], [], null, []) };

    public static Error ErrorOf<T>(Fin<T> result) =>
        result.Match(_ => throw new InvalidOperationException("It succeeded."), e => e);

    public static StageGraph GraphOf(params Stage[] stages) => StageGraph.Of(stages).ThrowIfFail();

    public static string[] Reasons(IEnumerable<Outcome> outcomes, Status status = Status.Ran) =>
    [
        .. from outcome in outcomes
           where outcome.Status == status
           select $"{outcome.Stage.Name}: {outcome.Reason}",
    ];

    /// <summary>The grid has a whole number of points, so a small change of size leaves it as it was.</summary>
    public Stage Medium(string name, double size = 4, double scale = 1)
    {
        var points = new StageResult(("points", Grid((int)size))) { Facts = [Fact.Of("unknowns", (int)size)] };
        var grid = new Stage($"{name}/grid", StageKind.Mesh, _ => points)
        {
            Parameters = [Fact.Of("size", size)],
            Study = $"{name}.toml",
        };
        var squares = new Stage($"{name}/squares", StageKind.Eigensolve, context =>
            Squares(context.Table(grid, "points"), scale * Drift))
        {
            Parameters = [Fact.Of("scale", scale)],
            Inputs = [grid],
            Published = [new("squares", $"{name}/squares.csv")],
        };
        return new($"{name}/picture", StageKind.Figures, context => Picture(context.Table(squares, "squares")))
        {
            Inputs = [squares],
            Published = [new("picture", $"{name}/picture.svg")],
        };
    }

    public ImmutableArray<Outcome> Run(params Stage[] stages) =>
        Runner.Run(GraphOf(stages), Results, Settings).ThrowIfFail();

    public ImmutableArray<Outcome> Plan(params Stage[] stages) =>
        Runner.Plan(GraphOf(stages), Results, Settings).ThrowIfFail();

    public ResultsFolder Open() => ResultsFolder.Open(Results).ThrowIfFail();

    public string PathOf(string file) => Path.Combine(Results, file);

    public string Text(string file) => File.ReadAllText(PathOf(file));

    /// <summary>Every file and its hash, the store's too.</summary>
    public string[] Listing() =>
    [
        .. Directory.GetFiles(Results, "*", SearchOption.AllDirectories)
            .Select(path => $"{Path.GetRelativePath(Results, path)} {Digest.Of(File.ReadAllBytes(path))}")
            .Order(),
    ];

    /// <summary>Leaves what a fresh clone has.</summary>
    public void DropStore() => Directory.Delete(PathOf("store"), recursive: true);

    /// <summary>Makes the store look as if other sources had filled it.</summary>
    public void AgeCode()
    {
        var store = Open().Store;
        var ledger = Open().Ledger;
        var aged = ledger.Records.ToDictionary(stage => stage.Key, stage => stage.Value with
        {
            Key = Digest.Of([stage.Value.Key]),
            Code = [.. stage.Value.Code.Select(code =>
                code.Name == "Cramer.Pipeline" ? code with { Value = "older" } : code)],
        });
        Directory.Delete(store.PathOf(Store.Records), recursive: true);
        store.Save(Store.LedgerFile, ledger with { Records = aged });
    }

    public void Dispose()
    {
        // Git makes its objects read-only, which on Windows stops their removal.
        foreach (var file in home.GetFiles("*", SearchOption.AllDirectories))
            file.IsReadOnly = false;
        home.Delete(recursive: true);
    }

    private static Table Grid(int count) =>
        new("Points", Column.Real("x", "position", Enumerable.Range(0, count).Select(i => (double)i)));

    private static StageResult Squares(Table grid, double scale) => new(("squares", new Table(
        "Squares",
        grid["x"],
        Column.Real("y", "scaled square", grid.Reals("x").Select(x => scale * x * x), Precision.Within(1e-6)))));

    private static StageResult Picture(Table squares) =>
        new(("picture", new Document($"<svg>\n{squares.Reals("y").Sum():F3}\n</svg>\n")));
}
