using FsCheck;
using FsCheck.Fluent;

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
            select options.Generate(problem, points, requests, scale, (metric, leases, demand), seed);
        return Arb.From(instances, instance => Simpler(instance, options));
    }

    internal static IEnumerable<Instance> Simpler(Instance instance, LawOptions options) =>
        Shrinker
            .Simpler(Sketch.Of(instance), options.Class)
            .Where(sketch => options.Scale is null || sketch.Scale == options.Scale)
            .Select(sketch => sketch.ToInstance());

    /// <summary>One round's instances.</summary>
    internal static IEnumerable<Instance> Draw(Problem problem, LawOptions options, long seed)
    {
        var generator = Of(problem, options).Generator;
        return Enumerable
            .Range(0, options.Cases)
            .Select(index => generator.Sample(numberOfSamples: 1, new Rnd((ulong)SeededSource.Derive(seed, index)), size: 100)[0]);
    }
}
