using Leasehold.Algorithms.Compositions;

namespace Leasehold.Cli.Commands;

/// <summary>Another algorithm that can help the user of <c>solve</c> on this very instance.</summary>
/// <param name="Algorithm">Its name.</param>
/// <param name="Reason">Why, in words that follow the name.</param>
internal sealed record Advice(string Algorithm, string Reason)
{
    // A smaller saving is not worth another run.
    private static readonly Fraction LeastSaving = new(1, 100);

    /// <summary>For an offline algorithm: the heuristic, unless the bound leaves it nothing to gain.</summary>
    public static Advice? Offline(IAlgorithm used, Fraction cost, Fraction bound) =>
        used is not IBuiltInAlgorithm { HeuristicPromise: not null } && bound < (1 - LeastSaving) * cost
            ? new(PracticalAlgorithm.Title, "takes longer, and usually closes much of the gap")
            : null;

    /// <summary>For an online algorithm at M > 1: the cheapest online one for that case, if a run with the same seed shows it cheaper.</summary>
    public static Advice? Online(Instance instance, Fraction cost, long seed)
    {
        var (name, least) = Candidates(instance, isOnline: true)
            .Select(other => (other.Name, Cost: Referee.Run(other, instance, RandomSource.FromSeed(seed)).FeasibleCost.Total))
            .Append((Name: "", Cost: cost))
            .MinBy(other => other.Cost);
        return least < (1 - LeastSaving) * cost
            ? new(name, $"costs {Terminal.Rounded(100 * (1 - least / cost), 0)}% less on this instance")
            : null;
    }

    /// <summary>
    /// The algorithm for M > 1 with the least factor, if that is below what is known of this run already: its own guarantee, and its
    /// cost over the lower bound. The heuristic starts from these algorithms, so none is better than it.
    /// </summary>
    public static string? BetterGuarantee(Instance instance, IAlgorithm used, bool isOnline, Fraction provedRatio) =>
        (
            from other in Candidates(instance, isOnline)
            let factor = other.Guarantee(instance)
            where used is not IBuiltInAlgorithm { HeuristicPromise: not null }
            where factor < provedRatio && !(used.Guarantee(instance) <= factor)
            orderby factor
            select other.Name
        ).FirstOrDefault();

    private static IEnumerable<IAlgorithm> Candidates(Instance instance, bool isOnline) =>
        AlgorithmCatalogue.ForAnyScale(instance.Problem, Blocks.Real).Where(
            other => instance.Scale > 1 && other is IOnlineAlgorithm == isOnline
        );
}
