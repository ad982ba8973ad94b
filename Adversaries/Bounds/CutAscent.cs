namespace Leasehold.Adversaries.Bounds;

/// <summary>
/// Wong's dual ascent for a Steiner tree directed toward its root, in exact numbers. A set that holds a terminal but not the root
/// must be left by some arc, so it can be charged the least unpaid length among the arcs that leave it. No arc is ever overpaid.
/// </summary>
internal static class CutAscent
{
    private const long MostSteps = 150_000_000;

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

        // The sets with the fewest leaving arcs go first, since they use up least.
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
                steps += 3 * leaving.RemoveAll(arc => reachedIn[arcs[arc].To] == round) + 3 * leaving.Count;
                if (!isOpen[terminal])
                    break;
                if (steps >= MostSteps || (queue.Count > 0 && leaving.Count > queue.MinKey + queue.MinKey / 4))
                {
                    queue.Offer(terminal, leaving.Count);
                    break;
                }
                var charge = leaving.Min(arc => unpaid[arc]);
                bound += charge;
                for (int index = 0; index < leaving.Count; index++)
                {
                    if ((unpaid[leaving[index]] -= charge) == 0)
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
        return unpaid.Any(Ticks.IsNegative) ? throw new InvalidOperationException("Dual ascent overpaid an arc.") : bound;
    }
}
