using System.Text.Json.Nodes;

namespace Leasehold.Benchmarks;

/// <summary>Timing, data and table helpers. The runs take milliseconds to minutes and compare with other processes, so a stopwatch serves.</summary>
internal static class Measure
{
    public static string Data(string name) =>
        Path.Combine(
            Environment.GetEnvironmentVariable("LEASEHOLD_DATA")
                ?? throw new InputException("Set LEASEHOLD_DATA to the folder of benchmark files; docs/performance.md lists them."),
            name
        );

    public static (Instance Instance, double Optimum)[] Conformance() =>
        [
            .. File.ReadLines(Data("conformance.jsonl"))
                .Select(line => JsonNode.Parse(line)!)
                .Select(json => (InstanceFile.Parse(json["instance"]!.ToJsonString()), (double)json["optimum"]!)),
        ];

    /// <summary>The files of a folder of problems, with their optima.</summary>
    public static (string Path, double Optimum)[] Optima(string folder) =>
        [
            .. File.ReadLines(Data($"{folder}/optima.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(row => (Data($"{folder}/{row[0]}"), double.Parse(row[1], CultureInfo.InvariantCulture))),
        ];

    public static (T Value, double Seconds) Timed<T>(Func<T> run)
    {
        long start = Stopwatch.GetTimestamp();
        return (run(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>The median of five timings, each on a fresh input so that no cache carries over.</summary>
    public static double MedianSeconds<TInput, T>(Func<TInput> input, Func<TInput, T> run) =>
        Enumerable.Range(0, 5).Select(_ => input()).Select(fresh => Timed(() => run(fresh)).Seconds).Order().ElementAt(2);

    /// <summary>Repeats some work until the JIT has optimized it.</summary>
    public static void WarmUp(Action work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimeSpan.FromSeconds(2);)
            work();
    }

    public static Instance Fresh(Instance instance) => new(instance.Definition);

    public static double Cost(string algorithm, Instance instance) =>
        Referee.Run(AlgorithmCatalogue.Create(algorithm), instance, RandomSource.FromSeed(1)).FeasibleCost.Total.ToDouble();

    public static double Excess(double cost, double optimum) => cost == optimum ? 0 : 100 * (cost / optimum - 1);

    public static void Table(params string[] headings) =>
        Console.WriteLine($"\n| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => "---|"))}");

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A program's output, or null if it cannot be run or fails.</summary>
    public static string? Output(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output.Trim() : null;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
