namespace Leasehold.Adversaries.Bounds;

/// <summary>
/// Wong's dual ascent for a Steiner tree directed toward its root, in exact numbers ("A dual ascent approach for Steiner tree problems on a
/// directed graph", Mathematical Programming 28, 1984).
/// <para>
/// Every tree has an arc that leaves any set of points which holds a terminal but not the root. Such a set can therefore be charged the
/// least unpaid length among its leaving arcs, and the charge is paid to each of them. No arc is paid more than its length, so the sum of
/// the charges is a lower bound. The sets are those that a terminal reaches along fully paid arcs.
/// </para>
/// <para>
/// Each charge completes the payment of an arc and takes O(arcs) time, so the whole takes O(arcs²), up to a cap on the steps.
/// </para>
/// </summary>
internal static class CutAscent
{
    // Caps the time on a large metric. A step is a look at one arc.
    private const long MostSteps = 150_000_000;

    // A charge passes over the leaving arcs three times: to drop those now inside the set, to find the least, and to pay.
    private const int StepsPerLeavingArc = 3;

    // Changing to another terminal means finding its set anew, so a set keeps its turn until it has a quarter more leaving arcs.
    private const int ToleratedExcessOneIn = 4;

    /// <summary>A lower bound on any tree that connects the terminals to the root. Stopping early only weakens it.</summary>
    public static Ticks Bound(Metric metric, int root, IEnumerable<int> terminals)
    {
        Link[] arcs =
        [
            .. metric.Links().SelectMany(link => new[] { link, new Link(link.To, link.From, link.Length) }).OrderBy(arc => arc.From),
        ];
        var firstArcs = new int[metric.Count + 1];
        foreach (var arc in arcs)
            firstArcs[arc.From + 1]++;
        for (int point = 0; point < metric.Count; point++)
            firstArcs[point + 1] += firstArcs[point];
        Ticks[] unpaid = Array.ConvertAll(arcs, arc => arc.Length);

        // The sets with the fewest leaving arcs go first, since their charges use up the least length.
        var queue = new IndexedHeap<int>(metric.Count);
        var isOpen = new bool[metric.Count];
        foreach (int terminal in terminals.Append(root))
        {
            isOpen[terminal] = true;
            if (terminal != root)
                queue.Offer(terminal, 0);
        }

        var (reachedIn, reached, leaving) = (new int[metric.Count], new List<int>(), new List<int>());
        Ticks bound = 0;
        long steps = 0;
        for (int round = 1; queue.Count > 0 && steps < MostSteps; round++)
        {
            int terminal = queue.Pop().Item;
            reached.Clear();
            leaving.Clear();
            reached.Add(terminal);
            reachedIn[terminal] = round;
            for (int scanned = 0; isOpen[terminal];)
            {
                for (; scanned < reached.Count && isOpen[terminal]; scanned++)
                {
                    for (int arc = firstArcs[reached[scanned]]; arc < firstArcs[reached[scanned] + 1]; arc++, steps++)
                        Follow(arc);
                }
                steps += StepsPerLeavingArc * leaving.Count;
                leaving.RemoveAll(arc => reachedIn[arcs[arc].To] == round);
                if (!isOpen[terminal])
                    break;
                bool isAnotherNarrower = queue.Count > 0 && leaving.Count > queue.MinKey + queue.MinKey / ToleratedExcessOneIn;
                if (steps >= MostSteps || isAnotherNarrower)
                {
                    queue.Offer(terminal, leaving.Count);
                    break;
                }
                var charge = leaving.Min(arc => unpaid[arc]);
                bound += charge;
                for (int index = 0; index < leaving.Count; index++)
                {
                    unpaid[leaving[index]] -= charge;
                    if (unpaid[leaving[index]] == 0)
                        Follow(leaving[index]);
                }
            }

            // A terminal that reaches the root, or another open terminal, is done: what serves that one serves it.
            void Follow(int arc)
            {
                int to = arcs[arc].To;
                if (reachedIn[to] == round)
                    return;
                if (unpaid[arc] > 0)
                {
                    leaving.Add(arc);
                    return;
                }
                reachedIn[to] = round;
                reached.Add(to);
                isOpen[terminal] &= !isOpen[to];
            }
        }
        if (unpaid.Any(Ticks.IsNegative))
            throw new InvalidOperationException("Dual ascent overpaid an arc.");
        return bound;
    }
}
