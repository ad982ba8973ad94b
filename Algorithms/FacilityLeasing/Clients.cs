namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Requests as the clients of a facility block.</summary>
internal static class Clients
{
    /// <summary>One per client request, or one per pair end.</summary>
    public static ImmutableArray<Client> Of(Instance instance) =>
        instance.Problem.HasPairs()
            ? [.. instance.Requests.SelectMany(pair => EndsOf(instance, pair))]
            : ImmutableArray.CreateRange(instance.Requests, request => new Client(request.Time, request.At));

    /// <summary>A pair's ends, each with the penalty d(u,v)/2.</summary>
    public static Client[] EndsOf(Instance network, Request pair)
    {
        var penalty = network.Metric[pair.From, pair.To] / 2;
        return [new(pair.Time, pair.From, penalty), new(pair.Time, pair.To, penalty)];
    }
}
