#nullable enable

namespace Leasehold.Properties.Tests;

/// <summary>A slip that <see cref="MistakenAlgorithm"/> can make.</summary>
internal enum Mistake
{
    None,

    /// <summary>Offline, times are compared by casting their difference to an int.</summary>
    SubtractedTimes,

    /// <summary>Offline, the requests and their positions are sorted apart, and only one of the sorts is stable.</summary>
    UnstableSort,

    /// <summary>The lease types worth having at one facility are taken to be those worth having at all.</summary>
    SharedTypes,

    /// <summary>Prices per instant are compared by cross-multiplying decimals.</summary>
    CrossMultipliedRates,

    /// <summary>A client looks only at its ten nearest facilities.</summary>
    Shortlist,

    /// <summary>A path is remembered as active for as long as its newest edges are.</summary>
    NewestEdgeDecides,

    /// <summary>A set of points is one 64-bit word.</summary>
    OneWordSet,

    /// <summary>Leases are taken to end in the order in which they began.</summary>
    ExpiryQueue,
}

/// <summary>
/// A primal-dual algorithm for any of the four problems, with at most one mistake planted. Clients bid for facility leases within
/// aligned windows, after Nagarajan and Williamson. The facilities in use are then joined greedily, and a longer edge lease is taken
/// once shorter ones nearby have cost as much.
/// </summary>
internal sealed class MistakenAlgorithm(Problem problem, Mistake mistake)
{
    // Two objects, since one with both interfaces would leave it to the referee which of them is tested.
    public IOfflineAlgorithm Offline => new OfflineForm(problem, mistake);

    public IOnlineAlgorithm Online => new OnlineForm(problem, mistake);

    private abstract class Form(Problem solved) : IAlgorithm
    {
        public bool Solves(Problem problem) => problem == solved;

        // Tested, not proved. The factor M is there because facilities are chosen without regard to the core.
        public Fraction? Guarantee(Instance instance)
        {
            int types = instance.FacilityLeaseLengths.Length + (solved.LeasesCore() ? instance.EdgeLeases.Length : 0);
            return Fraction.FromDecimal(instance.Scale) * (int)Math.Ceiling(4 * types * Math.Log2(instance.Requests.Length + 1) + 8);
        }
    }

    private sealed class OnlineForm(Problem problem, Mistake mistake) : Form(problem), IOnlineAlgorithm
    {
        public IOnlineRun Start(Instance network, RandomSource random) => new Run(network, mistake);
    }

    private sealed class OfflineForm(Problem problem, Mistake mistake) : Form(problem), IOfflineAlgorithm
    {
        public Solution Solve(Instance instance, RandomSource random)
        {
            var byTime = Comparer<Request>.Create(
                (first, second) =>
                    mistake == Mistake.SubtractedTimes ? unchecked((int)(first.Time - second.Time)) : first.Time.CompareTo(second.Time)
            );
            int[] positions = [.. Enumerable.Range(0, instance.Requests.Length).OrderBy(index => instance.Requests[index], byTime)];
            Request[] sorted = [.. instance.Requests];
            // Array.Sort keeps equal times in order only up to 16 requests, and OrderBy always.
            if (mistake == Mistake.UnstableSort)
                Array.Sort(sorted, byTime);
            else
                sorted = [.. positions.Select(index => instance.Requests[index])];

            var run = new Run(instance, mistake);
            foreach (var request in sorted)
                run.Serve(request);
            var served = run.Solution;
            var assignments = new int[served.Assignments.Count];
            for (int index = 0; index < assignments.Length; index++)
                assignments[positions[index]] = served.Assignments[index];
            return new Solution(served.FacilityLeases, served.CoreEdges, assignments);
        }
    }

    private sealed class Run : IOnlineRun
    {
        private readonly SolutionBuilder solution = new();
        private readonly Instance network;
        private readonly Facilities facilities;
        private readonly Core core;

