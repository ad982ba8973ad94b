namespace Leasehold.Algorithms.Checking;

/// <summary>One online run whose requests an adversary chooses as it goes. Its answers are refereed like those to any instance.</summary>
/// <param name="network">The instance without requests.</param>
/// <param name="moves">The adversary, which makes requests of the run and sees the solution so far.</param>
internal sealed class AdaptivePlay(Instance network, Action<IOnlineRun> moves)
{
    private readonly List<Request> made = [];

    public Instance Network => network;

    /// <summary>The network with the requests made so far, among them any on which the run failed.</summary>
    public Instance Instance => network.WithRequests(made);

    /// <param name="run">A fresh run on the network.</param>
    /// <param name="initial">What it has leased before the first instant.</param>
    public CheckResult Against(IOnlineRun run, Solution? initial = null)
    {
        Queue<Solution> answers = [];
        moves(
            new Serving((time, requests) =>
            {
                made.AddRange(requests);
                var answer = run.Serve(time, requests);
                answers.Enqueue(answer);
                return answer;
            })
        );
        return Referee.Play(new Serving((_, _) => answers.Dequeue()), Instance, initial);
    }

    private sealed class Serving(Func<long, IReadOnlyList<Request>, Solution> serve) : IOnlineRun
    {
        public Solution Serve(long time, IReadOnlyList<Request> requests) => serve(time, requests);
    }
}
