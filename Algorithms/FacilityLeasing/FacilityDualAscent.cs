using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>
/// The first phase of <see cref="PrimalDualFacilityLeasing"/>: all duals rise together, driven by a queue of events.
/// </summary>
/// <remarks>
/// Duals are whole multiples of 1/<see cref="Denominator"/> tick. A candidate counts as tight at the last such step at which it is
/// not overpaid, so the duals are exactly feasible. That leaves it short by less than one step per client it stops, and a client
/// stops once: three times the whole shortfall is under one tick, so cost ≤ 3⌈Σα⌉ still holds exactly.
/// <para>
/// A lease may start at any instant, and fine time has too many to keep an account for each. So candidates are kept in bands,
/// and a band is swept only when one of its candidates might be tight. A band has a client for every four
/// facilities at least, so the bands of all facilities are not many more than the clients.
/// </para>
/// </remarks>
internal sealed class FacilityDualAscent
{
    // Divisible by 1 to 16, so that small instances meet no rounding at all.
    private const int StepsPerTick = 720_720;

    private readonly FacilityMarket market;
    private readonly List<ClientGroups.Group> groups;
    private readonly long[] times;
    private readonly GroupState[] states;
    private readonly Site?[] sites;
    private readonly Calendar[] calendars;
    private readonly List<Band> bands = [];
    private readonly IndexedHeap<Ticks> events;
    private int stopped;

    public FacilityDualAscent(FacilityMarket market, ClientGroups clients)
    {
        (this.market, groups, times) = (market, clients.Groups, clients.Times);
        Denominator = StepsPerTick * (3L * clients.GroupOf.Length / StepsPerTick + 1);
        states = new GroupState[groups.Count];
        sites = new Site?[market.Metric.Count];
        calendars = new Calendar[market.LeaseLengths.Length];
        for (int type = 0; type < calendars.Length; type++)
            calendars[type] = new(clients, market.LeaseLengths[type], market.Facilities.Length / 4);
        events = new IndexedHeap<Ticks>(groups.Count + 8);
        for (int group = 0; group < groups.Count; group++)
            Schedule(group);
        using var stage = Stage.Begin("leasing facilities");
        while (events.Count > 0)
        {
            stage?.Done = (double)stopped / groups.Count;
            var (now, item) = events.Pop();
            if (item >= groups.Count)
                Sweep(item - groups.Count, now);
            else if (!states[item].Stopped)
                Advance(item, now);
        }
    }

    public Ticks Denominator { get; }

    /// <summary>
    /// The tight candidates that have a price; of those with the same payers, the first. A free lease is always tight and has
    /// no payers, so it needs no record.
    /// </summary>
    public List<(FacilityLease Lease, Ticks TightAt)> Tight { get; } = [];

    public Ticks Dual(int group) => states[group].Dual;

    /// <summary>The groups that pay a strictly positive amount toward a tight candidate.</summary>
    public List<int> Payers(FacilityLease candidate)
    {
        var (site, start) = (sites[candidate.At]!, Sorted.FirstAtLeast(times, candidate.Start));
        var payers = new List<int>();
        foreach (var reach in site.From(start))
        {
            if (reach.Instant >= calendars[candidate.Type].End[start])
                break;
            if (states[reach.Group].Dual > reach.Distance)
                payers.Add(reach.Group);
        }
        return payers;
    }

    private void Schedule(int group)
    {
        var (_, at, penalty, _) = groups[group];
        ref var state = ref states[group];
        var next = market.ByDistance.Find(at, state.Rank);
        state.NextFacility = next is var (facility, distance) && !(penalty < distance) ? facility : null;
        if ((state.NextFacility is null ? penalty : next?.Distance) is { } when)
            events.Offer(group, when * Denominator);
    }

    private void Advance(int group, Ticks now)
    {
        var (instant, _, _, weight) = groups[group];
        var site = states[group].NextFacility is { } facility ? sites[facility] ??= Open(facility) : null;
        if (site is null || site.HasTightLease?[instant] == true)
        {
            Stop(group, now);
            return;
        }
        site.Add(new(group, instant, weight, now));
        int firstBand = site.FirstBand;
        foreach (var calendar in calendars)
        {
            for (int number = calendar.BandOf[calendar.FirstStart[instant]]; number <= calendar.BandOf[instant]; number++)
            {
                int id = firstBand + number;
                ref var band = ref CollectionsMarshal.AsSpan(bands)[id];
                (band.Owed, band.Rate) = (unchecked(band.Owed + weight * now), band.Rate + weight);
                events.Offer(groups.Count + id, Ticks.Max(band.Owed / band.Rate, now));
            }
            firstBand += calendar.Bands;
        }
        states[group].Rank++;
        Schedule(group);
    }

