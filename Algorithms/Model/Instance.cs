namespace Leasehold.Algorithms.Model;

/// <summary>A valid, immutable instance of one of the four problems. Points are numbered from 0.</summary>
public sealed class Instance
{
    private readonly Ticks[] factorNumerators;
    private readonly Ticks factorDenominator;
    private System.Runtime.CompilerServices.StrongBox<Fraction>? priceSpread;

    /// <summary>Validates a definition.</summary>
    /// <exception cref="InputException">The definition breaks a rule or a limit.</exception>
    public Instance(InstanceDefinition definition)
        : this(definition, null) { }

    private Instance(InstanceDefinition definition, Instance? sameNetwork)
    {
        (Places, int factorPlaces) = InstanceValidation.Validate(definition);
        Definition = definition;
        Metric = sameNetwork?.Metric ?? definition.Geometry.ToMetric(definition.Points, Places);
        Market = sameNetwork?.Market ?? FacilityMarket.Of(definition, Metric, Places);
        EdgeLeases = Problem.LeasesCore() ? definition.EdgeLeases : [new(EdgeLeaseType.Forever, definition.Scale)];
        factorDenominator = Exact.PowerOfTen(factorPlaces);
        factorNumerators = new Ticks[EdgeLeases.Length];
        for (int type = 0; type < EdgeLeases.Length; type++)
        {
            factorNumerators[type] = Exact.ToTicks(EdgeLeases[type].Factor, factorPlaces);
            if (factorNumerators[type] < factorNumerators[CheapestEdgeType])
                CheapestEdgeType = type;
        }
    }

    /// <summary>The definition this was made from.</summary>
    public InstanceDefinition Definition { get; }

    /// <summary>Which of the four problems this is.</summary>
    public Problem Problem => Definition.Problem;

    /// <summary>The points' names.</summary>
    public ImmutableArray<string> Points => Definition.Points;

    /// <summary>The root of a client problem.</summary>
    /// <exception cref="InvalidOperationException">This is a pair problem.</exception>
    public int Root => Definition.Root ?? throw new InvalidOperationException($"{Problem.Name()} has no root.");

    /// <summary>The points where a facility can be leased, ascending, the root among them.</summary>
    public ImmutableArray<int> Facilities => Market.Facilities;

    /// <summary>The length of each facility lease type.</summary>
    public ImmutableArray<long> FacilityLeaseLengths => Definition.FacilityLeaseLengths;

    /// <summary>The edge lease types. A bought core has one, which lasts forever and has factor M.</summary>
    public ImmutableArray<EdgeLeaseType> EdgeLeases { get; }

    /// <summary>The edge lease type with the smallest factor: the paper's "type 1".</summary>
    public int CheapestEdgeType { get; }

    /// <summary>M, or the smallest edge factor. The paper's theorems need it to be 1.</summary>
    public decimal Scale => EdgeLeases[CheapestEdgeType].Factor;

    /// <summary>The requests, in the order given.</summary>
    public ImmutableArray<Request> Requests => Definition.Requests;

    /// <summary>The distances in whole ticks, for the building blocks.</summary>
    public Metric Metric { get; }

    /// <summary>The facilities and their prices in whole ticks, for the building blocks.</summary>
    public FacilityMarket Market { get; }

    /// <summary>σ: the largest ratio between two facilities' prices for one lease type, the root left out. 0/0 is 1.</summary>
    internal Fraction PriceSpread =>
        (
            priceSpread ??= new(
                Enumerable
                    .Range(0, FacilityLeaseLengths.Length)
                    .Select(type =>
                        Facilities.Where(at => at != Definition.Root).Select(at => Market.Price(at, type)).DefaultIfEmpty().ToList()
                    )
                    .Max(prices => Exact.Ratio(Exact.Whole(prices.Max()), Exact.Whole(prices.Min())))
            )
        ).Value;

    /// <summary>The number of facility lease types or of edge lease types, whichever is larger.</summary>
    internal int MostLeaseTypes => Math.Max(FacilityLeaseLengths.Length, EdgeLeases.Length);

    /// <summary>A tick is 10^-Places.</summary>
    internal int Places { get; }

    internal Timeline Timeline => field ??= new Timeline(Requests);

    /// <summary>What it costs to buy nothing and serve each request directly.</summary>
    internal Ticks DirectCost => Requests.Total(request => DirectDistance(request.From, request.To));

    /// <summary>What an online algorithm knows at the start.</summary>
    internal Instance Network => field ??= WithRequests([]);

    /// <summary>All requests in order of time, with equal ones merged.</summary>
    internal Demand[] Demands =>
        field ??= [.. Enumerable.Range(0, Timeline.Count).SelectMany(instant => Timeline.DemandsAt(instant, Requests))];

    /// <summary>The distinct points that a core may have to connect, the root first.</summary>
    internal int[] Terminals => field ??= DistinctEnds();

    /// <summary>The requests as pairs to connect.</summary>
    internal Request[] Connections => field ??= [.. Requests.Select(request => request with { To = Destination(request.To) })];

    /// <summary>The exact distance between two points.</summary>
    public decimal Distance(int from, int to) => Exact.ToDecimal(Metric[from, to], Places);

    /// <summary>The exact price of leasing a facility.</summary>
    public decimal Price(int facility, int type) => Exact.ToDecimal(Market.Price(facility, type), Places);

    /// <summary>The same network with other requests.</summary>
    public Instance WithRequests(IEnumerable<Request> requests) => new(Definition with { Requests = [.. requests] }, this);

    /// <summary>The factor of an edge lease type as a whole number, in a unit that all types share.</summary>
    internal Ticks WholeFactor(int type) => factorNumerators[type];

    /// <summary>A factor of 1 in that unit.</summary>
    internal Ticks FactorUnit => factorDenominator;

    internal Ticks EdgePrice(Ticks distance, int type) =>
        (factorDenominator == 1 ? distance : distance / factorDenominator) * factorNumerators[type];

    /// <summary>Where a request has to be connected to: the root, or else its pair's other end.</summary>
    internal int Destination(int otherEnd) => Definition.Root ?? otherEnd;

    /// <summary>What a request pays without any core.</summary>
    internal Ticks DirectDistance(int from, int otherEnd) => Metric[Destination(otherEnd), from];

    internal Fraction InUnits(Ticks ticks) => Exact.Over(ticks, Metric.Unit);

    internal string Label(int point) => Spelling.Quote(Points[point]);

    private int[] DistinctEnds()
    {
        var seen = new bool[Points.Length];
        var ends = new List<int>();
        if (Definition.Root is { } root)
            Add(root);
        foreach (var request in Requests)
        {
            Add(request.From);
            Add(request.To);
        }
        return [.. ends];

        void Add(int point)
        {
            if (!seen[point])
                ends.Add(point);
            seen[point] = true;
        }
    }
}