        public Run(Instance network, Mistake mistake)
        {
            this.network = network;
            facilities = new Facilities(network, solution, mistake);
            core = new Core(network, solution, mistake);
        }

        public Solution Solution => solution.Build();

        public Solution Serve(long time, IReadOnlyList<Request> requests)
        {
            foreach (var request in requests)
                Serve(request);
            return Solution;
        }

        public void Serve(Request request)
        {
            if (network.Problem.HasPairs())
            {
                // An end that finds no facility within half the way sends the pair directly.
                decimal penalty = network.Distance(request.From, request.To) / 2;
                var first = facilities.Serve(request.Time, request.From, penalty);
                var second = facilities.Serve(request.Time, request.To, penalty);
                if (first is not null && second is not null)
                    core.Join(request.Time, first.At, second.At);
                return;
            }
            var lease = facilities.Serve(request.Time, request.At, penalty: decimal.MaxValue)!;
            solution.Assign(lease.Index);
            core.Join(request.Time, lease.At, network.Root);
        }
    }

    private sealed record Lease(int At, long End, int Index);

    /// <summary>The bids for one facility lease type in one window.</summary>
    private sealed class Auction(long window)
    {
        public long Window => window;

        /// <summary>Past clients. Each offers a facility what its credit exceeds their distance by.</summary>
        public List<(int At, decimal Credit)> Bidders { get; } = [];

        public Dictionary<int, decimal> Paid { get; } = [];
    }

    /// <summary>Decides which facilities to lease, without regard to the core.</summary>
    private sealed class Facilities(Instance network, SolutionBuilder solution, Mistake mistake)
    {
        private readonly Auction[] auctions = [.. network.FacilityLeaseLengths.Select(_ => new Auction(-1))];
        private readonly Dictionary<int, int[]> usefulTypes = [];
        private readonly List<Lease> active = [];

        /// <summary>The lease that serves a client, or null if it would rather pay the penalty.</summary>
        public Lease? Serve(long time, int at, decimal penalty)
        {
            Advance(time);
            decimal value = penalty;
            Lease? nearest = null;
            foreach (var lease in active)
            {
                if (network.Distance(at, lease.At) is var away && away < value)
                    (value, nearest) = (away, lease);
            }

            var candidates = Candidates(at, within: value);
            (int At, int Type)? wanted = null;
            foreach (var (facility, away) in candidates)
            {
                foreach (int type in UsefulTypes(facility))
                {
                    decimal need = away + network.Price(facility, type) - auctions[type].Paid.GetValueOrDefault(facility);
                    if (need < value)
                        (value, wanted) = (need, (facility, type));
                }
            }

            candidates.RemoveAll(candidate => candidate.Away >= value);
            if (candidates.Count > 0)
                Bid(at, value, candidates);
            return wanted is { } choice ? Open(time, choice.At, choice.Type) : nearest;
        }

        private void Advance(long time)
        {
            if (mistake == Mistake.ExpiryQueue)
            {
                // A long lease at the front shields the short ones behind it.
                while (active.Count > 0 && active[0].End <= time)
                    active.RemoveAt(0);
            }
            else
                active.RemoveAll(lease => lease.End <= time);

            for (int type = 0; type < auctions.Length; type++)
            {
                long window = (time - 1) / network.FacilityLeaseLengths[type];
                if (window != auctions[type].Window)
                    auctions[type] = new Auction(window);
            }
        }

        private List<(int At, decimal Away)> Candidates(int client, decimal within)
        {
            var near = network.Facilities.Select(at => (At: at, Away: network.Distance(client, at))).Where(offer => offer.Away < within);
            // The only cheap facility may be the eleventh.
            return [.. mistake == Mistake.Shortlist ? near.OrderBy(offer => offer.Away).Take(10) : near];
        }

