using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// One instance of a <em>family</em>, whose members differ only in a size. That may be the number of copies of a part, the depth of a
/// recursion, how far a small instance is stretched, or a factor on some of its numbers. The search goes up a family for as long as
/// that gains, and a counterexample is first shrunk by going down its own.
/// </summary>
internal interface IFamilyMember
{
    /// <summary>The smallest comes first.</summary>
    IEnumerable<IFamilyMember> Smaller { get; }

    /// <summary>What it has, in words that follow "with"; null if its points and requests say it best.</summary>
    string? Description => null;

    /// <summary>Its optimum, if the way in which it is built tells that without a solver.</summary>
    KnownOptimum? KnownOptimum => null;

    /// <summary>The next larger ones that a limit holds, built only when they are asked for.</summary>
    IEnumerable<IFamilyMember> Larger(SizeLimit limit);

    /// <summary>The member as a case in a class, whose <see cref="Case.Member"/> it is.</summary>
    Case ToCase(InstanceClass within, long seed, CaseBudget budget);
}
