using Cramer.Kernels;

namespace Cramer.Tests.LinearAlgebra;

public unsafe class ArenaTests
{
    [Fact]
    public void Memory_is_aligned_zeroed_and_its_own_even_when_it_was_used_before()
    {
        using var pool = new BlockPool();
        int[] sizes = [1, 100, 65, Block.Usual - 256, 3, Block.Usual + 1, 7];
        for (var round = 0; round < 2; round++)
        {
            using var arena = new Arena(pool);
            var starts = Array.ConvertAll(sizes, size => (nint)arena.Take<byte>(size));
            foreach (var (start, size) in starts.Zip(sizes))
            {
                var taken = new Span<byte>((void*)start, size);
                Assert.Equal((0, false), (start % 64, taken.ContainsAnyExcept((byte)0)));
                taken.Fill(255);
            }
        }
    }

    [Fact]
    public void The_pool_hands_back_a_block_of_the_size_that_is_asked_for()
    {
        using var pool = new BlockPool();
        byte* usual, large;
        using (var arena = new Arena(pool))
        {
            usual = arena.Take<byte>(1);
            large = arena.Take<byte>(Block.Usual + 1);
        }

        using var again = new Arena(pool);
        Assert.True(usual == again.Take<byte>(1));
        Assert.True(large == again.Take<byte>(Block.Usual + 1));
    }
}
