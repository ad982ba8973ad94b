namespace Leasehold.Adversaries.Describing;

/// <summary>Why one solution costs more than another: the part of the cost, and the payments in it, that explain most of that.</summary>
internal static class CostDifference
{
    // Enough to show what the places have in common, such as one end.
    private const int MostPlacesNamed = 4;

    /// <summary>Null unless both can be priced, and the first costs more.</summary>
    public static string? InWords(Instance instance, Solution dear, Solution cheap, string cheapName)
    {
        if (
            Checker.Check(instance, dear).Cost is not { } own
            || Checker.Check(instance, cheap).Cost is not { } other
            || own.Total <= other.Total
        )
            return null;
        var part = new[] { CostPart.Facilities, CostPart.Connection, CostPart.Core }.MaxBy(each => each.Of(own) - each.Of(other))!;
        Payment[] paid = [.. part.Payments(instance, dear)],
            paidByOther = [.. part.Payments(instance, cheap)];
        Fraction Sum(IEnumerable<Payment> payments) => instance.InUnits(payments.Total(payment => payment.Cost));

        // The narrowest group that explains half of the difference in this part.
        var (payments, others) = CostPart.Groupings
            .Select(key =>
            {
                var ofOther = paidByOther.ToLookup(key);
                return paid.GroupBy(key)
                    .Select(group => (Own: group.ToArray(), Other: ofOther[group.Key].ToArray()))
                    .MaxBy(group => Sum(group.Own) - Sum(group.Other));
            })
            .First(group => 2 * (Sum(group.Own) - Sum(group.Other)) >= part.Of(own) - part.Of(other));
        return $"mostly in {part.Name}, {Exact.Text(part.Of(own))} against {Exact.Text(part.Of(other))}: "
            + $"it pays {Exact.Text(Sum(payments))} for {part.InWords(instance, payments)}{Dearest(instance, payments)}, where {cheapName} "
            + (others.Length == 0 ? "has none of those" : $"pays {Exact.Text(Sum(others))}")
            + (others.Length == 0 || part == CostPart.Connection ? "" : $" for {part.InWords(instance, others)}");
    }

    /// <summary>Where the most is paid, unless it is all in one place.</summary>
    private static string Dearest(Instance instance, Payment[] payments)
    {
        var places = payments.GroupBy(payment => payment.Place).OrderByDescending(place => place.Total(payment => payment.Cost)).ToArray();
        var names = places.Take(MostPlacesNamed).Select(place => CostPart.NameOf(instance, place.Key));
        return places.Length == 1 ? "" : $" ({(places.Length > MostPlacesNamed ? "above all " : "")}{string.Join(", ", names)})";
    }
}
