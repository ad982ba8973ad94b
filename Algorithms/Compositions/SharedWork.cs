using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Relaxation;

namespace Leasehold.Algorithms.Compositions;

/// <summary>The slow results on one instance that algorithms, the lower bound and the MIP all need. Whoever runs several passes it to each.</summary>
internal sealed class SharedWork(Instance instance)
{
    private readonly Lock gate = new();
    private FacilityLeasingResult? facilities;

    public Instance Instance => instance;

    public AscentBound Ascent { get; } = new(instance);

    private ImmutableArray<Client> AllClients => field.IsDefault ? field = Clients.Of(instance) : field;

    /// <summary>Facility leasing for all of the instance's clients, by the first block that is asked for it.</summary>
    public FacilityLeasingResult Facilities(FacilityBlock solve)
    {
        lock (gate)
            return facilities ??= solve(instance.Market, AllClients);
    }

    /// <summary>The same blocks, solving that problem only once.</summary>
    public Blocks SharedBy(Blocks blocks) =>
        blocks with
        {
            FacilityLeasing = (market, clients) =>
                market == instance.Market && clients.AsSpan().SequenceEqual(AllClients.AsSpan())
                    ? Facilities(blocks.FacilityLeasing)
                    : blocks.FacilityLeasing(market, clients),
        };
}
