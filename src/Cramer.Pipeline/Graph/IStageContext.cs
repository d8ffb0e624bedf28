using Cramer.Pipeline.Tables;

namespace Cramer.Pipeline.Graph;

/// <summary>
/// All that a running stage may see of the world. Asking about a stage that is not one of its inputs is a bug.
/// </summary>
internal interface IStageContext
{
    /// <summary>How many threads the stage may use. Its outputs must not depend on this.</summary>
    int Threads { get; }

    CancellationToken Cancellation { get; }

    /// <summary>Whether an input gave a result. It always did, unless <see cref="Stage.ToleratesGaps"/>.</summary>
    bool Has(Stage input);

    /// <summary>An input's table, checked against its hash.</summary>
    Table Table(Stage input, string output);

    /// <summary>An input's document, checked against its hash.</summary>
    Document Document(Stage input, string output);

    /// <summary>
    /// An input and every stage behind it, each after its own inputs. Needs <see cref="Stage.ReadsLineage"/>.
    /// </summary>
    ImmutableArray<Step> Lineage(Stage input);

    /// <summary>Reports progress. Any thread may call it, as often as it likes.</summary>
    void Report(string task, int done, int total);
}
