using Cramer.Meshing.Import;
using Cramer.Pipeline.Graph;
using LanguageExt;
using LanguageExt.Common;

namespace Cramer.Pipeline.Studies;

/// <summary>The medium of one case: its diffusivity, its obstacles, mesh or image, and its flow.</summary>
internal static class MediumReader
{
    /// <summary>Obstacles that fill less of the cell than this were more likely given in other units.</summary>
    private const double MinuteFraction = 1e-7;

    public static Fin<Described<Medium>> Read(Section study, Scope scope, Attachments files)
    {
        var diffusivity = study.Or("diffusivity", 1, scope.Positive);
        var medium = study["image"] is not null ? ImageReader.Read(study, scope, files, diffusivity.ToOption())
            : study["mesh"] is { } mesh ? Meshed(study, scope.File(mesh), scope, files, diffusivity.ToOption())
            : Obstructed(study, scope, files, diffusivity.ToOption()).Unless(KeysWithoutMesh(study));
        return Checked.All(medium, diffusivity, FlowReader.Read(study, scope)).Bind((made, value, addFlow) =>
            addFlow(made with { Facts = [Fact.Of("diffusivity", value), .. made.Facts] }));
    }

    private static Fin<Described<Medium>> Obstructed(
        Section study, Scope scope, Attachments files, Option<double> diffusivity)
    {
        var tables = study["obstacle"]?.OneOrMany ?? [];
        if (tables.Length > Limits.Obstacles)
            return study.Place.Mistake($"There are {tables.Length} obstacles: the limit is {Limits.Obstacles}.");
        var overlap = study.Or("overlap", false, scope.Switch);
        var obstacles = Checked.Each(
            tables, table => ObstacleReader.Read(table, scope, files, overlap.IfFail(false), diffusivity));
        var place = tables is [var only] ? only.Place : study.Place;
        var cell = LatticeReader.Read(study, scope, ObstacleReader.HasSolids(study));
        return Checked.All(cell, obstacles, overlap).Bind((lattice, placers, merge) =>
            from groups in Checked.Each(placers, placeIn => placeIn(lattice.Value))
            let all = groups.SelectMany(each => each.Value)
            from medium in Arranged(lattice.Value, all, Usable(diffusivity), merge).At(place)
            select new Described<Medium>(medium, [.. lattice.Facts, .. Overlap(merge), .. Numbered(groups)])
            {
                Warnings = [.. groups.SelectMany(each => each.Warnings), .. SlipOfUnits(study, medium)],
            });
    }

    private static Fin<Medium> Arranged(Lattice lattice, IEnumerable<Obstacle> all, double diffusivity, bool merge) =>
        merge ? Medium.Merged(lattice, all, diffusivity) : Medium.Of(lattice, all, diffusivity);

    private static Fact[] Overlap(bool merge) => merge ? [new Fact("overlap", "true")] : [];

    private static ImmutableArray<string> SlipOfUnits(Section study, Medium medium)
    {
        const string warning = "The obstacles are minute beside the default spacing of 2π. "
            + "If that is a slip of units, set spacing in [lattice].";
        var isSpacingGiven = study["lattice"] is Node.Keyed lattice
            && lattice.Entries.Any(entry => entry.Key is "spacing" or "vectors" or "box");
        return !isSpacingGiven && !medium.Obstacles.IsEmpty && medium.Porosity > 1 - MinuteFraction ? [warning] : [];
    }

    private static IEnumerable<Fact> Numbered(ImmutableArray<Described<ImmutableArray<Obstacle>>> groups) =>
        groups.SelectMany((group, i) => group.Facts.Select(fact =>
            fact with { Name = i == 0 ? $"obstacle.{fact.Name}" : $"obstacle{i + 1}.{fact.Name}" }));

    private static IEnumerable<Error> KeysWithoutMesh(Section study) =>
        from entry in study.Table.Entries
        where entry.Key is "pore" or "slits" or "phase"
        select entry.Value.Place.Mistake($"{entry.Key} describes a mesh, and the study gives none.");

    private static Fin<SlitRule> Slits(string key, Node node) =>
        Section.Word(key, node, "keep", "join").Map(word => word == "keep" ? SlitRule.Keep : SlitRule.Join);

    private static Fin<Described<Medium>> Meshed(
        Section study, Node name, Scope scope, Attachments files, Option<double> diffusivity) =>
        Checked.All(PlaneLattice(study, scope, name), files.Mesh(name), study.Or("slits", SlitRule.JoinAndWarn, Slits))
            .Bind((lattice, file, slits) =>
                from labelling in Labels(study, scope, file, diffusivity)
                from mesh in file.Join(study["lattice"] is null ? null : lattice.Value, labelling, slits)
                from medium in Medium.OfMesh(mesh.Value, Usable(diffusivity), labelling.Materials).At(name.Place)
                select new Described<Medium>(medium, [.. mesh.Facts, .. labelling.Facts]) { Warnings = mesh.Warnings })
            .Unless(KeysBesideMesh(study));

    private static Fin<Described<Lattice>> PlaneLattice(Section study, Scope scope, Node mesh) =>
        LatticeReader.Read(study, scope).Bind<Described<Lattice>>(lattice =>
            lattice.Value.Mismatch(2, "a mesh") is { } mismatch ? mesh.Place.Blame(mismatch) : lattice);

    private static Fin<Labelling> Labels(Section study, Scope scope, MshFile file, Option<double> diffusivity)
    {
        Fin<ImmutableArray<int>> Numbers(string key, Node node) => file.Labels.Read(key, node, scope);
        return Labelling.Read(study, scope, study.Or("pore", [], Numbers), Numbers, diffusivity);
    }

    private static IEnumerable<Error> KeysBesideMesh(Section study)
    {
        if (study["obstacle"] is { } obstacle)
            yield return obstacle.Place.Mistake($"A mesh replaces the obstacles. Give mesh or [[obstacle]], not both.");
        if (study["overlap"] is { } overlap)
            yield return overlap.Place.Mistake($"overlap describes obstacles, and the study gives a mesh.");
    }

    /// <summary>The geometry is checked even when the diffusivity is wrong.</summary>
    private static double Usable(Option<double> diffusivity) => diffusivity.IfNone(1);
}
