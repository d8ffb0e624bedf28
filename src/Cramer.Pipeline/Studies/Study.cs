using Cramer.Pipeline.Tables;
using LanguageExt;

namespace Cramer.Pipeline.Studies;

/// <summary>A study file, read and checked.</summary>
/// <param name="Name">The file's name, without its folder or extension.</param>
/// <param name="Title">The user's title. It is text in whatever we write.</param>
/// <param name="Tolerance">The relative tolerance.</param>
/// <param name="Order">A fixed element order.</param>
/// <param name="Parameters">The parameters, in order of name.</param>
/// <param name="Cases">
/// One for each combination of the parameters' values, the last parameter varying fastest. Never empty.
/// </param>
/// <param name="Formats">What to write besides SVG and CSV, in lower case and in order: pdf, png, vtu.</param>
/// <param name="Warnings">
/// What the user should hear although the study is valid, such as pores that were left out.
/// </param>
internal sealed record Study(
    string Name,
    Option<string> Title,
    double Tolerance,
    Option<int> Order,
    ImmutableArray<Parameter> Parameters,
    ImmutableArray<Case> Cases,
    ImmutableArray<string> Formats,
    ImmutableArray<string> Warnings)
{
    /// <summary>Every stage of every case records the assignments, so a longer one is cut short.</summary>
    private const int LongestAssignment = 200;

    private readonly string assignments = "";

    /// <summary>The assignments NAME=VALUE that replaced parameters of the file.</summary>
    public ImmutableArray<string> Set
    {
        get;
        init => (field, assignments) = (value, string.Concat(value.Select(one => $" --set {Abridged(one)}")));
    } = [];

    /// <summary>The paths of the files that the study names.</summary>
    public ImmutableArray<string> Attached { get; init; } = [];

    /// <summary>What provenance calls the study: all that one needs to make it again.</summary>
    public string Source => $"{Name}.toml{assignments}";

    /// <summary>The parameters that were given as lists. Each is a column of a combined table.</summary>
    public ImmutableArray<Parameter> Swept => [.. Parameters.Where(parameter => parameter.IsSwept)];

    /// <summary>Whether no case has a flow or absorbing walls.</summary>
    public bool IsStill { get; } = Cases.All(@case => @case.Subject.IsStill);

    /// <summary>Whether any case has a flow.</summary>
    public bool HasFlow { get; } = Cases.Any(@case => @case.Subject.HasFlow);

    /// <summary>Whether any case has permeable grains.</summary>
    public bool HasGrains { get; } = Cases.Any(@case => @case.Subject.HasGrains);

    /// <summary>2 or 3, the same in every case.</summary>
    public int Dimensions => Cases[0].Subject.Dimensions;

    public Settings Settings => new() { Tolerance = Tolerance, Order = Order.IsSome ? (int)Order : null };

    private static string Abridged(string assignment) => assignment.Length <= LongestAssignment
        ? assignment
        : $"{assignment.Split(',')[0]},… #{Digest.Short(Digest.Of([assignment]))}";
}

/// <summary>An entry of <c>[parameters]</c>.</summary>
/// <param name="Name">Letters, digits and underscores: in lower case, unless two names differ only in case.</param>
/// <param name="IsSwept">Whether it was given as a list.</param>
/// <param name="IsSeed">Whether it seeds a random packing, so that its values are samples to average over.</param>
internal sealed record Parameter(string Name, bool IsSwept, bool IsSeed)
{
    /// <summary>Whether its study has a flow or absorbing walls, whose results take more names in a sweep.</summary>
    public bool IsBesideFlow { get; init; }

    /// <summary>Whether its media lie on a grid, whose results also take more names.</summary>
    public bool IsOnGrid { get; init; }

    /// <summary>Whether its values are the names of files.</summary>
    public bool IsFile { get; init; }

    /// <summary>The name of this parameter's column, which gives way to a result of the same name.</summary>
    public string ColumnBeside(IEnumerable<string> results) => results.Contains(Name) ? $"parameter_{Name}" : Name;
}

/// <summary>The table <c>[run]</c>. Whatever is absent or empty gets a default that suits the medium.</summary>
/// <param name="PMax">The largest |p| at which f is tabulated.</param>
/// <param name="XiMax">The largest |ξ| at which g is tabulated.</param>
/// <param name="Grid">The number of points across the map of g.</param>
/// <param name="Source">Where the solute is released. It lies in the pore space.</param>
/// <param name="Times">The times of the concentration profiles.</param>
/// <param name="Directions">The directions of the profiles and cross-sections, in degrees.</param>
/// <param name="Reactions">The reaction rates of the fronts.</param>
internal sealed record RunOptions(
    Option<double> PMax,
    Option<double> XiMax,
    Option<int> Grid,
    Option<Vec> Source,
    ImmutableArray<double> Times,
    ImmutableArray<double> Directions,
    ImmutableArray<double> Reactions);
