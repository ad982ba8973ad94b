using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Leasehold.Properties.Laws;

/// <summary>Instances for FsCheck properties, from every family of metrics, leases and demand. They stay valid while they shrink.</summary>
public static class FsCheckInstances
{
    /// <summary>An arbitrary with a shrinker, within the options' sizes and scales.</summary>
    public static Arbitrary<Instance> Of(Problem problem, LawOptions? options = null)
    {
        options ??= new LawOptions();
        static Gen<int> MostlyLarge(int least, int most) =>
            Gen.Choose(least, most).Two().Select(sizes => Math.Max(sizes.Item1, sizes.Item2));
        var instances =
            from points in MostlyLarge(1, options.PointsFor(problem))
            from requests in MostlyLarge(0, options.Requests)
            from scale in Gen.Elements(options.Scales)
            from metric in Gen.Elements(Enum.GetValues<MetricFamily>())
            from leases in Gen.Elements(Enum.GetValues<LeaseFamily>())
            from demand in Gen.Elements(Enum.GetValues<DemandFamily>())
            from seed in Gen.Choose(0, int.MaxValue - 1)
            select InstanceGenerator.Generate(
                new GeneratorOptions
                {
                    Problem = problem,
                    Points = points,
                    Requests = requests,
                    Scale = scale,
                    Metric = metric,
                    Leases = leases,
                    Demand = demand,
                },
                RandomSource.FromSeed(seed)
            );
        return Arb.From(instances, instance => Simpler(instance, options));
    }

    internal static IEnumerable<Instance> Simpler(Instance instance, LawOptions options) =>
        Shrinker
            .Simpler(Sketch.Of(instance))
            .Where(sketch => options.Scale is null || sketch.Scale == options.Scale)
            .Select(sketch => sketch.ToInstance());

    /// <summary>The shrunk instance on which the test gives a violation, always of the first one's rule; null if there is none.</summary>
    internal static (Instance Instance, Violation Violation)? Falsify(
        Problem problem,
        LawOptions options,
        long seed,
        Func<Instance, Violation?> test
    )
    {
        (Instance Instance, Violation Violation)? smallest = null;
        var property = Prop.ForAll(
            Of(problem, options),
            instance =>
            {
                if (test(instance) is not { } violation || violation.Rule != (smallest?.Violation ?? violation).Rule)
                    return true;
                smallest = (instance, violation);
                return false;
            }
        );
        var runner = new SilentRunner();
        Check.One(
            Config.Default.WithMaxTest(options.Cases).WithReplay(new Replay(new Rnd(unchecked((ulong)seed)), null)).WithRunner(runner),
            property
        );
        if (runner.Result is TestResult.Failed { Item4: Outcome.Failed failed } && failed.Item is { } error && smallest is null)
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(error);
        return smallest
            ?? (runner.Result?.IsPassed == true ? null : throw new InvalidOperationException("FsCheck did not finish its cases."));
    }

    private sealed class SilentRunner : IRunner
    {
        public TestResult? Result { get; private set; }

        public void OnFinished(string name, TestResult result) => Result = result;

        public void OnStartFixture(Type fixture) { }

        public void OnArguments(
            int number,
            FSharpList<object> arguments,
            FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> format
        )
        { }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> format) { }
    }
}
