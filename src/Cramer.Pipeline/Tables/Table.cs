namespace Cramer.Pipeline.Tables;

/// <summary>Columns of one length, with distinct names. It is stored as Parquet and published as CSV.</summary>
internal sealed class Table : Artefact
{
    public Table(string description, params IEnumerable<Column> columns)
    {
        Description = description;
        Columns = [.. columns];
        if (Columns.IsEmpty || Columns.Any(column => column.Length != Rows))
            throw new ArgumentException($"'{description}' needs columns, all of one length.", nameof(columns));
        if (Columns.DistinctBy(column => column.Name).Count() != Columns.Length)
            throw new ArgumentException($"'{description}' has two columns of one name.", nameof(columns));
    }

    public string Description { get; }

    public ImmutableArray<Column> Columns { get; }

    public int Rows => Columns[0].Length;

    public Column this[string name] =>
        Columns.FirstOrDefault(column => column.Name == name)
        ?? throw new KeyNotFoundException($"'{Description}' has no column '{name}'.");

    public bool Has(string name) => Columns.Any(column => column.Name == name);

    public ImmutableArray<double> Reals(string name) => ((RealColumn)this[name]).Values;

    public ImmutableArray<int> Integers(string name) => ((IntegerColumn)this[name]).Values;

    public ImmutableArray<string> Texts(string name) => ((TextColumn)this[name]).Values;

    /// <summary>Covers the names, descriptions, precisions and every bit of the values, but no encoding.</summary>
    public override string Hash()
    {
        using var digest = new Digest();
        digest.Add(Description);
        digest.Add<int>([Columns.Length, Rows]);
        foreach (var column in Columns)
        {
            digest.Add(column.Name);
            digest.Add(column.Description);
            AddValues(digest, column);
        }
        return digest.Finish();
    }

    private static void AddValues(Digest digest, Column column)
    {
        switch (column)
        {
            case RealColumn { Precision: var precision } reals:
                digest.Add("real");
                digest.Add<double>([precision.Digits, precision.Floor, precision.IsEstimate ? 1 : 0]);
                digest.Add(reals.Values.AsSpan());
                break;
            case IntegerColumn integers:
                digest.Add("integer");
                digest.Add(integers.Values.AsSpan());
                break;
            case TextColumn texts:
                digest.Add("text");
                foreach (var text in texts.Values)
                    digest.Add(text);
                break;
        }
    }
}
