using Leasehold.Algorithms.Generators;

namespace Leasehold.Cli.Commands;

/// <summary>The options that name a class of instances.</summary>
internal sealed class ClassChoice(LeaseholdCommand command)
{
    private readonly Func<MetricFamily?> metric =
        command.Choice<MetricFamily>("--metric", "Use only instances whose distances have this shape.");
    private readonly Func<LeaseFamily?> leases = command.Choice<LeaseFamily>("--leases", "Use only lease types of this kind.");
    private readonly Func<DemandFamily?> demand = command.Choice<DemandFamily>("--demand", "Use only requests in this pattern.");
    private readonly Func<Prices?> prices = command.Choice<Prices>(
        "--prices",
        "Uniform prices are the same at all facilities but the root."
    );

    private enum Prices
    {
        Any,
        Uniform,
    }

    public InstanceClass Class =>
        new()
        {
            Metric = metric(),
            Leases = leases(),
            Demand = demand(),
            UniformPrices = prices() == Prices.Uniform,
        };
}
