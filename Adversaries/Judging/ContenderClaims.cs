namespace Leasehold.Adversaries.Judging;

/// <summary>What is claimed of the algorithm that a hunt or the laws are aimed at.</summary>
internal static class ContenderClaims
{
    /// <summary>Every run keeps the rules, and the expected cost is within the given factor, or else within the algorithm's own.</summary>
    public static Claim WithinFactor(Fraction? factor) =>
        trial =>
        {
            var contender = trial.Subject.Contender!;
            Fraction Cost(RandomSource random)
            {
                var run = trial.Run(trial.Instance, random);
                trial.Answer ??= run.Solution;
                return run.FeasibleCost.Total;
            }
            var cost = trial.Outcomes(Cost, contender.IsStranger ? contender : null).Expect(total => total);
            return trial.Against(cost, factor ?? contender.Algorithm.Guarantee(trial.Instance));
        };
}
