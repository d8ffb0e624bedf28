using Cramer.Benchmarks;

string Option(string name) =>
    args.LastOrDefault(one => one.StartsWith($"--{name}=", StringComparison.Ordinal))?.Split('=', 2)[1];

var (scan, peer, packing) = (Option("scan"), Option("peer"), Option("packing"));
var names = args.Except([$"--scan={scan}", $"--peer={peer}", $"--packing={packing}"]).ToArray();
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
    ["images"] = new Images(scan, peer).Run,
    ["spheres"] = new Spheres(packing).Run,
    ["planning"] = Commands.Planning,
    ["results"] = Commands.Results,
};

if (names.Except(sections.Keys).Any())
{
    Console.Error.WriteLine($"Name any of these benchmarks, or none for all: {string.Join(", ", sections.Keys)}.");
    Console.Error.WriteLine("For images, --scan=FILE.npy adds a scan and --peer=SCRIPT.py a peer.");
    Console.Error.WriteLine("For spheres, --packing=STUDY.toml adds κ of a large packing.");
    return 2;
}

foreach (var name in names.Length > 0 ? names : [.. sections.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    sections[name]();
}

return 0;
