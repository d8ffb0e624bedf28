namespace Cramer.Figures.Drawing;

/// <summary>Panels in rows, lettered if there are several. Legends and colour bars follow from the layers.</summary>
internal sealed record Figure(params ImmutableArray<Panel> Panels)
{
    /// <summary>About one and a half of a journal's columns.</summary>
    private const double SinglePanelWidth = 480;

    /// <summary>About two of a journal's columns.</summary>
    private const double PageWidth = 720;

    /// <summary>Panels to a row: up to three, except that four make a square.</summary>
    public int Columns { get; init; } = Panels.Length == 4 ? 2 : Math.Clamp(Panels.Length, 1, 3);

    /// <summary>In CSS pixels, 96 to the inch.</summary>
    public double Width { get; init; } = Panels.Length == 1 ? SinglePanelWidth : PageWidth;

    /// <summary>Not drawn: the name that a browser's tab and a screen reader give the picture.</summary>
    public string Name { get; init; } = "";
}

/// <summary>A pair of axes and what is drawn on them, first layer lowest.</summary>
internal sealed record Panel(Axis X, Axis Y, params ImmutableArray<Layer> Layers)
{
    public Text Title { get; init; } = "";

    /// <summary>Height over width, or null for one unit to have the same length on both axes.</summary>
    public double? Aspect { get; init; } = 0.78;

    /// <summary>A small panel, with no title or legend, put where this one's curves leave most room.</summary>
    public Panel? Inset { get; init; }

    public Panel WithEqualAspect() => this with { Aspect = null };
}

/// <summary>An end that is not given follows the data. A power of ten common to the ticks joins the title.</summary>
internal sealed record Axis(Text Title, double? Min = null, double? Max = null)
{
    /// <summary>No line, ticks or title, for a diagram.</summary>
    public static Axis Hidden { get; } = new("") { IsHidden = true };

    public bool Log { get; init; }

    /// <summary>The distance between ticks, where round numbers would not do, as for angles.</summary>
    public double? Step { get; init; }

    public bool IsHidden { get; private init; }
}
