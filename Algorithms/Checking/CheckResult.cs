namespace Leasehold.Algorithms.Checking;

/// <summary>The names of the rules, as reports give them.</summary>
public static class Rules
{
    /// <summary>Every lease names a real facility or edge, a real type and a start from 1; every client request has an assignment in range.</summary>
    public const string WellFormed = "well-formed";

    /// <summary>Each client's lease is active at its time.</summary>
    public const string ActiveLease = "active-lease";

    /// <summary>Active core edges connect each client's facility to the root; with a bought core, every leased facility in the end.</summary>
    public const string CorePath = "core-path";

    /// <summary>Online: each step's lists begin with the previous step's.</summary>
    public const string NoRevocation = "no-revocation";

    /// <summary>Online: whatever is added at a time starts then or later.</summary>
    public const string NoBackdating = "no-backdating";

    /// <summary>The cost is at most the claimed factor times the optimum.</summary>
    public const string Ratio = "ratio";

    /// <summary>The algorithm neither throws nor exits.</summary>
    public const string Crash = "crash";

    /// <summary>An outside program replies within the time limit.</summary>
    public const string Hang = "hang";

    /// <summary>An outside program's reply is a solution in JSON.</summary>
    public const string UnreadableReply = "unreadable-reply";

    /// <summary>Two runs on one instance with one seed give the same solution.</summary>
    public const string SameSeed = "same-seed";
}

/// <summary>A broken rule.</summary>
/// <param name="Rule">One of <see cref="Rules"/>.</param>
/// <param name="Message">What broke it: the request, time, lease or edge.</param>
public sealed record Violation(string Rule, string Message)
{
    /// <summary>The index of the request at fault, if there is one.</summary>
    public int? Request { get; init; }

    /// <summary>The index of the facility lease at fault, if there is one.</summary>
    public int? Lease { get; init; }

    /// <summary>The end of what an outside program wrote to standard error, or the stack trace of a C# algorithm, line breaks and all.</summary>
    internal string? StandardError { get; init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Rule}: {Message}";
}

/// <summary>A solution with the checker's verdict on it.</summary>
public sealed class CheckResult
{
    internal CheckResult(Solution solution, Cost? cost, IReadOnlyList<Violation> violations)
    {
        Solution = solution;
        Cost = cost;
        Violations = violations;
    }

    /// <summary>The solution checked.</summary>
    public Solution Solution { get; }

    /// <summary>The exact cost; null if the solution is malformed or an online run was stopped.</summary>
    public Cost? Cost { get; }

    /// <summary>The broken rules.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>Whether no rule is broken.</summary>
    public bool IsFeasible => Violations.Count == 0;

    /// <summary>The cost of a solution that has to be feasible, because the suite itself made it.</summary>
    internal Cost FeasibleCost => IsFeasible && Cost is { } cost ? cost : throw new InfeasibleException(Violations[0]);
}

/// <summary>A solution that had to be feasible was not.</summary>
internal sealed class InfeasibleException(Violation violation) : Exception(violation.ToString())
{
    public Violation Violation { get; } = violation;
}
