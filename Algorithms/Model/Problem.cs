namespace Leasehold.Algorithms.Model;

/// <summary>The four connected facility leasing problems.</summary>
public enum Problem
{
    /// <summary>Clients served through a root; core edges are bought.</summary>
    Cfle,

    /// <summary>Clients served through a root; core edges are leased.</summary>
    LeCfle,

    /// <summary>Pairs of clients; core edges are bought.</summary>
    MCfle,

    /// <summary>Pairs of clients; core edges are leased.</summary>
    MLeCfle,
}

/// <summary>What tells the problems apart.</summary>
public static class Problems
{
    /// <summary>The four problems, in the paper's order.</summary>
    public static ImmutableArray<Problem> All { get; } = [Problem.Cfle, Problem.LeCfle, Problem.MCfle, Problem.MLeCfle];

    /// <summary>Whether a request is a pair of clients.</summary>
    public static bool HasPairs(this Problem problem) => problem is Problem.MCfle or Problem.MLeCfle;

    /// <summary>Whether core edges are leased.</summary>
    public static bool LeasesCore(this Problem problem) => problem is Problem.LeCfle or Problem.MLeCfle;

    /// <summary>The name that files and commands use.</summary>
    public static string Name(this Problem problem) => problem.ToString().ToLowerInvariant();

    internal static Problem Named(string name) => Spelling.Choose(name, All, Name, "problem");
}
