namespace Leasehold.Adversaries.Claims;

/// <summary>What a baseline does not allow to rise.</summary>
public enum Guard
{
    /// <summary>The ratio on any one case.</summary>
    Each,

    /// <summary>The geometric mean of the ratios: over your own instances, and separately over all other cases.</summary>
    Typical,
}
