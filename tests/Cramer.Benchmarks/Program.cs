using Cramer.Benchmarks;

var sections = new Dictionary<string, Action>
{
    ["accuracy"] = Accuracy.Run,
    ["freefem"] = Peer.Run,
    ["flow"] = FlowPeer.Run,
    ["permeability"] = Commands.Permeabilities,
    ["threads"] = Scaling.Threads,
    ["scaling"] = Scaling.Size,
    ["kernel"] = Kernel.Run,
    ["questions"] = Commands.Questions,
    ["packings"] = Commands.Packings,
    ["grains"] = Commands.Grains,
    ["results"] = Commands.Results,
};

if (args.Except(sections.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these benchmarks, or none for all: {string.Join(", ", sections.Keys)}.");
    return 2;
}

foreach (var name in args.Length > 0 ? args : [.. sections.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    sections[name]();
}

return 0;
