using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Leasehold.Adversaries.Solvers;

/// <summary>A way to serve one instant: the resources that must be active, as a bit mask, and what the requests then pay.</summary>
internal readonly record struct ServiceOption(int Resources, Ticks Cost);

/// <summary>A lease of a resource that starts at an instant.</summary>
internal readonly record struct ResourceLease(int Resource, int Type, int Instant);

/// <summary>
/// The heart of the exact solver: choose one option per instant, and leases that keep its resources active, at least total cost.
/// </summary>
/// <remarks>
/// Dual ascent first spreads each lease's price over the instants it covers. Every solution then costs the resulting bound plus
/// non-negative excesses, which arise in order of time. A dynamic program over the leases' expiries admits ever more excess until
/// it reaches the last instant.
/// </remarks>
internal sealed class CoverSearch
{
    public const int MostResources = 28;

    private readonly LeaseTable table;
    private readonly List<ServiceOption>[] options;
    private readonly Budget budget;
    private readonly Ticks[] shares;
    private readonly Ticks[] slacks;
    private readonly List<Node> nodes = [];
    private readonly Dictionary<Expiries, int> layer = [];
    private Ticks bound,
        allowance,
        leastRefused;

    private CoverSearch(LeaseTable table, List<ServiceOption>[] options, Budget budget)
    {
        (this.table, this.options, this.budget) = (table, options, budget);
        shares = new Ticks[table.Resources * options.Length];
        slacks = table.Prices();
    }

    /// <summary>The optimum if it is below the cutoff. The option lists are used up.</summary>
    public static (Ticks Cost, List<ResourceLease> Leases)? Solve(
        LeaseTable table,
        List<ServiceOption>[] options,
        Ticks cutoff,
        Budget budget
    ) => new CoverSearch(table, options, budget).Solve(cutoff);

    private (Ticks Cost, List<ResourceLease> Leases)? Solve(Ticks cutoff)
    {
        foreach (var choices in options)
        {
            var least = choices.Min(option => option.Cost);
            bound += least;
            foreach (ref var option in CollectionsMarshal.AsSpan(choices))
                option = option with { Cost = option.Cost - least };
        }
        for (var open = Enumerable.Range(0, options.Length).ToList(); open.Count > 0 && bound < cutoff;)
            open.RemoveAll(instant => !Raise(instant));
        if (bound >= cutoff)
            return null;

        foreach (var choices in options)
        {
            choices.RemoveAll(option => option.Cost >= cutoff - bound);
            choices.Sort(static (first, second) => (first.Cost, first.Resources).CompareTo((second.Cost, second.Resources)));
        }
        for (leastRefused = 0; leastRefused < cutoff - bound;)
        {
            allowance = Ticks.Min(Ticks.Max(leastRefused, allowance + (allowance >> 1)), cutoff - bound - 1);
            leastRefused = Exact.Infinity;
            if (Sweep())
                return (bound + nodes[^1].Excess, Leases());
        }
        return null;
    }

    /// <summary>Charges an instant more for a set of resources that all its cheapest options need. False if there is no such set.</summary>
    private bool Raise(int instant)
    {
        var choices = CollectionsMarshal.AsSpan(options[instant]);
        budget.SpendOrThrow(2 * choices.Length + table.Resources);
        Span<Ticks> room = stackalloc Ticks[table.Resources];
        int measured = 0,
            charged = 0;
        var step = Exact.Infinity;
        foreach (var option in choices)
        {
            if (option.Cost != 0 || (option.Resources & charged) != 0)
                continue;
            int roomiest = -1;
            for (int rest = option.Resources; rest != 0; rest &= rest - 1)
            {
                int resource = Bits.Lowest(rest);
                if (!Bits.Has(measured, resource))
                    (room[resource], measured) = (Charge(resource, instant, 0), measured | 1 << resource);
                if (room[resource] > 0 && (roomiest < 0 || room[resource] > room[roomiest]))
                    roomiest = resource;
            }
            if (roomiest < 0)
                return false;
            charged |= 1 << roomiest;
            step = Ticks.Min(step, room[roomiest]);
        }

        foreach (var option in choices)
        {
            if ((option.Resources & charged) == 0)
                step = Ticks.Min(step, option.Cost);
        }
        foreach (ref var option in choices)
        {
            if (Bits.Count(option.Resources & charged) is var hits and not 1)
                option = option with { Cost = unchecked(option.Cost + (hits - 1) * step) };
        }
        for (; charged != 0; charged &= charged - 1)
            Charge(Bits.Lowest(charged), instant, step);
        bound += step;
        return true;
    }

