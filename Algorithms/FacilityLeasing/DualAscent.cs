using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>
/// The first phase of <see cref="PrimalDualFacilityLeasing"/>: all duals rise together, driven by a queue of events.
/// </summary>
/// <remarks>
/// Duals are whole multiples of 1/<see cref="Denominator"/> tick. A candidate counts as tight at the last such step at which it is
/// not overpaid, so the duals are exactly feasible. That leaves it short by less than one step per client it stops, and a client
/// stops once: three times the whole shortfall is under one tick, so cost ≤ 3⌈Σα⌉ still holds exactly.
/// </remarks>
internal sealed class DualAscent
{
    // Divisible by 1 to 16, so that small instances meet no rounding at all.
    private const int StepsPerTick = 720_720;

    private readonly FacilityMarket market;
    private readonly NearestFacilities nearest;
    private readonly List<ClientGroups.Group> groups;
    private readonly long[] times;
    private readonly GroupState[] states;
    private readonly int[] slotOf;
    private readonly IndexedHeap<Ticks> events;

    // A facility gets a slot when a client first reaches it. Sites are (slot, instant), and candidates are (slot, type, instant).
    private readonly List<int> slots = [];
    private readonly List<Site> sites = [];
    private readonly List<CandidateState> candidates = [];
    private readonly List<Reach> reaches = [default];

    public DualAscent(FacilityMarket market, ClientGroups clients, NearestFacilities nearest)
    {
        this.market = market;
        this.nearest = nearest;
        (groups, times) = (clients.Groups, clients.Times);
        Denominator = StepsPerTick * (3L * clients.GroupOf.Length / StepsPerTick + 1);
        states = new GroupState[groups.Count];
        slotOf = new int[market.Metric.Count];
        events = new IndexedHeap<Ticks>(groups.Count + 8);
        for (int group = 0; group < groups.Count; group++)
            Schedule(group);
        while (events.Count > 0)
        {
            var (now, item) = events.Pop();
            if (item >= groups.Count)
                Examine(item - groups.Count, now);
            else if (!states[item].Stopped)
                Advance(item, now);
        }
    }

    public Ticks Denominator { get; }

    /// <summary>The tight candidates that have a price. A free lease is always tight and has no payers, so it needs no record.</summary>
    public List<(FacilityLease Lease, Ticks TightAt)> Tight { get; } = [];

    public Ticks Dual(int group) => states[group].Dual;

    /// <summary>The groups that pay a strictly positive amount toward a tight candidate.</summary>
    public IEnumerable<int> Payers(FacilityLease candidate)
    {
        int last = Sorted.FirstAtLeast(times, candidate.Start + market.LeaseLengths[candidate.Type]);
        for (int instant = Sorted.FirstAtLeast(times, candidate.Start); instant < last; instant++)
        {
            for (
                int reach = sites[(slotOf[candidate.At] - 1) * times.Length + instant].LastReach;
                reach != 0;
                reach = reaches[reach].PreviousAtSite
            )
            {
                if (states[reaches[reach].Group].Dual > reaches[reach].Distance)
                    yield return reaches[reach].Group;
            }
        }
    }

    private void Schedule(int group)
    {
        var (_, at, penalty, _) = groups[group];
        ref var state = ref states[group];
        var next = nearest.Find(at, state.Rank);
        state.NextFacility = next is var (facility, distance) && !(penalty < distance) ? facility : null;
        if ((state.NextFacility is null ? penalty : next?.Distance) is { } when)
            events.Offer(group, when * Denominator);
    }

    private void Advance(int group, Ticks now)
    {
        if (states[group].NextFacility is not { } facility || market.CheapestPrice(facility) == 0)
        {
            Stop(group, now);
            return;
        }
        int slot = SlotOf(facility);
        ref var site = ref CollectionsMarshal.AsSpan(sites)[slot * times.Length + groups[group].Instant];
        if (site.HasTightLease)
        {
            Stop(group, now);
            return;
        }
        ref var state = ref states[group];
        reaches.Add(new Reach(group, slot, now, site.LastReach, state.LastReach));
        site.LastReach = state.LastReach = reaches.Count - 1;
        ChangeRate(slot, groups[group].Instant, groups[group].Weight, now);
        state.Rank++;
        Schedule(group);
    }

    private void Stop(int group, Ticks now)
    {
        ref var state = ref states[group];
        (state.Stopped, state.Dual) = (true, now);
        for (int reach = state.LastReach; reach != 0; reach = reaches[reach].PreviousOfGroup)
            ChangeRate(reaches[reach].Slot, groups[group].Instant, -groups[group].Weight, now);
    }

    // A falling rate leaves the candidate's event in the queue too early; Examine puts that right when it comes up.
    private void ChangeRate(int slot, int instant, int change, Ticks now)
    {
        var all = CollectionsMarshal.AsSpan(candidates);
        var owedChange = change * now;
        for (int type = 0; type < market.LeaseLengths.Length; type++)
        {
            int row = (slot * market.LeaseLengths.Length + type) * times.Length;
            long expired = times[instant] - market.LeaseLengths[type];
            for (int start = instant; start >= 0 && times[start] > expired; start--)
            {
                ref var candidate = ref all[row + start];
                candidate.Rate += change;
                candidate.Owed = unchecked(candidate.Owed + owedChange);
                if (change > 0)
                    events.Offer(groups.Count + row + start, candidate.Owed / candidate.Rate);
            }
        }
    }

    private void Examine(int index, Ticks now)
    {
        var (owed, rate) = (candidates[index].Owed, candidates[index].Rate);
        if (owed - rate * now >= Math.Max(rate, 1))
        {
            if (rate > 0)
                events.Offer(groups.Count + index, owed / rate);
            return;
        }

        var (row, start) = Math.DivRem(index, times.Length);
        var (slot, type) = Math.DivRem(row, market.LeaseLengths.Length);
        Tight.Add((new FacilityLease(slots[slot], type, times[start]), now));
        for (int instant = start; instant < times.Length && times[instant] - times[start] < market.LeaseLengths[type]; instant++)
        {
            ref var site = ref CollectionsMarshal.AsSpan(sites)[slot * times.Length + instant];
            for (int reach = site.HasTightLease ? 0 : site.LastReach; reach != 0; reach = reaches[reach].PreviousAtSite)
            {
                if (!states[reaches[reach].Group].Stopped)
                    Stop(reaches[reach].Group, now);
            }
            site.HasTightLease = true;
        }
    }

    private int SlotOf(int facility)
    {
        if (slotOf[facility] == 0)
        {
            slots.Add(facility);
            slotOf[facility] = slots.Count;
            for (int instant = 0; instant < times.Length; instant++)
                sites.Add(default);
            foreach (var price in market.Prices(facility))
            {
                var unpaid = new CandidateState { Owed = price * Denominator };
                for (int instant = 0; instant < times.Length; instant++)
                    candidates.Add(unpaid);
            }
        }
        return slotOf[facility] - 1;
    }

    private record struct GroupState(int Rank, int? NextFacility, int LastReach, bool Stopped, Ticks Dual);

    private record struct Site(int LastReach, bool HasTightLease);

    /// <summary>At dual time t, Owed − Rate × t of the price is still unpaid.</summary>
    private record struct CandidateState(Ticks Owed, int Rate);

    /// <summary>A group's dual passed its distance to a facility. Reaches form two linked lists, which end at index 0.</summary>
    private readonly record struct Reach(int Group, int Slot, Ticks Distance, int PreviousAtSite, int PreviousOfGroup);
}
