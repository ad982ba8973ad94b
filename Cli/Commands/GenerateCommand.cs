using Leasehold.Algorithms.Generators;

namespace Leasehold.Cli.Commands;

internal sealed class GenerateCommand : LeaseholdCommand
{
    private readonly Func<Problem?> problem;
    private readonly Func<int?> points,
        requests;
    private readonly Func<decimal?> scale;
    private readonly ClassChoice families;
    private readonly Func<string?> output;

    public GenerateCommand(Terminal terminal)
        : base(terminal, "generate", "Make a random instance. What the flags leave open is drawn from the seed.")
    {
        problem = ProblemOption("The problem, by default cfle.");
        points = Whole("--points", "The number of points, by default 5.");
        requests = Whole("--requests", "The number of requests, by default 8.", least: 0);
        scale = Scale("Core edges cost M times their length, or for a leased core at least that. By default 1.");
        families = new ClassChoice(this);
        output = Text("--out", "FILE", "Write the instance there instead of printing it.");
    }

    protected override Exit Run()
    {
        var options = new GeneratorOptions
        {
            Problem = problem() ?? Problem.Cfle,
            Scale = scale() ?? 1,
            UniformPrices = families.Class.UniformPrices,
        };
        options = options with { Points = points() ?? options.Points, Requests = requests() ?? options.Requests };
        return Deliver(InstanceGenerator.Generate(families.Class.Narrow(options), RandomSource.FromSeed(Seed())), output());
    }
}
