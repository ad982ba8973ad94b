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
        List<Solution> answers = [];
        moves(
            new Serving((time, requests) =>
            {
                made.AddRange(requests);
                answers.Add(run.Serve(time, requests));
                return answers[^1];
            })
        );
        return CheckAnswers(answers, Instance, initial);
    }

    /// <summary>Referees answers that have been given already, one for each instant.</summary>
    public static CheckResult CheckAnswers(IEnumerable<Solution> answers, Instance instance, Solution? initial = null)
    {
        Queue<Solution> left = new(answers);
        return Referee.Play(new Serving((_, _) => left.Dequeue()), instance, initial);
    }

    private sealed class Serving(Func<long, IReadOnlyList<Request>, Solution> serve) : IOnlineRun
    {
        public Solution Serve(long time, IReadOnlyList<Request> requests) => serve(time, requests);
    }
}
