using Hedgehog;
using Hedgehog.Linq;
using Gen = Hedgehog.Linq.Gen;
using Range = Hedgehog.Linq.Range;

namespace Leasehold.Properties.Laws;

/// <summary>Instances for Hedgehog properties. Whatever is built from one shrinks along with it, and it stays valid throughout.</summary>
public static class HedgehogInstances
{
    /// <summary>A generator within the options' sizes and scales.</summary>
    public static Gen<Instance> Of(Problem problem, LawOptions? options = null)
    {
        options ??= new LawOptions();
        int mostPoints = options.PointsFor(problem);
        var instances =
            from points in Gen.Int32(Range.Constant(Math.Min(2, mostPoints), mostPoints))
            from requests in Gen.Int32(Range.Constant(0, options.Requests))
            from scale in Gen.Item(options.Scales)
            from metric in Gen.Item(Enum.GetValues<MetricFamily>())
            from leases in Gen.Item(Enum.GetValues<LeaseFamily>())
            from demand in Gen.Item(Enum.GetValues<DemandFamily>())
            from seed in Gen.Int32(Range.Constant(0, int.MaxValue))
            select options.Generate(problem, points, requests, scale, (metric, leases, demand), seed);

        // Shrinking the recipe would draw a different instance. Shrinking the instance itself keeps what made it fail.
        return instances.NoShrink().ShrinkLazy(instance => FsCheckInstances.Simpler(instance, options));
    }
}