    // A falling rate leaves a band's event in the queue too early; the sweep puts that right.
    private void Stop(int group, Ticks now) => (states[group].Stopped, states[group].Dual, stopped) = (true, now, stopped + 1);

    /// <summary>Null for a facility with a free lease.</summary>
    private Site? Open(int facility)
    {
        if (market.CheapestPrice(facility) == 0)
            return null;
        var site = new Site(facility, bands.Count);
        for (int type = 0; type < calendars.Length; type++)
        {
            for (int number = 0; number < calendars[type].Bands; number++)
                bands.Add(new(site, type, number, market.Price(facility, type) * Denominator, 0));
        }
        return site;
    }

    /// <summary>
    /// Slides a lease over the band's starts, from one change of its payers to the next. Of two candidates that are nearly paid
    /// the first stops the other's clients, so it matters that bands of one moment leave the queue in the order of their numbers.
    /// </summary>
    private void Sweep(int id, Ticks now)
    {
        ref var band = ref CollectionsMarshal.AsSpan(bands)[id];
        var calendar = calendars[band.Type];
        var reaches = band.Site.From(calendar.Starts[band.Number]);
        var price = market.Price(band.Site.Facility, band.Type) * Denominator;
        var (unpaid, rate, fresh) = (price, 0, 0);
        var (leastUnpaid, mostRate, soonest) = (price, 0, Ticks.MaxValue);
        int entered = 0,
            left = 0;
        for (int start = calendar.Starts[band.Number], last = calendar.Starts[band.Number + 1]; start < last;)
        {
            for (; entered < reaches.Length && reaches[entered].Instant < calendar.End[start]; entered++)
                Count(reaches[entered], 1);
            for (; left < entered && reaches[left].Instant < start; left++)
                Count(reaches[left], -1);
            int next = Math.Min(
                left < entered ? reaches[left].Instant + 1 : last,
                entered < reaches.Length ? calendar.FirstStart[reaches[entered].Instant] : last
            );
            next = Math.Min(next, last);

            // One that is paid exactly, by clients that all stopped earlier, was tight then.
            if (unpaid < Math.Max(rate, 1) && fresh > 0)
            {
                Tight.Add((new(band.Site.Facility, band.Type, times[start]), now));
                (band.Site.HasTightLease ??= new bool[times.Length]).AsSpan(start..calendar.End[unpaid == 0 ? next - 1 : start]).Fill(true);
                foreach (var reach in reaches[left..entered])
                {
                    if (!states[reach.Group].Stopped)
                        Stop(reach.Group, now);
                }
                rate = 0;
            }
            if (unpaid > 0)
                (leastUnpaid, mostRate) = (Ticks.Min(leastUnpaid, unpaid), Math.Max(mostRate, rate));
            if (rate > 0)
                soonest = Ticks.Min(soonest, now + unpaid / rate);
            start = next;
        }
        (band.Owed, band.Rate) = (unchecked(leastUnpaid + mostRate * now), mostRate);
        if (soonest < Ticks.MaxValue)
            events.Offer(groups.Count + id, soonest);

        void Count(in Site.Reach reach, int sign)
        {
            ref var state = ref states[reach.Group];
            var paid = unchecked((state.Stopped ? state.Dual : now) - reach.Distance);
            if (reach.Weight > 1)
                paid = unchecked(paid * reach.Weight);
            unpaid = unchecked(sign > 0 ? unpaid - paid : unpaid + paid);
            rate += state.Stopped ? 0 : sign * reach.Weight;
            fresh += !state.Stopped || state.Dual == now ? sign : 0;
        }
    }

    private record struct GroupState(int Rank, int? NextFacility, bool Stopped, Ticks Dual);

    /// <summary>At dual time t, none of its candidates that can still become tight has less than Owed − Rate × t unpaid.</summary>
    private record struct Band(Site Site, int Type, int Number, Ticks Owed, int Rate);
}