    /// <summary>Adds to an instant's share of a resource, and returns how much more the leases that cover it allow.</summary>
    private Ticks Charge(int resource, int instant, Ticks amount)
    {
        shares[resource * options.Length + instant] += amount;
        int earliest = table.EarliestStartCovering(resource, instant);
        budget.SpendOrThrow(2 * (instant + 1 - earliest));

        // Most of the solver's time on a long instance goes here. A slack is never negative, so it cannot overflow.
        var leases = table.First(resource, earliest)..table.First(resource, instant + 1);
        var expiries = table.Expiries[leases];
        var unpaid = slacks.AsSpan(leases);
        var room = Exact.Infinity;
        for (int lease = 0; lease < expiries.Length; lease++)
        {
            if (expiries[lease] <= instant)
                continue;
            var slack = unpaid[lease] = unchecked(unpaid[lease] - amount);
            if (slack < room)
                room = slack;
        }
        return room;
    }

    private bool Sweep()
    {
        nodes.Clear();
        nodes.Add(default);
        for (int instant = 0, first = 0; instant < options.Length; instant++)
        {
            layer.Clear();
            int end = nodes.Count;
            for (; first < end; first++)
                Expand(first, instant);
            if (nodes.Count == end)
                return false;
        }
        return true;
    }

    private void Expand(int parent, int instant)
    {
        var (expiries, excess, _, _) = nodes[parent];
        int active = 0;
        for (int resource = 0; resource < table.Resources; resource++)
        {
            active |= expiries[resource] > instant ? 1 << resource : 0;
            expiries[resource] = expiries[resource] > instant + 1 ? expiries[resource] : (ushort)0;
        }
        foreach (var option in CollectionsMarshal.AsSpan(options[instant]))
        {
            budget.SpendOrThrow(3);
            var total = excess + option.Cost;
            if (!Admits(total))
                break;
            for (int idle = active & ~option.Resources; idle != 0; idle &= idle - 1)
                total += shares[Bits.Lowest(idle) * options.Length + instant];
            Buy(new Node(expiries, total, parent, option.Resources & ~active), option.Resources & ~active, instant);
        }
    }

    private void Buy(Node node, int missing, int instant)
    {
        if (!Admits(node.Excess))
            return;
        if (missing == 0)
        {
            budget.SpendOrThrow(30);
            if (layer.TryAdd(node.Expiries, nodes.Count))
                nodes.Add(node);
            else if (node.Excess < nodes[layer[node.Expiries]].Excess)
                nodes[layer[node.Expiries]] = node;
            return;
        }
        int resource = Bits.Lowest(missing);
        for (int lease = table.First(resource, instant); lease < table.First(resource, instant + 1); lease++)
        {
            budget.SpendOrThrow(3);
            var expiries = node.Expiries;
            expiries[resource] = (ushort)(table[lease].Expiry > instant + 1 ? table[lease].Expiry : 0);
            Buy(node with { Expiries = expiries, Excess = node.Excess + slacks[lease] }, missing & (missing - 1), instant);
        }
    }

    private bool Admits(Ticks excess)
    {
        if (excess <= allowance)
            return true;
        leastRefused = Ticks.Min(leastRefused, excess);
        return false;
    }

    private List<ResourceLease> Leases()
    {
        var leases = new List<ResourceLease>();
        var node = nodes[^1];
        for (int instant = options.Length - 1; instant >= 0; instant--, node = nodes[node.Parent])
        {
            var expiries = node.Expiries;
            foreach (int resource in Bits.Of(node.Bought))
            {
                int lease = table.First(resource, instant);
                while (table[lease].Expiry < expiries[resource])
                    lease++;
                leases.Add(new ResourceLease(resource, table[lease].Type, instant));
            }
        }
        leases.Reverse();
        return leases;
    }

    private readonly record struct Node(Expiries Expiries, Ticks Excess, int Parent, int Bought);

    /// <summary>For each resource, the first instant its lease no longer covers, or 0 if it covers nothing ahead.</summary>
    [InlineArray(MostResources)]
    private struct Expiries : IEquatable<Expiries>
    {
        private ushort first;

        public readonly bool Equals(Expiries other) => this[..].SequenceEqual(other[..]);

        public override readonly bool Equals(object? other) => other is Expiries expiries && Equals(expiries);

        public override readonly int GetHashCode()
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(this[..]));
            return hash.ToHashCode();
        }
    }
}
