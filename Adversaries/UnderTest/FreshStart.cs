namespace Leasehold.Adversaries.UnderTest;

/// <summary>An algorithm that was started afresh.</summary>
/// <param name="Tested">The algorithm.</param>
/// <param name="How">How, in words that follow "when".</param>
/// <param name="Processes">What was started for it, and ends with it.</param>
internal sealed record FreshStart(AlgorithmUnderTest Tested, string How, IDisposable? Processes = null) : IDisposable
{
    public void Dispose() => Processes?.Dispose();
}
