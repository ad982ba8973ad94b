namespace Leasehold.Algorithms.Model;

/// <summary>A lease of the facility at a point, of a type numbered from 0, from a start time.</summary>
public readonly record struct FacilityLease(int At, int Type, long Start);

/// <summary>A lease of a core edge. A bought edge has type 0 and is active from its start on.</summary>
public readonly record struct CoreEdge(int From, int To, int Type = 0, long Start = 1);

/// <summary>An immutable answer to an instance. It may be wrong in any way; the checker decides.</summary>
public sealed class Solution
{
    /// <summary>Copies the three lists.</summary>
    public Solution(IEnumerable<FacilityLease> facilityLeases, IEnumerable<CoreEdge> coreEdges, IEnumerable<int> assignments)
        : this(new Prefix<FacilityLease>([.. facilityLeases]), new Prefix<CoreEdge>([.. coreEdges]), new Prefix<int>([.. assignments])) { }

    internal Solution(Prefix<FacilityLease> facilityLeases, Prefix<CoreEdge> coreEdges, Prefix<int> assignments)
    {
        LeaseLog = facilityLeases;
        EdgeLog = coreEdges;
        AssignmentLog = assignments;
    }

    /// <summary>The solution that leases nothing.</summary>
    public static Solution Empty { get; } = new([], [], []);

    /// <summary>The facility leases. Each one listed is paid for.</summary>
    public IReadOnlyList<FacilityLease> FacilityLeases => LeaseLog;

    /// <summary>The core edges. Each one listed is paid for.</summary>
    public IReadOnlyList<CoreEdge> CoreEdges => EdgeLog;

    /// <summary>For each client request, an index into <see cref="FacilityLeases"/>. Empty for pair problems.</summary>
    public IReadOnlyList<int> Assignments => AssignmentLog;

    internal Prefix<FacilityLease> LeaseLog { get; }

    internal Prefix<CoreEdge> EdgeLog { get; }

    internal Prefix<int> AssignmentLog { get; }

    /// <summary>Names in a solution file that the instance lacks. The i-th stands in the lists as point -1 - i.</summary>
    internal IReadOnlyList<string> UnknownPoints { get; init; } = [];

    internal bool SameAs(Solution other) =>
        LeaseLog.Span.SequenceEqual(other.LeaseLog.Span)
        && EdgeLog.Span.SequenceEqual(other.EdgeLog.Span)
        && AssignmentLog.Span.SequenceEqual(other.AssignmentLog.Span);
}
