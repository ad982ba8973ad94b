using System.Numerics;

namespace Leasehold.Algorithms.Support;

/// <summary>
/// A min-heap over items 0, 1, 2, … with decrease-key, which the framework's priority queue lacks.
/// Equal keys leave in item order, so results never depend on the order of insertion.
/// </summary>
internal sealed class IndexedHeap<TKey>(int capacity)
    where TKey : struct, IComparisonOperators<TKey, TKey, bool>
{
    private (TKey Key, int Item)[] entries = new (TKey, int)[capacity + 1];
    private int[] positions = new int[capacity];

    public int Count { get; private set; }

    public TKey MinKey => entries[1].Key;

    /// <summary>Inserts the item, or lowers its key. A higher key is ignored.</summary>
    public void Offer(int item, TKey key)
    {
        if (item >= positions.Length)
        {
            Array.Resize(ref positions, 2 * item + 1);
            Array.Resize(ref entries, 2 * item + 2);
        }
        int position = positions[item];
        if (position == 0)
            position = ++Count;
        else if (key >= entries[position].Key)
            return;
        for (; position > 1 && Precedes((key, item), entries[position >> 1]); position >>= 1)
            Place(entries[position >> 1], position);
        Place((key, item), position);
    }

    public (TKey Key, int Item) Pop()
    {
        var top = entries[1];
        var last = entries[Count--];
        int position = 1;
        for (int child = 2; child <= Count; position = child, child <<= 1)
        {
            if (child < Count && Precedes(entries[child + 1], entries[child]))
                child++;
            if (!Precedes(entries[child], last))
                break;
            Place(entries[child], position);
        }
        Place(last, position);
        positions[top.Item] = 0;
        return top;
    }

    public void Clear()
    {
        for (; Count > 0; Count--)
            positions[entries[Count].Item] = 0;
    }

    private static bool Precedes(in (TKey Key, int Item) first, in (TKey Key, int Item) second) =>
        first.Key < second.Key || (first.Key == second.Key && first.Item < second.Item);

    private void Place((TKey Key, int Item) entry, int position)
    {
        entries[position] = entry;
        positions[entry.Item] = position;
    }
}