        /// <summary>The types that no cheaper one outlasts, with the best rate first so that it wins ties.</summary>
        private int[] UsefulTypes(int facility)
        {
            // Each facility has prices of its own, and may rank the types differently.
            if (mistake == Mistake.SharedTypes)
                facility = network.Facilities[0];
            if (usefulTypes.TryGetValue(facility, out var known))
                return known;

            var lengths = network.FacilityLeaseLengths;
            var types = Enumerable.Range(0, lengths.Length);
            decimal[] prices = [.. types.Select(type => network.Price(facility, type))];
            // A price times a length may have 36 digits, and a decimal holds 28.
            var byRate = Comparer<int>.Create(
                (first, second) =>
                    mistake == Mistake.CrossMultipliedRates
                        ? (prices[first] * lengths[second]).CompareTo(prices[second] * lengths[first])
                        : (prices[first] / lengths[first]).CompareTo(prices[second] / lengths[second])
            );
            var useful = types.Where(type => !types.Any(other => lengths[other] >= lengths[type] && prices[other] < prices[type]));
            return usefulTypes[facility] = [.. useful.Order(byRate)];
        }

        private void Bid(int at, decimal value, List<(int At, decimal Away)> candidates)
        {
            foreach (var auction in auctions)
                auction.Bidders.Add((at, value));
            foreach (var (facility, away) in candidates)
            {
                foreach (int type in UsefulTypes(facility))
                    auctions[type].Paid[facility] = auctions[type].Paid.GetValueOrDefault(facility) + value - away;
            }
        }

        private Lease Open(long time, int facility, int type)
        {
            // Bids that were not taken back would pay for each of the facility's neighbours as well.
            var (bidders, paid) = (auctions[type].Bidders, auctions[type].Paid);
            for (int index = 0; index < bidders.Count; index++)
            {
                var (at, credit) = bidders[index];
                decimal left = network.Distance(at, facility);
                if (left >= credit)
                    continue;
                foreach (var (other, away) in Candidates(at, within: credit).Where(candidate => paid.ContainsKey(candidate.At)))
                    paid[other] -= credit - Math.Max(left, away);
                bidders[index] = (at, left);
            }
            active.Add(new Lease(facility, time + network.FacilityLeaseLengths[type], solution.LeaseFacility(facility, type, time)));
            return active[^1];
        }
    }

    /// <summary>A way to join two points with edges of one type, good until that type's window ends.</summary>
    private sealed record Offer(int Type, long Until, List<Edge> Hops, List<int> Savers, decimal Shortfall)
    {
        public int[] Ends => [Hops[0].From, Hops[^1].To];
    }

    /// <summary>Joins facilities by core edges. A bought edge is a lease that outlasts every request.</summary>
    private sealed class Core(Instance network, SolutionBuilder solution, Mistake mistake)
    {
        // For each point, its neighbours and the first instant at which the edge to each is no longer active.
        private readonly Dictionary<int, Dictionary<int, long>> ends = [];
        private readonly Dictionary<Edge, long> joinedUntil = [];

        // For each type, what was spent at each point in the present window.
        private readonly Dictionary<int, decimal>[] savings = [.. network.EdgeLeases.Select(_ => new Dictionary<int, decimal>())];
        private readonly long[] windowEnds = new long[network.EdgeLeases.Length];

        public void Join(long time, int source, int target)
        {
            if (time < joinedUntil.GetValueOrDefault(new Edge(source, target)) || Component(target, time + 1).Contains(source))
                return;
            Forget(time);
            var offers = Enumerable.Range(0, savings.Length).Select(type => MakeOffer(time, source, target, type)).ToList();
            var best = offers.OrderBy(offer => offer.Shortfall).ThenByDescending(offer => network.EdgeLeases[offer.Type].Length).First();
            foreach (var offer in offers)
            {
                foreach (int point in offer.Ends)
                    savings[offer.Type][point] = savings[offer.Type].GetValueOrDefault(point) + best.Shortfall;
            }
            foreach (int point in best.Savers.Concat(best.Ends))
                savings[best.Type].Remove(point);

            long end = time + network.EdgeLeases[best.Type].Length;
            foreach (var (from, to) in best.Hops)
            {
                if (network.Problem.LeasesCore())
                    solution.LeaseEdge(from, to, best.Type, time);
                else
                    solution.BuyEdge(from, to, time);
                ends.TryAdd(from, []);
                ends.TryAdd(to, []);
                ends[from][to] = ends[to][from] = end;
            }
            // The older edges of the path are only known to last until the window ends.
            joinedUntil[new Edge(source, target)] = mistake == Mistake.NewestEdgeDecides ? end : best.Until;
        }

