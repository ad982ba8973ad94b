using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Laws;

/// <summary>Assertions for any test framework. A failure's message has the counterexample, in words and as JSON.</summary>
public static class ResultAssertions
{
    /// <summary>Fails unless the hunt's verdict is <see cref="Verdict.NoCounterexample"/>.</summary>
    /// <exception cref="LawViolationException">It found a counterexample, or is undecided.</exception>
    public static void AssertPassed(this HuntResult result)
    {
        if (result.Verdict == Verdict.NoCounterexample)
            return;
        if ((result.Counterexample ?? result.Undecided) is not { } finding)
            throw Undecided($"The hunt is undecided: {(result.WasInterrupted ? "it was interrupted" : "no case measured the claim")}");
        string subject = $"After {Spelling.Count(result.Cases, "case")} of the hunt, the algorithm";
        throw Failure("hunt", LawViolationException.Headline(subject, finding), finding, result.Reads);
    }

    /// <summary>Fails unless the verification's verdict is <see cref="Verdict.NoCounterexample"/>.</summary>
    /// <exception cref="LawViolationException">A claim is refuted or has regressed, or the run is undecided.</exception>
    public static void AssertPassed(this VerifyResult result)
    {
        if (result.Verdict == Verdict.NoCounterexample)
            return;
        ClaimResult[] failed = [.. result.Claims.Where(claim => claim.Fails)];
        var listed = failed.Length > 0 ? failed : result.Claims.Where(claim => claim.Verdict == Verdict.Undecided);
        var lines = listed.Select(claim => $"{claim.Name} ({claim.Statement}): {claim.Regression ?? claim.Reason}").Append(result.Doubt);
        string headline = $"The verification {(failed.Length > 0 ? "failed" : "is undecided")}.\n{string.Join('\n', lines).TrimEnd()}";
        var shown = listed
            .Select(claim => (claim.Row.Reads, Ruling: claim.Refutation ?? claim.Doubt))
            .Where(each => each.Ruling is not null)
            .OrderBy(each => (each.Ruling!.Case.Instance.Points.Length, each.Ruling.Case.Instance.Requests.Length))
            .FirstOrDefault();
        if (Finding.Of(shown.Ruling) is { } smallest)
            throw Failure("verify", headline, smallest, shown.Reads);
        throw failed.Length > 0 ? new LawViolationException(failed[0].Name, headline) : Undecided(headline);
    }

    private static LawViolationException Undecided(string message) => new(LawViolationException.Undecided, message);

    private static LawViolationException Failure(string source, string headline, Finding failure, InstancePart part)
    {
        string file = LawViolationException.FileFor(source, failure, failure.Seed, new LawOptions());
        return LawViolationException.Saving(Invariant($"{headline}\nThe seed of that run is {failure.Seed}."), failure, part, file);
    }
}
