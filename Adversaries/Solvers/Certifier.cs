namespace Leasehold.Adversaries.Solvers;

/// <summary>What Z3 said of a supposed optimum.</summary>
internal enum Certification
{
    Certified,
    CheaperExists,
    WitnessRejected,
    TimedOut,
    Interrupted,
    TooLarge,
    Missing,
}

/// <summary>
/// Certifies an optimum by refutation: the checker has priced a witness, and Z3 must find the formula satisfiable by that witness
/// and unsatisfiable below its cost. The first question keeps an over-constrained formula from passing. Z3's optimizer is not used.
/// </summary>
internal static class Certifier
{
    /// <summary>Hundreds of times what Z3 takes on an instance that <see cref="IsQuick"/>, so that a busy machine changes no verdict.</summary>
    public static TimeSpan DefaultLimit { get; } = TimeSpan.FromSeconds(10);

    /// <summary>Whether Z3 can be counted on to answer in a small part of the default limit.</summary>
    public static bool IsQuick(Instance instance) =>
        instance.Points.Length * instance.Demands.Length
        <= instance.Problem switch
        {
            Problem.Cfle => 36,
            Problem.MLeCfle => 12,
            _ => 20,
        };

    public static Certification Certify(
        Instance instance,
        CheckResult witness,
        Budget time,
        Func<Instance, Solution, CutFormula?>? encode = null
    )
    {
        using var stage = Stage.Begin("Z3", time);
        if (!Z3Library.IsAvailable)
            return Certification.Missing;
        if ((encode ?? CutEncoding.Of)(instance, witness.Solution) is not { } formula)
            return Certification.TooLarge;

        bool? Satisfiable((string Logic, string Assertions) query) =>
            time.IsSpent ? null : Z3Library.IsSatisfiable(query.Logic, query.Assertions, time);

        var cost = witness.FeasibleCost.TotalTicks;
        bool? acceptsWitness = Satisfiable(formula.Query(cost, withWitness: true)),
            hasCheaper = acceptsWitness == true ? Satisfiable(formula.Query(cost - 1, withWitness: false)) : null;
        return (acceptsWitness, hasCheaper) switch
        {
            (false, _) => Certification.WitnessRejected,
            (_, true) => Certification.CheaperExists,
            (_, false) => Certification.Certified,
            _ => time.IsCancelled ? Certification.Interrupted : Certification.TimedOut,
        };
    }

    public static bool Disagrees(this Certification certification) =>
        certification is Certification.CheaperExists or Certification.WitnessRejected;

    public static string Explain(this Certification certification) =>
        certification switch
        {
            Certification.Certified => "certified by Z3",
            Certification.CheaperExists => "Z3 says that a cheaper solution exists",
            Certification.WitnessRejected => "Z3 says that the solution does not satisfy the formula at its cost",
            Certification.TimedOut => "Z3 ran out of time, so it certified nothing",
            Certification.Interrupted => "Z3 was interrupted, so it certified nothing",
            Certification.TooLarge => "the instance is too large for Z3, so it certified nothing",
            _ => $"Z3 is missing, so nothing was certified; {Z3Library.InstallHint}",
        };
}
