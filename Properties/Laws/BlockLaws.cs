using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Laws;

/// <summary>Tests a building block of your own: against its own optimum, and inside the algorithms that are built on it.</summary>
public static class BlockLaws
{
    /// <summary>Runs the block on random, known and large cases, and returns a row per claim. The options' sizes and scale do not apply.</summary>
    /// <exception cref="LawViolationException">A claim is refuted or undecided. Its law is the claim's name, such as <c>block/steiner-tree</c>.</exception>
    public static IReadOnlyList<ClaimResult> Check(OwnBlock block, LawOptions? options = null)
    {
        options ??= new LawOptions();
        IReadOnlyList<ClaimResult> claims = [];
        foreach (long seed in options.Rounds(() => false))
        {
            var settings = new VerifyOptions
            {
                Seed = seed,
                Cases = options.Cases,
                Certified = 0,
                Class = options.Class,
                RunLimit = options.RunLimit,
                Clock = options.Clock,
                Own = seed == options.Seed ? options.ReadInstances() : [],
            };
            claims = Verifier.Block(block, settings).Claims;
            if (claims.FirstOrDefault(claim => claim.Fails) is { Refutation: { } ruling } refuted)
            {
                var failure = Finding.Of(ruling)! with { Violation = new(refuted.Name, refuted.Reason!) };
                throw LawViolationException.Of(block.Name, failure, seed, options, refuted.Row.Reads);
            }
            if (claims.FirstOrDefault(claim => claim.Verdict == Verdict.Undecided) is { } open)
                throw new LawViolationException(LawViolationException.Undecided, $"{open.Name} is undecided: {open.Reason}");
        }
        return claims;
    }
}
