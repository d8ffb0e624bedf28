namespace Cramer.Kernels;

/// <summary>
/// Keeps blocks of the usual size from one sweep to the next, since each round of refinement or of Newton's method
/// needs them again. Any thread may call it.
/// </summary>
internal sealed class BlockPool : IDisposable
{
    private readonly Stack<Block> spare = new();

    public Block? Take(long least)
    {
        lock (spare) return least <= Block.Usual && spare.TryPop(out var block) ? block : null;
    }

    public bool Keeps(Block block)
    {
        if (block.Bytes != Block.Usual) return false;
        lock (spare) spare.Push(block);
        return true;
    }

    public void Dispose()
    {
        while (Take(0) is { } block) block.Dispose();
    }
}
