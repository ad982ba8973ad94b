namespace Leasehold.Algorithms.Support;

/// <summary>Disjoint sets over 0..count-1.</summary>
internal sealed class UnionFind(int count)
{
    // Parent + 1, and 0 at a root, so that a cleared array is all singletons.
    private readonly int[] parents = new int[count];

    public int Find(int item)
    {
        int root = item;
        while (parents[root] != 0)
            root = parents[root] - 1;
        while (item != root)
        {
            int next = parents[item] - 1;
            parents[item] = root + 1;
            item = next;
        }
        return root;
    }

    public bool Connected(int first, int second) => Find(first) == Find(second);

    /// <summary>Joins two sets under the root of the first; false if they were one already.</summary>
    public bool Union(int first, int second)
    {
        int kept = Find(first),
            joined = Find(second);
        if (kept == joined)
            return false;
        parents[joined] = kept + 1;
        return true;
    }

    public void Clear() => Array.Clear(parents);
}
