using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Properties.Tests;

internal static class JudgeShortcuts
{
    public static Ruling FinalWord(this Judge judge, Claim claim, Case @case) => judge.Rule(claim, @case, Purpose.FinalWord);
}
