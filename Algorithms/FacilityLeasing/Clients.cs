namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Requests as the clients of a facility block.</summary>
internal static class Clients
{
    /// <summary>One per client request, or one per pair end.</summary>
    public static ImmutableArray<Client> Of(Instance instance) =>
        instance.Problem.HasPairs()
            ? [.. instance.Requests.SelectMany(pair => EndsOf(instance, pair))]
            : ImmutableArray.CreateRange(instance.Requests, request => new Client(request.Time, request.At));

    /// <summary>The online facility block's factor on all of them.</summary>
    public static Fraction OnlineFactor(Instance instance) =>
        OnlineFacilityLeasing.Factor(
            instance.FacilityLeaseLengths.Length, instance.Requests.Length * (instance.Problem.HasPairs() ? 2 : 1)
        );

    /// <summary>A client itself; or a pair's ends, each with the penalty d(u,v)/2.</summary>
    public static Client[] EndsOf(Instance network, Request request)
    {
        if (!network.Problem.HasPairs())
            return [new(request.Time, request.At)];
        var penalty = network.Metric[request.From, request.To] / 2;
        return [new(request.Time, request.From, penalty), new(request.Time, request.To, penalty)];
    }
}
