namespace Cramer.Kernels;

/// <summary>
/// Keeps blocks from one sweep to the next, since each round of sampling or of Newton's method needs them again, and
/// fresh pages are slow to touch. Any thread may call it.
/// </summary>
internal sealed class BlockPool : IDisposable
{
    private readonly List<Block> spare = [];

    /// <summary>A spare block, or else a new one. A new size means a new problem, so the old large ones go.</summary>
    public Block Take(long least)
    {
        lock (spare)
        {
            if (spare.FindLast(block => block.Bytes == Block.SizeFor(least)) is { } found)
            {
                spare.Remove(found);
                return found;
            }

            if (least > Block.Usual) Free(block => block.Bytes > Block.Usual);
        }

        return new Block(least);
    }

    public void Keep(Block block)
    {
        lock (spare) spare.Add(block);
    }

    public void Dispose()
    {
        lock (spare) Free(_ => true);
    }

    private void Free(Predicate<Block> isChosen)
    {
        foreach (var block in spare.FindAll(isChosen)) block.Dispose();
        spare.RemoveAll(isChosen);
    }
}
