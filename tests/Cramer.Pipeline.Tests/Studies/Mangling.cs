namespace Cramer.Tests.Studies;

/// <summary>Seeded damage to a valid text.</summary>
internal static class Mangling
{
    /// <summary>Copies of the text, each with up to four short stretches replaced by one of the pieces.</summary>
    public static IEnumerable<string> Of(string text, string[] pieces, int count)
    {
        var random = new Random(count);
        return Enumerable.Range(0, count)
            .Select(_ => Enumerable.Range(0, random.Next(1, 5)).Aggregate(text, (damaged, _) => Splice(damaged)));

        string Splice(string damaged)
        {
            var at = random.Next(damaged.Length + 1);
            var piece = pieces[random.Next(pieces.Length)];
            var end = Math.Min(damaged.Length, at + random.Next(4));
            return damaged[..at] + piece + damaged[end..];
        }
    }
}
