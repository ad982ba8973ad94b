namespace Leasehold.Algorithms.Model;

/// <summary>
/// An algorithm under test. Implement <see cref="IOfflineAlgorithm"/> or <see cref="IOnlineAlgorithm"/>.
/// One object may be called from several threads at once, and must take all its randomness from the source it is given.
/// </summary>
public interface IAlgorithm
{
    /// <summary>The name that reports use.</summary>
    string Name => GetType().Name;

    /// <summary>Whether it accepts instances of this problem.</summary>
    bool Solves(Problem problem);

    /// <summary>The factor claimed on this instance, or null for no claim. For a run that draws randomness it bounds the expected cost.</summary>
    Fraction? Guarantee(Instance instance) => null;
}

/// <summary>An algorithm that sees all requests at once.</summary>
public interface IOfflineAlgorithm : IAlgorithm
{
    /// <summary>Solves an instance.</summary>
    Solution Solve(Instance instance, RandomSource random);
}

/// <summary>An algorithm that learns the requests one instant at a time.</summary>
public interface IOnlineAlgorithm : IAlgorithm
{
    /// <summary>Starts a run on a network, which is the instance without its requests.</summary>
    IOnlineRun Start(Instance network, RandomSource random);
}

/// <summary>One run of an online algorithm.</summary>
public interface IOnlineRun
{
    /// <summary>Serves one instant's requests, and returns the whole solution so far with assignments in order of arrival.</summary>
    Solution Serve(long time, IReadOnlyList<Request> requests);
}
