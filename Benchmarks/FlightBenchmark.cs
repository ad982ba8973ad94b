using Leasehold.Algorithms.Import;

namespace Leasehold.Benchmarks;

/// <summary>The algorithms on 20,000 flights by day and by the minute, with checking; and on ten times the requests, and a horizon of 10^9.</summary>
internal static class FlightBenchmark
{
    public const string ColdRun = "--cold-flights";
    private const int Days = 90;

    public static void Run()
    {
        Table(
            "Algorithm",
            "By day",
            "Its memory",
            "By the minute",
            "Its memory",
            "Run and check",
            "10 × per day",
            "10 × the days",
            "Horizon 10^9"
        );
        foreach (var problem in Problems.All)
        {
            var flights = Flights(problem);
            Instance Repeated(Func<long, int, long> time) =>
                flights.WithRequests(
                    Enumerable
                        .Range(0, 10)
                        .SelectMany(copy => flights.Requests.Select(request => request with { Time = time(request.Time, copy) }))
                );
            Instance[] larger =
            [
                Repeated((day, copy) => (day + 9 * copy) % Days + 1),
                Repeated((day, copy) => day + Days * copy),
                Stretched(flights, 1 << 24),
            ];
            foreach (string name in new[] { AlgorithmCatalogue.OfflineName(problem), AlgorithmCatalogue.OnlineName(problem) })
            {
                var (memory, whole) = Timed(() => Output(Environment.ProcessPath!, ColdRun, name, "day"));
                var (fineMemory, fine) = Timed(() => Output(Environment.ProcessPath!, ColdRun, name, "min"));
                double Seconds(Instance instance) => MedianSeconds(() => Fresh(instance), fresh => Cost(name, fresh));
                WarmUp(() => Cost(name, Fresh(flights)));
                double plain = Seconds(flights);
                Row([
                    $"`{name}`",
                    $"{whole:F2} s",
                    $"{memory} MB",
                    $"{fine:F2} s",
                    $"{fineMemory} MB",
                    $"{plain:F3} s",
                    .. larger.Select(instance => $"× {Seconds(instance) / plain:F1}"),
                ]);
            }
        }
    }

    /// <summary>The algorithms for M > 1 beside Algorithm 1, as means over ten seeds.</summary>
    public static void RunAtLargeScale()
    {
        var flights = new Instance(Flights(Problem.Cfle).Definition with { Scale = 100 });
        double paper = Cost("cfle-offline", flights);
        Table("Algorithm", "Mean cost", "Of Algorithm 1's", "Worst seed", "Longest run and check");
        var forAnyScale = AlgorithmCatalogue.ForAnyScale(Problem.Cfle, Blocks.Real).Select(algorithm => algorithm.Name);
        foreach (string name in forAnyScale.Prepend("cfle-offline"))
        {
            (double Cost, double Seconds)[] runs =
            [
                .. Enumerable
                    .Range(1, 10)
                    .Select(seed =>
                        Timed(() =>
                            Referee
                                .Run(AlgorithmCatalogue.Create(name), Fresh(flights), RandomSource.FromSeed(seed))
                                .FeasibleCost.Total.ToDouble()
                        )
                    ),
            ];
            double mean = runs.Average(run => run.Cost);
            Row(
                $"`{name}`",
                $"{mean:N0}",
                $"{100 * mean / paper:F1}%",
                $"{100 * runs.Max(run => run.Cost) / paper:F1}%",
                $"{runs.Max(run => run.Seconds):F2} s"
            );
        }
    }

    /// <summary>Imports, runs and checks in a process of its own, and prints the peak megabytes.</summary>
    public static void RunCold(string algorithm, string step)
    {
        Cost(algorithm, Flights(Problems.All.Single(AlgorithmCatalogue.Create(algorithm).Solves), TimeColumn.ParseStep(step)));
        Console.WriteLine(Process.GetCurrentProcess().PeakWorkingSet64 >> 20);
    }

    /// <summary>Leases last 1, 7 and 30 days, whatever the step.</summary>
    public static Instance Flights(Problem problem, TimeSpan? step = null)
    {
        long day = step is null ? 1 : TimeSpan.TicksPerDay / step.Value.Ticks;
        return CsvImport.Read(
            Data("flights/airports.csv"),
            Data("flights/flights.csv"),
            new ImportOptions
            {
                Problem = problem,
                Step = step,
                LeaseLengths = [day, 7 * day, 30 * day],
                LeasePrices = [600, 2400, 7500],
                EdgeLeases = problem.LeasesCore() ? [new(day, 1), new(7 * day, 4), new(30 * day, 12)] : [],
            }
        );
    }

    private static Instance Stretched(Instance instance, long factor) =>
        new(
            instance.Definition with
            {
                FacilityLeaseLengths = [.. instance.FacilityLeaseLengths.Select(length => length * factor)],
                EdgeLeases = [.. instance.Definition.EdgeLeases.Select(lease => lease with { Length = lease.Length * factor })],
                Requests = [.. instance.Requests.Select(request => request with { Time = (request.Time - 1) * factor + 1 })],
            }
        );
}
