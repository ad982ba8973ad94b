using System.Collections;
using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.Model;

/// <summary>
/// The present items of a list that its owner only appends to. It makes an online algorithm's
/// "whole solution so far" free to produce and to compare with the step before.
/// </summary>
internal sealed class Prefix<T>(List<T> log) : IReadOnlyList<T>
    where T : IEquatable<T>
{
    private readonly List<T> log = log;

    public int Count { get; } = log.Count;

    public ReadOnlySpan<T> Span => CollectionsMarshal.AsSpan(log)[..Count];

    public T this[int index] => Span[index];

    /// <summary>How many leading items the two lists share.</summary>
    public int SharedWith(Prefix<T> other) =>
        ReferenceEquals(log, other.log) ? Math.Min(Count, other.Count) : Span.CommonPrefixLength(other.Span);

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return log[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
