using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>Distances and prices: all very large, all very small, with many digits, or mixed.</summary>
internal static class AmountDirections
{
    // Past these, the digits of a price that is a thousandth of the largest would exceed the format's limit.
    private const int MostSmallPower = 21;

    // The powers of ten that are mixed with ordinary numbers, from where a float loses a small summand to where a double does.
    private static readonly int[] MixedPowers = [6, 9, 12, 15, 18];

    // Their squares pass 32 bits, 64 bits and a decimal's 96.
    private static readonly int[] ProductPowers = [6, 12, 17];

    // One that binary fractions cannot hold, and two with as many digits as a double prints.
    private static readonly decimal[] UnevenFactors = [0.1m, 0.3333333333333333m, 1.2345678901234567m];

    private static readonly Magnitude[] Huge = [.. MixedPowers.Select(Magnitude.Ten)];

    public static IEnumerable<Direction> All =>
        [
            Scaling("large", Enumerable.Range(4, 15).Select(power => UpTo(Magnitude.Ten(power)))),
            Scaling(
                "small",
                Enumerable
                    .Range(0, MostSmallPower + 1)
                    .Where(power => power < 10 || power % 3 == 0)
                    .Select(power => DownTo(Magnitude.Ten(-power)))
            ),
            Scaling("digits", UnevenFactors.Select(Times)),
            new("products", "ordinary numbers", [.. Products])
            {
                StaysWithin = within => within is { Metric: null, Leases: null, Demand: null },
            },
            new("far-facility", "no far facility", [.. Huge.Select(FarFacility)]) { StaysWithin = TakesAnyFacility },
            new("far-request", "no far request", [.. Huge.Select(FarRequest)])
            {
                StaysWithin = within => within is { Metric: null, Demand: null },
            },
            new("near-point", "no point so near", [.. MixedPowers.Select(power => NearPoint(Magnitude.Ten(-power)))])
            {
                StaysWithin = within => within.Metric is null,
            },
            new("dear-facilities", "none of those facilities", [.. Huge.Select(DearFacilities)]) { StaysWithin = TakesAnyPrices },
            new("root-price", "a root that is not listed", [PricedRoot]) { StaysWithin = TakesAnyPrices },
        ];

    /// <summary>Rates are often compared by multiplying a price and a length.</summary>
    private static IEnumerable<Stretch> Products =>
        ProductPowers.Select(power => TimeDirections.Lasting(Magnitude.Ten(power)).Then(UpTo(Magnitude.Ten(power))));

    /// <summary>The root is free whatever the file says.</summary>
    private static Stretch PricedRoot =>
        new("listed", "the root listed among the facilities at a price, which nobody pays", small =>
            small.Definition.Root is { } root
                ? new(small.Definition with { Facilities = [small.Offer(root, small.ProhibitivePrice), .. small.Definition.Facilities] })
                : null
        );

    public static bool TakesAnyPrices(InstanceClass within) => within is { Leases: null, UniformPrices: false, MostSpread: null };

    public static bool TakesAnyFacility(InstanceClass within) => within.Metric is null && TakesAnyPrices(within);

    // These two classes are defined by the numbers themselves, and not by their proportions.
    private static Direction Scaling(string name, IEnumerable<Stretch> stretches) =>
        new(name, "ordinary distances and prices", [.. stretches])
        {
            StaysWithin = within => within.Metric is not (MetricFamily.OneTwo or MetricFamily.Plane),
        };

    private static Stretch UpTo(Magnitude most) =>
        new(most.Text, $"distances and prices up to {most.Text}", small =>
            small.LargestAmount > 0 && Math.Floor(most.Value / small.LargestAmount) is > 1 and var factor ? Scaled(small, factor) : null
        );

    private static Stretch DownTo(Magnitude most) => new(most.Text, $"no distance or price above {Exact.Text(most.Value)}", small =>
        {
            decimal factor = most.Value;
            for (decimal largest = small.LargestAmount; largest > 1; largest /= 10)
                factor /= 10;
            return factor < 1 ? Scaled(small, factor) : null;
        });

    private static Stretch Times(decimal factor) =>
        new(Exact.Text(factor), $"distances and prices multiplied by {Exact.Text(factor)}", small => Scaled(small, factor));

    /// <summary>Every solution's cost changes by the factor. Null where a decimal could not hold the products exactly.</summary>
    private static Stretched? Scaled(SolvedInstance small, decimal factor)
    {
        if (factor == 0 || small.Instance.Places + Exact.Places(factor) > Limits.Digits)
            return null;
        var definition = small.Definition with
        {
            Geometry = SolvedInstance.Matrix(small.Instance.Points.Length, (from, to) => factor * small.Instance.Distance(from, to)),
            Facilities =
            [
                .. small.Definition.Facilities.Select(offer => offer with { Costs = [.. offer.Costs.Select(price => factor * price)] }),
            ],
        };
        return new(definition) { OptimalCost = cost => (Fraction)factor * cost };
    }

    /// <summary>It is further from every request than the direct way is long, so nobody uses it.</summary>
    private static Stretch FarFacility(Magnitude distance) =>
        new(distance.Text, $"a free facility at the distance {distance.Text}", small =>
        {
            var facilities = small.Definition.Facilities.Add(small.Offer(small.Instance.Points.Length, price: 0));
            return distance.Value > small.Diameter ? new(small.WithNewPoint(_ => distance.Value) with { Facilities = facilities }) : null;
        });

    /// <summary>It is equally far from all points and has no facility, so it pays that distance in any solution and changes nothing else.</summary>
    private static Stretch FarRequest(Magnitude distance) => new(distance.Text, $"one request at the distance {distance.Text}", small =>
        {
            if (distance.Value <= small.Diameter || small.Instance.Requests is not [var first, ..])
                return null;
            int far = small.Instance.Points.Length;
            var request = new Request(first.Time, far, small.Instance.Problem.HasPairs() ? first.To : far);
            return new(small.WithNewPoint(_ => distance.Value) with { Requests = [request, .. small.Instance.Requests] })
            {
                OptimalCost = cost => cost + (Fraction)distance.Value,
            };
        });

    /// <summary>A leaf without a facility or a request is of no use to any solution.</summary>
    private static Stretch NearPoint(Magnitude distance) =>
        new(distance.Text, $"two points at the distance {distance.Text}", small =>
            small.Instance.Requests is [var first, ..]
                ? new(small.WithNewPoint(other => distance.Value + small.Instance.Distance(first.From, other)))
                : null
        );

    /// <summary>Each point without a facility gets one that costs more than the whole optimum.</summary>
    private static Stretch DearFacilities(Magnitude price) => new(price.Text, $"further facilities at the price {price.Text}", small =>
        {
            FacilityOffer[] offers = [.. small.Points.Except(small.Instance.Facilities).Select(at => small.Offer(at, price.Value))];
            return offers.Length > 0 && (Fraction)price.Value > small.Optimum.FeasibleCost.Total
                ? new(small.Definition with { Facilities = [.. offers, .. small.Definition.Facilities] })
                : null;
        });
}
