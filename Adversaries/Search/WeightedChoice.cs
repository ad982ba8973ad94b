namespace Leasehold.Adversaries.Search;

/// <summary>A random choice in which each option's chance is in proportion to its weight.</summary>
internal sealed class WeightedChoice<T>(params (T Option, int Weight)[] options)
{
    private readonly T[] tickets = [.. options.SelectMany(each => Enumerable.Repeat(each.Option, each.Weight))];

    public T Draw(RandomSource random) => tickets[random.Below(tickets.Length)];
}
