using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// Algorithm 3 with lines 1 and 2 read to the letter: an instant's pair ends form a set, and a later pair overwrites an end's penalty.
/// A shared end then pays one penalty for all its pairs, and no constant factor holds.
/// </summary>
internal sealed class MCfleOfflineAsPrinted(Blocks blocks) : IOfflineAlgorithm, IBuiltInAlgorithm
{
    public string Name => "mcfle-offline-as-printed";

    public bool Solves(Problem problem) => problem == Problem.MCfle;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var ends = Clients.Of(instance);
        var clients = ends.GroupBy(end => (end.Time, end.At), (_, equal) => equal.Last()).ToImmutableArray();
        var clientOf = clients.Index().ToDictionary(client => (client.Item.Time, client.Item.At), client => client.Index);
        var facilities = blocks.FacilityLeasing(instance.Market, clients);

        var draft = new Draft(instance);
        var served = draft.AttachServedPairs(end => facilities.LeaseOf(clientOf[(ends[end].Time, ends[end].At)]));
        draft.Buy(blocks.SteinerForest(instance.Metric, served.Select(pair => new Edge(pair.From, pair.To))).Edges);
        return draft.Solution;
    }
}
