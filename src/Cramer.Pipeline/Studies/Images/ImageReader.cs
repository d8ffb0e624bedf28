using Cramer.Pipeline.Graph;
using Cramer.Voxels;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The table <c>[image]</c> and the study's <c>[[phase]]</c> tables, for one case.</summary>
internal sealed class ImageReader(Section study, Section table, Scope scope, Attachments files)
{
    /// <summary>64 bits: two images will not share them by chance.</summary>
    private const int HashDigits = 16;

    /// <summary>Even the smallest useful image is at the limit on voxels by then.</summary>
    private const int FinestSubdivision = 1024;

    private const string ThresholdAdvice =
        "Choose pore = \"dark\" or \"light\", with a threshold: dark is below it, and light the rest.";

    /// <summary>The voxels that a case takes from its file, and into how many parts it cuts their sides.</summary>
    private sealed record Selection(Scan Scan, Crop Crop, int Subdivide)
    {
        public int Dimensions => Crop.Size.Z == 1 ? 2 : 3;
    }

    private sealed record Meaning(Option<double> Threshold, ImageLabels Labels, Labelling Labelling);

    public static Fin<Described<Medium>> Read(
        Section study, Scope scope, Attachments files, Option<double> diffusivity) =>
        study.Inner("image", "file", "pore", "threshold", "voxel", "edges", "size", "type", "crop", "subdivide")
            .Bind(table => new ImageReader(study, table, scope, files).Read(diffusivity).Unless(table.Strangers))
            .Unless(KeysBesideImage(study));

    private static IEnumerable<Error> KeysBesideImage(Section study) =>
        from entry in study.Table.Entries
        let fault = entry.Key switch
        {
            "pore" => "pore belongs under [image].",
            "lattice" => "An image is its own cell, so it takes no [lattice]. voxel in [image] sets its scale.",
            "order" => "order is that of the finite elements. An image has subdivide instead.",
            "obstacle" or "overlap" or "mesh" or "slits" => $"The study gives an image, so it takes no {entry.Key}.",
            _ => null,
        }
        where fault is not null
        select entry.Value.Place.Mistake($"{fault}");

    private static Fin<Edges> ReadEdges(string key, Node node) => Section.Word(key, node, "mirror", "periodic")
        .Map(word => word == "mirror" ? Edges.Mirror : Edges.Periodic);

    private Fin<Described<Medium>> Read(Option<double> diffusivity)
    {
        var selection = Select();
        var voxel = ImageKeys.Voxel(table, scope, selection.Match(chosen => chosen.Dimensions, _ => 2));
        var edges = table.Or("edges", Edges.Mirror, ReadEdges);
        return Checked.All(selection, ReadMeaning(selection, diffusivity), voxel, edges)
            .Map((part, meaning, sides, beyond) => Build(part, meaning, sides, beyond, diffusivity.IfNone(1)))
            .Bind(medium => medium);
    }

    private Fin<Selection> Select()
    {
        var scan = ImageKeys.Raw(table, scope)
            .Bind(raw => table.Required("file", (_, name) => files.Scan(scope.File(name), raw)));
        var subdivide = table.Or("subdivide", 1, (key, node) => scope.Whole(key, node, 1, FinestSubdivision));
        return Checked.All(scan, scan.Bind(opened => ImageKeys.Crop(table, scope, opened.Size)), subdivide)
            .Bind((opened, crop, parts) => Fitting(new Selection(opened, crop, (int)parts), open: 0));
    }

    private Fin<Selection> Fitting(Selection part, double open) =>
        ImageLimits.Excess(part.Crop.Size, part.Subdivide, ImageLimits.Memory, open) is { } excess
            ? (table["subdivide"] ?? table["crop"] ?? table["file"]!).Place.Mistake($"{excess}")
            : part;

    private Fin<Meaning> ReadMeaning(Fin<Selection> selection, Option<double> diffusivity)
    {
        var labels = new ImageLabels(scope, hasThreshold: table["threshold"] is not null);
        var pore = table["pore"] is { } given ? labels.Read("pore", given) : selection.Bind(AskForPore);
        var labelling = Labelling.Read(study, scope, pore, labels.Read, diffusivity);
        return Checked.All(table.Optional("threshold", scope.Number), labelling)
            .Map((threshold, read) => new Meaning(threshold, labels, read));
    }

    private Fin<ImmutableArray<int>> AskForPore(Selection part) =>
        files.Census(part.Scan, part.Crop).Bind<ImmutableArray<int>>(census =>
        {
            var advice = census.IsGrey || table["threshold"] is not null
                ? ThresholdAdvice
                : "Add pore = the value of the pore space, or a list of them.";
            return table.Place.Mistake($"The table [image] needs pore. {census.Listing} {advice}");
        });

    private Fin<Described<Medium>> Build(
        Selection part, Meaning meaning, ImmutableArray<double> sides, Edges edges, double diffusivity)
    {
        var (size, labelling) = (part.Crop.Size, meaning.Labelling);
        var materials = labelling.Materials.Select(material => (material.Diffusivity, material.Partition));
        var voxel = new Vec(sides[0], sides[1], sides.ElementAtOrDefault(2)) / part.Subdivide;
        return
            from segmented in Segment(part, meaning)
            from _ in Fitting(part, open: 1 - segmented.Phases.AsSpan().Count(PhaseGrid.Solid) / size.Product)
            from whole in Image.Of(size.X, size.Y, size.Z, segmented.Phases)
            from fine in files.Subdivided(whole, segmented.Hash, part.Subdivide).At(table.Place)
            from sized in fine.WithEdges(edges).WithVoxel(voxel).At(table["voxel"]?.Place ?? table.Place)
            from filled in sized.WithMaterials(materials).At(table.Place)
            from medium in Medium.Of(filled, diffusivity).At(table.Place)
            select new Described<Medium>(medium, [.. Facts(part, segmented, sides, edges), .. labelling.Facts])
            {
                Warnings = [.. part.Scan.Warnings, .. segmented.Notes],
            };
    }

    private Fin<SegmentedImage> Segment(Selection part, Meaning meaning)
    {
        // The image's phases count from the solid, and the labelling's from the pores.
        var phases = Checked.Each(Enumerable.Range(0, meaning.Labels.Count), label =>
            meaning.Labelling.PhaseOf([label]).Map(phase => (byte)phase.Match(number => number + 1, 0)));
        var where = table["crop"] is null ? "the image" : "the cropped image";
        return phases
            .Map(each => new Segmentation(meaning.Threshold.ToNullable(), meaning.Labels.Values, each))
            .Bind(segmentation => files.Segmented(part.Scan, part.Crop, segmentation).At(table.Place))
            .Bind(image => meaning.Threshold.IsNone && image.IsGrey
                ? table["pore"]!.Place.Mistake(
                    $"The image has grey levels, or is a JPEG, which blurs values. {image.Listing} {ThresholdAdvice}")
                : Fin<SegmentedImage>.Succ(image).Unless(meaning.Labels.Absent(image, where)));
    }

    private static IEnumerable<Fact> Facts(
        Selection part, SegmentedImage image, ImmutableArray<double> sides, Edges edges)
    {
        yield return new Fact("image", $"{part.Crop.Size} voxels #{image.Hash[..HashDigits]}");
        yield return Fact.Of("image.voxel", sides);
        yield return new Fact("image.edges", edges == Edges.Mirror ? "mirror" : "periodic");
        if (part.Subdivide > 1) yield return Fact.Of("image.subdivide", part.Subdivide);
    }
}
