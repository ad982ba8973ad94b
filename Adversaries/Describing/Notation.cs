using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Describing;

/// <summary>Writes an instance's distances and prices: as "2 − ε" if they are round thousands with ties broken, and else as they are.</summary>
internal sealed class Notation
{
    private readonly bool usesEpsilon;

    public Notation(Instance instance, IEnumerable<Edge> edges)
    {
        decimal[] lengths = [.. edges.Select(edge => instance.Distance(edge.From, edge.To))],
            all = [.. lengths.Concat(instance.Definition.Facilities.SelectMany(offer => offer.Costs)).Distinct()];
        usesEpsilon =
            all.All(decimal.IsInteger)
            && lengths.Any(length => length >= RoundNumber.Unit / 2)
            && all.Select(amount => RoundNumber.Of((long)amount)).Where(number => number.IsRound).ToList() is var round
            && 4 * round.Count >= 3 * all.Length
            && round.Exists(number => number.Rest != 0);
    }

    /// <summary>What a reader must know to get the instance's own numbers back.</summary>
    public string? Key => usesEpsilon ? "lengths and prices are shown in thousands, and ε is 0.001" : null;

    /// <summary>A price for a length of time.</summary>
    public string Offer(decimal price, long length) => $"{Of(price)} for {Spelling.Count(length, "step")}";

    public string Of(decimal amount)
    {
        if (!usesEpsilon)
            return Exact.Grouped((Fraction)amount, Exact.Places(amount));
        return decimal.IsInteger(amount) ? RoundNumber.Of((long)amount).ToString() : Exact.Text(amount / RoundNumber.Unit);
    }

    /// <summary>A sum of amounts, which may have more digits than any of them.</summary>
    public string OfSum(Fraction sum)
    {
        if (usesEpsilon && sum <= Sketch.LargestAmount)
            return Of((decimal)sum.Numerator);
        return sum < 1 ? Exact.Text(sum) : Exact.Grouped(sum, places: 3);
    }
}
