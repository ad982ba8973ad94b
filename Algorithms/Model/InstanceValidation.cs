namespace Leasehold.Algorithms.Model;

/// <summary>The finest and the largest of a set of prices or distances.</summary>
internal struct NumberRange
{
    private decimal largest;

    public int Places { get; private set; }

    public readonly double Largest => (double)largest;

    public static InputException Refusal(string place, decimal value) =>
        new($"{place}: {Exact.Text(value)} " + (value < 0 ? "is negative" : "is above the limit of 10^18"));

    public bool Admit(decimal value)
    {
        if (value.Scale > Places)
            Places = Math.Max(Places, Exact.Places(value));
        if (value <= largest)
            return !decimal.IsNegative(value) || value == 0;
        largest = value;
        return value <= Limits.Magnitude;
    }
}

/// <summary>Every condition on an <see cref="InstanceDefinition"/> apart from its geometry's own. Places are named as in the JSON format.</summary>
internal static class InstanceValidation
{
    /// <summary>Validates, and returns the decimal places of the tick and of the edge factors.</summary>
    public static (int Places, int FactorPlaces) Validate(InstanceDefinition definition)
    {
        ValidatePoints(definition);
        var (distancePlaces, longest) = definition.Geometry.Measure(definition.Points);
        var prices = ValidateFacilities(definition);
        var factors = ValidateCore(definition);
        ValidateRequests(definition);

        // Pair problems get one more place, so that the penalty d/2 is a whole number of ticks.
        int places = Math.Max(distancePlaces + factors.Places, prices.Places) + (definition.Problem.HasPairs() ? 1 : 0);
        RequireDigits(Math.Max(Math.Max(longest, 1) * factors.Largest, prices.Largest), places, 2 * definition.Requests.Length + 1);
        return (places, factors.Places);
    }

    public static void RequireDigits(double dearest, int places, int clients)
    {
        double digits = Math.Log10(Math.Max(dearest, 1)) + places;
        if (digits > Limits.Digits || digits + Math.Log10(clients) > Limits.TotalDigits)
        {
            throw new InputException(
                Invariant(
                    $"costs up to {dearest:G3} with {places} decimal places are past the limit for exact sums ({Limits.Digits} digits each, {Limits.TotalDigits} over all requests); round the numbers or lower the largest"
                )
            );
        }
    }

    private static void ValidatePoints(InstanceDefinition definition)
    {
        if (definition.Points.IsEmpty)
            throw new InputException("points: needs at least one point");
        var seen = new HashSet<string>(definition.Points.Length, StringComparer.Ordinal);
        for (int index = 0; index < definition.Points.Length; index++)
        {
            if (!seen.Add(definition.Points[index]))
                throw new InputException(Invariant($"points[{index}]: {Spelling.Quote(definition.Points[index])} is listed twice"));
        }
        if (definition.Problem.HasPairs() == definition.Root.HasValue)
            throw new InputException($"root: {definition.Problem.Name()} " + (definition.Root.HasValue ? "has no root" : "needs a root"));
        if (definition.Root is { } root && !IsPoint(definition, root))
            throw new InputException("root: is not one of the points");
    }

    private static NumberRange ValidateFacilities(InstanceDefinition definition)
    {
        var lengths = definition.FacilityLeaseLengths;
        RequireTypes(lengths.Length, "facilityLeaseLengths");
        for (int type = 0; type < lengths.Length; type++)
        {
            if (!IsTime(lengths[type]))
                throw BadTime(Invariant($"facilityLeaseLengths[{type}]"), lengths[type]);
        }

        var prices = new NumberRange();
        var listed = new bool[definition.Points.Length];
        for (int index = 0; index < definition.Facilities.Length; index++)
        {
            var (at, costs) = definition.Facilities[index];
            if (!IsPoint(definition, at))
                throw new InputException(Invariant($"facilities[{index}].at: is not one of the points"));
            if (listed[at])
                throw new InputException(Invariant($"facilities[{index}].at: {Spelling.Quote(definition.Points[at])} is listed twice"));
            listed[at] = true;
            if (costs.Length != lengths.Length)
                throw new InputException(
                    Invariant($"facilities[{index}].costs: has {costs.Length} prices for {lengths.Length} lease types")
                );
            for (int type = 0; type < costs.Length; type++)
            {
                if (!prices.Admit(costs[type]))
                    throw NumberRange.Refusal(Invariant($"facilities[{index}].costs[{type}]"), costs[type]);
            }
        }
        return prices;
    }

    private static NumberRange ValidateCore(InstanceDefinition definition)
    {
        var factors = new NumberRange();
        if (!definition.Problem.LeasesCore())
        {
            if (!definition.EdgeLeases.IsEmpty)
                throw new InputException($"edgeLeases: {definition.Problem.Name()} buys its core and takes a scale instead");
            if (definition.Scale < 1 || !factors.Admit(definition.Scale))
                throw BadFactor("scale", definition.Scale);
            return factors;
        }

        if (definition.Scale != 1)
            throw new InputException($"scale: {definition.Problem.Name()} leases its core and takes edgeLeases instead");
        RequireTypes(definition.EdgeLeases.Length, "edgeLeases");
        for (int type = 0; type < definition.EdgeLeases.Length; type++)
        {
            var (length, factor) = definition.EdgeLeases[type];
            if (!IsTime(length))
                throw BadTime(Invariant($"edgeLeases[{type}].length"), length);
            if (factor < 1 || !factors.Admit(factor))
                throw BadFactor(Invariant($"edgeLeases[{type}].factor"), factor);
        }
        return factors;
    }

    private static void ValidateRequests(InstanceDefinition definition)
    {
        Limits.AtMost(definition.Requests.Length, Limits.Requests, "requests");
        for (int index = 0; index < definition.Requests.Length; index++)
        {
            var (time, from, to) = definition.Requests[index];
            if (!IsTime(time))
                throw BadTime(Invariant($"requests[{index}].time"), time);
            if (!IsPoint(definition, from) || !IsPoint(definition, to))
                throw new InputException(Invariant($"requests[{index}]: names a point that does not exist"));
            if (from != to && !definition.Problem.HasPairs())
                throw new InputException(Invariant($"requests[{index}]: is a pair, but {definition.Problem.Name()} takes single clients"));
        }
    }

    private static void RequireTypes(int count, string field)
    {
        if (count is 0 or > Limits.LeaseTypes)
            throw new InputException(Invariant($"{field}: needs from 1 to {Limits.LeaseTypes} lease types, not {count}"));
    }

    private static bool IsPoint(InstanceDefinition definition, int point) => point >= 0 && point < definition.Points.Length;

    private static bool IsTime(long time) => time is >= 1 and <= Limits.Time;

    private static InputException BadTime(string place, long time) => new(Invariant($"{place}: must be from 1 to 10^18, not {time}"));

    private static InputException BadFactor(string place, decimal factor) =>
        new($"{place}: must be from 1 to 10^18, not {Exact.Text(factor)}");
}