        // Dropping what has run out keeps the searches small.
        private void Forget(long time)
        {
            foreach (var (point, neighbours) in ends)
            {
                foreach (var (other, end) in neighbours)
                {
                    if (end <= time)
                        neighbours.Remove(other);
                }
                if (neighbours.Count == 0)
                    ends.Remove(point);
            }
        }

        private Offer MakeOffer(long time, int source, int target, int type)
        {
            var (length, factor) = network.EdgeLeases[type];
            long until = ((time - 1) / length + 1) * length + 1;
            if (until != windowEnds[type])
                savings[type].Clear();
            windowEnds[type] = until;

            var hops = Route(source, target, until);
            decimal gap = hops.Sum(hop => network.Distance(hop.From, hop.To));
            List<int> savers = [.. savings[type].Keys.Where(point => IsNear(point, hops[0].From) || IsNear(point, hops[^1].To))];
            // Stopping at 0 keeps the sum within a decimal.
            decimal shortfall = savers.Aggregate(factor * gap, (left, point) => Math.Max(0, left - savings[type][point]));
            return new Offer(type, until, hops, savers, shortfall);

            bool IsNear(int point, int end) => 4 * network.Distance(end, point) <= gap;
        }

        private bool Lasts(int from, int to, long until) => ends.GetValueOrDefault(from)?.GetValueOrDefault(to) >= until;

        private PointSet Component(int point, long until)
        {
            var seen = new PointSet(mistake);
            seen.Add(point);
            var waiting = new Stack<int>([point]);
            while (waiting.TryPop(out int here))
            {
                foreach (var (other, end) in ends.GetValueOrDefault(here) ?? [])
                {
                    if (end < until || seen.Contains(other))
                        continue;
                    seen.Add(other);
                    waiting.Push(other);
                }
            }
            return seen;
        }

        /// <summary>The new edges of a shortest path on which the edges that last are free.</summary>
        private List<Edge> Route(int source, int target, long until)
        {
            var goal = Component(target, until);
            int[] stops = [target, .. ends.Keys];
            var reach = new Dictionary<int, decimal> { [source] = 0 };
            var before = new Dictionary<int, int>();
            var waiting = new PriorityQueue<int, decimal>([(source, 0m)]);
            int here;
            while (waiting.TryDequeue(out here, out decimal length) && !goal.Contains(here))
            {
                if (length > reach[here])
                    continue;
                foreach (int other in stops)
                {
                    decimal through = Lasts(here, other, until) ? length : length + network.Distance(here, other);
                    if (through >= Reach(target) || through >= Reach(other))
                        continue;
                    (reach[other], before[other]) = (through, here);
                    waiting.Enqueue(other, through);
                }
            }

            List<Edge> hops = [];
            for (; here != source; here = before[here])
            {
                if (!Lasts(before[here], here, until))
                    hops.Insert(0, new Edge(before[here], here));
            }
            return hops;

            decimal Reach(int point) => reach.GetValueOrDefault(point, decimal.MaxValue);
        }
    }

    private sealed class PointSet(Mistake mistake)
    {
        private readonly HashSet<int> points = [];

        // A shift counts modulo 64, so here point 64 is point 0.
        private ulong word;

        public bool Contains(int point) => mistake == Mistake.OneWordSet ? (word & (1UL << point)) != 0 : points.Contains(point);

        public void Add(int point)
        {
            if (mistake == Mistake.OneWordSet)
                word |= 1UL << point;
            else
                points.Add(point);
        }
    }
}
