using System.CommandLine;

return new RootCommand("Diffusion through periodic obstacles, tails included.").Parse(args).Invoke();
