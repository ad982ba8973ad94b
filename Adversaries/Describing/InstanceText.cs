using Leasehold.Adversaries.Catalogue;
using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Adversaries.Describing;

/// <summary>An instance in words. A building block's instance is given in the terms of that block's own problem.</summary>
internal sealed class InstanceText
{
    /// <summary>The most points whose distances a reader can follow as a list.</summary>
    public const int MostPoints = 20;

    private const int MostListed = 40;

    private readonly Instance instance;
    private readonly InstancePart part;
    private readonly Edge[] edges;

    public InstanceText(Instance instance, InstancePart part)
    {
        (this.instance, this.part) = (instance, part);
        edges = [.. instance.Metric.Skeleton()];
        Notation = new Notation(instance, edges);
    }

    public Notation Notation { get; }

    /// <summary>Words to add to a facility's prices.</summary>
    public Func<int, string> RemarkOnFacility { get; init; } = _ => "";

    private (string, string?) Distances =>
        ("distances", Listed(edges.Select(edge => $"{Ends(edge.From, edge.To)}: {Notation.Of(instance.Distance(edge.From, edge.To))}")));

    private string? Root => instance.Definition.Root is { } root ? instance.Points[root] : null;

    private IEnumerable<Request> RequestsByTime => instance.Requests.OrderBy(request => request.Time);

    /// <summary>Its kind and its size, in one line.</summary>
    public static string Summary(Instance instance, InstancePart part = InstancePart.Whole)
    {
        string points = Spelling.Count(instance.Points.Length, "point"),
            instants = Spelling.Count(instance.Timeline.Count, "instant"),
            requests = $"{Spelling.Count(instance.Requests.Length, "request")} at {instants}",
            scale = $"{(instance.Problem.LeasesCore() ? "smallest edge factor" : "M =")} {Exact.Text(instance.Scale)}";
        return part switch
        {
            InstancePart.Permits =>
                $"{Spelling.Count(instance.EdgeLeases.Length, "permit type")}, {Spelling.Count(instance.Timeline.Count, "day")} to cover",
            InstancePart.FacilityLeasing => $"{points}, {Spelling.Count(Clients.Of(instance).Length, "client")} at {instants}",
            InstancePart.SteinerNetwork => $"{points}, {Spelling.Count(instance.Terminals.Length, "terminal")}",
            InstancePart.SteinerLeasing => $"{points}, {Spelling.Count(instance.EdgeLeases.Length, "lease type")}, {requests}",
            InstancePart.Metric => points,
            _ => $"{instance.Problem.Name()}, {points}, {requests}, {scale}",
        };
    }

    /// <summary>What a core edge costs.</summary>
    public static string Core(Instance instance)
    {
        string Price(EdgeLeaseType type) =>
            $"{Exact.Text(type.Factor)} × its length"
            + (instance.Problem.LeasesCore() ? $" for {Spelling.Count(type.Length, "step")}" : "");
        return $"an edge costs {string.Join(", ", instance.EdgeLeases.Select(Price))}";
    }

    /// <summary>All its numbers. The distances that are not listed are shortest paths over those that are.</summary>
    public (string Label, string Value)[] Facts()
    {
        (string Label, string? Value)[] facts = part switch
        {
            InstancePart.Permits =>
                [("permits", Permits()), ("days", Listed(instance.Timeline.Times.Select(day => Invariant($"{day}")), ", "))],
            InstancePart.FacilityLeasing => [Distances, ("facilities", Facilities(listsRoot: true)), ("clients", ClientsWithPenalties())],
            InstancePart.SteinerNetwork => [Distances, (instance.Problem.HasPairs() ? "pairs" : "terminals", InOrderOfArrival())],
            InstancePart.SteinerLeasing => [Distances, ("root", Root), ("leases", Core(instance)), ("requests", Requests())],
            InstancePart.Metric => [Distances],
            _ => [Distances, ("root", Root), ("facilities", Facilities()), ("core", Core(instance)), ("requests", Requests())],
        };
        return [.. facts.Append(("numbers", Notation.Key)).Where(fact => fact.Item2 is not null).Select(fact => (fact.Item1, fact.Item2!))];
    }

    private static string Listed(IEnumerable<string> items, string separator = "; ")
    {
        string[] all = [.. items];
        if (all.Length > MostListed)
            all = [.. all.Take(MostListed), Invariant($"and {all.Length - MostListed} more")];
        return all.Length == 0 ? "none" : string.Join(separator, all);
    }

    private static string Counted(IEnumerable<string> items) =>
        Listed(items.CountBy(item => item).Select(each => each.Value > 1 ? Invariant($"{each.Value} × {each.Key}") : each.Key));

    private string Permits() =>
        Listed(instance.EdgeLeases.Select(type => $"{Exact.Text(type.Factor)} for {Spelling.Count(type.Length, "day")}"));

    private string Facilities(bool listsRoot = false)
    {
        string Offer(FacilityOffer offer) =>
            $"{instance.Points[offer.At]} costs {string.Join(", ", offer.Costs.Zip(instance.FacilityLeaseLengths, Notation.Offer))}"
            + RemarkOnFacility(offer.At);
        var offers = instance.Definition.Facilities.Select(Offer);
        return Listed(listsRoot && Root is { } root ? offers.Prepend($"{root} is free") : offers);
    }

    private string Requests() => Counted(RequestsByTime.Select(request => Invariant($"{Place(request)} at time {request.Time}")));

    private string ClientsWithPenalties()
    {
        // An end pays half of its pair's distance.
        string End(Request pair, int at) =>
            Invariant(
                $"{instance.Points[at]} at time {pair.Time} with the penalty {Notation.Of(instance.Distance(pair.From, pair.To) / 2)}"
            );
        return instance.Problem.HasPairs()
            ? Counted(RequestsByTime.SelectMany(pair => new[] { End(pair, pair.From), End(pair, pair.To) }))
            : Requests();
    }

    private string InOrderOfArrival() =>
        Listed(RequestsByTime.Select(Place).Prepend(Root).OfType<string>().Distinct(), ", ") + ", in order of arrival";

    private string Place(Request request) => instance.Problem.HasPairs() ? Ends(request.From, request.To) : instance.Points[request.At];

    private string Ends(int from, int to) => $"{instance.Points[from]}–{instance.Points[to]}";
}
