namespace Leasehold.Adversaries.UnderTest;

/// <summary>What an algorithm under test needs of the cases that are made for it.</summary>
internal sealed record CaseNeeds
{
    public static CaseNeeds None { get; } = new();

    /// <summary>Whether some searched cases should have decimal places, as imported data has.</summary>
    public bool Decimals { get; init; }

    /// <summary>Whether it is sent its requests in order of time. A saved instance should be the one that it was sent.</summary>
    public bool RequestsInOrderOfTime { get; init; }

    /// <summary>What two algorithms need of the cases that both are run on.</summary>
    public CaseNeeds And(CaseNeeds other) =>
        new() { Decimals = Decimals || other.Decimals, RequestsInOrderOfTime = RequestsInOrderOfTime || other.RequestsInOrderOfTime };
}
