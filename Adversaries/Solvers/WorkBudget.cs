namespace Leasehold.Adversaries.Solvers;

/// <summary>A limit in counted steps of a few nanoseconds each. Unlike a clock, it gives up on the same instances on every machine.</summary>
internal sealed class WorkBudget(double steps)
{
    private double left = steps;

    public void Spend(double amount)
    {
        if ((left -= amount) < 0)
            throw new ExhaustedException();
    }

    internal sealed class ExhaustedException : Exception;
}
