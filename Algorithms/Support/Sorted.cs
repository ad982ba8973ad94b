namespace Leasehold.Algorithms.Support;

/// <summary>Sorted lists of distinct times.</summary>
internal static class Sorted
{
    /// <summary>The values, ascending and without repeats. Reorders its argument.</summary>
    public static long[] Distinct(long[] values)
    {
        Array.Sort(values);
        int count = 0;
        foreach (long value in values)
        {
            if (count == 0 || values[count - 1] != value)
                values[count++] = value;
        }
        return count == values.Length ? values : values[..count];
    }

    /// <summary>The index of the first time that is at least the given one; the length if there is none.</summary>
    public static int FirstAtLeast(ReadOnlySpan<long> times, long time)
    {
        int index = times.BinarySearch(time);
        return index >= 0 ? index : ~index;
    }
}
