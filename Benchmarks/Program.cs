using Leasehold.Benchmarks;

(string Name, Action Run)[] sections =
[
    ("solvers", SolverBenchmark.Run),
    ("steiner", SteinerBenchmark.Run),
    ("flights", FlightBenchmark.Run),
    ("open-case", FlightBenchmark.RunAtLargeScale),
    ("practical", PracticalBenchmark.Run),
    ("hunt", HuntBenchmark.Run),
];
try
{
    if (args is [FlightBenchmark.ColdRun, var algorithm])
    {
        FlightBenchmark.RunCold(algorithm);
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
