using Leasehold.Algorithms.Generators;

namespace Leasehold.Cli.Commands;

/// <summary>The options that name a class of instances.</summary>
internal sealed class ClassChoice(LeaseholdCommand command)
{
    private readonly Func<MetricFamily?> metric = command.Choice<MetricFamily>("--metric", "The shape of the metric.");
    private readonly Func<LeaseFamily?> leases = command.Choice<LeaseFamily>("--leases", "The structure of the lease types.");
    private readonly Func<DemandFamily?> demand = command.Choice<DemandFamily>("--demand", "The pattern of requests.");
    private readonly Func<Prices?> prices = command.Choice<Prices>(
        "--prices",
        "With uniform, each lease type has one price at all facilities but the root."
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
