namespace Leasehold.Algorithms.Generators;

/// <summary>What to generate. A family left null is drawn at random.</summary>
public sealed record GeneratorOptions
{
    /// <summary>The problem.</summary>
    public required Problem Problem { get; init; }

    /// <summary>The number of points.</summary>
    public int Points { get; init; } = 5;

    /// <summary>The number of requests.</summary>
    public int Requests { get; init; } = 8;

    /// <summary>M, or the smallest edge factor.</summary>
    public decimal Scale { get; init; } = 1;

    /// <summary>The shape of the metric.</summary>
    public MetricFamily? Metric { get; init; }

    /// <summary>The structure of lease lengths and prices.</summary>
    public LeaseFamily? Leases { get; init; }

    /// <summary>The pattern of requests.</summary>
    public DemandFamily? Demand { get; init; }

    /// <summary>Whether each lease type has one price at all facilities but the root.</summary>
    public bool UniformPrices { get; init; }
}

/// <summary>Random instances that are valid by construction.</summary>
public static class InstanceGenerator
{
    private const int MostPoints = 1_000;

    /// <summary>Draws an instance.</summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static Instance Generate(GeneratorOptions options, RandomSource random) => Draw(options, random).ToInstance();

    internal static Sketch Draw(GeneratorOptions options, RandomSource random)
    {
        if (options.Points is < 1 or > MostPoints || options.Requests is < 0 or > Limits.Requests)
            throw new InputException(
                Invariant($"a generated instance has from 1 to {MostPoints} points and from 0 to {Limits.Requests} requests")
            );
        if (options.Scale is < 1 or > Limits.Magnitude)
            throw new InputException("scale: must be from 1 to 10^18");

        var distances = MetricFamilies.Draw(options.Metric ?? random.OneOf(Enum.GetValues<MetricFamily>()), options.Points, random);
        var family = options.Leases ?? random.OneOf(Enum.GetValues<LeaseFamily>());
        var types = LeaseFamilies.Draw(family, random);
        long diameter = distances.Max(row => row.Max());
        var sketch = new Sketch
        {
            Problem = options.Problem,
            Distances = distances,
            LeaseLengths = [.. types.Select(type => type.Length)],
            Prices = [.. distances.Select(_ => random.OneIn(5) ? null : LeaseFamilies.Prices(family, types, diameter, random))],
            EdgeLeases = options.Problem.LeasesCore()
                ? LeaseFamilies.EdgeLeases(LeaseFamilies.Draw(family, random), options.Scale)
                : [new(EdgeLeaseType.Forever, options.Scale)],
            Requests = [],
            Root = random.Below(options.Points),
            Places = random.OneIn(6) ? random.Between(1, 2) : 0,
        };
        sketch.Requests.AddRange(
            DemandFamilies.Draw(options.Demand ?? random.OneOf(Enum.GetValues<DemandFamily>()), sketch, options.Requests, random)
        );
        return options.UniformPrices ? new InstanceClass { UniformPrices = true }.Conform(sketch) : sketch;
    }

    /// <summary>Draws the sizes too, up to those in the options and more often large than small.</summary>
    internal static Sketch DrawUpTo(GeneratorOptions options, RandomSource random)
    {
        int Size(int least, int most) => Math.Max(random.Between(least, most), random.Between(least, most));
        return Draw(options with { Points = Size(1, options.Points), Requests = Size(0, options.Requests) }, random);
    }
}
