namespace Leasehold.Algorithms.Generators;

/// <summary>A class of instances to keep every case within, while searching and shrinking too. A family left null is not restricted.</summary>
public sealed record InstanceClass
{
    /// <summary>The shape of the metric.</summary>
    public MetricFamily? Metric { get; init; }

    /// <summary>The structure of lease lengths and prices.</summary>
    public LeaseFamily? Leases { get; init; }

    /// <summary>The pattern of requests.</summary>
    public DemandFamily? Demand { get; init; }

    /// <summary>Whether each lease type has one price at all facilities but the root.</summary>
    public bool UniformPrices { get; init; }

    /// <summary>The largest price spread σ.</summary>
    internal decimal? MostSpread { get; init; }

    /// <summary>Whether the first facility besides the root is free.</summary>
    internal bool HasFreeFacility { get; init; }

    internal static InstanceClass Any { get; } = new();

    /// <summary>The flags that name it, or nothing if it holds all instances.</summary>
    internal string Flags =>
        string.Join(
            ' ',
            new[]
            {
                Flag("metric", Metric),
                Flag("leases", Leases),
                Flag("demand", Demand),
                UniformPrices ? "--prices uniform" : null,
            }.OfType<string>()
        );

    internal GeneratorOptions Narrow(GeneratorOptions options) =>
        options with
        {
            Metric = Metric ?? options.Metric,
            Leases = Leases ?? options.Leases,
            Demand = Demand ?? options.Demand,
        };

    /// <summary>Changes the sketch into a nearby member. Its lease types stay as many, and so do its points, unless the class needs two.</summary>
    internal Sketch Conform(Sketch sketch)
    {
        if (Metric is { } metric)
            MetricClasses.Conform(metric, sketch);
        if (Leases is { } leases)
            LeaseClasses.Conform(leases, sketch);
        if (Demand is { } demand)
            DemandClasses.Conform(demand, sketch);

        // The horizon is only known now.
        if (Leases == LeaseFamily.BeyondHorizon)
            LeaseClasses.Conform(LeaseFamily.BeyondHorizon, sketch);
        if (MostSpread is { } spread)
            LimitSpread(sketch, spread);
        int FirstFacility() => Array.FindIndex([.. sketch.Prices.Index()], row => row.Item is not null && !sketch.IsRoot(row.Index));
        if (UniformPrices)
            sketch.CopyPricesOf(FirstFacility());
        if (HasFreeFacility && FirstFacility() is >= 0 and var first)
            sketch.Prices[first] = new long[sketch.LeaseLengths.Count];
        return sketch;
    }

    internal Instance Conform(Instance instance) => this == Any ? instance : Conform(Sketch.Of(instance)).ToInstance();

    private static void LimitSpread(Sketch sketch, decimal spread)
    {
        long[][] rows = [.. sketch.Prices.Where((_, point) => !sketch.IsRoot(point)).OfType<long[]>()];
        for (int type = 0; type < sketch.LeaseLengths.Count && rows.Length > 0; type++)
        {
            long least = (long)Math.Ceiling(rows.Max(row => row[type]) / spread);
            foreach (long[] row in rows)
                row[type] = Math.Max(row[type], least);
        }
    }

    private static string? Flag<T>(string name, T? family)
        where T : struct, Enum => family is { } member ? $"--{name} {Spelling.Name(member)}" : null;
}
