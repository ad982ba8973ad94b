using Leasehold.Benchmarks;

(string Name, Action Run)[] sections =
[
    ("solvers", SolverBenchmark.Run),
    ("steiner", SteinerBenchmark.Run),
    ("flights", FlightBenchmark.Run),
    ("gaps", BoundBenchmark.RunOnFlights),
    ("bounds", BoundBenchmark.RunOnKnownOptima),
    ("limits", LimitBenchmark.Run),
    ("open-case", FlightBenchmark.RunAtLargeScale),
    ("practical", PracticalBenchmark.Run),
    ("hunt", HuntBenchmark.Run),
];
try
{
    if (args is [FlightBenchmark.ColdRun, var algorithm, var step])
    {
        FlightBenchmark.RunCold(algorithm, step);
        return 0;
    }
    foreach (
        var (name, run) in args.Length == 0
            ? sections
            : [.. args.Select(name => Spelling.Choose(name, sections, section => section.Name, "benchmark"))]
    )
    {
        Console.WriteLine($"\n## {name}");
        run();
    }
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
