namespace Leasehold.Algorithms.Checking;

/// <summary>The rule <c>well-formed</c>.</summary>
internal static class WellFormedness
{
    /// <summary>Checks what a solution adds to an earlier one that passed, given how many requests it must serve.</summary>
    public static void Check(Instance instance, Solution solution, Solution earlier, int requests, List<Violation> violations)
    {
        void Report(FormattableString message) => violations.Add(new Violation(Rules.WellFormed, Invariant(message)));

        void CheckPoint(string what, int index, int point)
        {
            if (point >= 0 && point < instance.Points.Length)
                return;
            string name =
                ~point >= 0 && ~point < solution.UnknownPoints.Count
                    ? Spelling.Quote(solution.UnknownPoints[~point])
                    : Invariant($"{point}");
            Report($"{what} {index} names the point {name}, which does not exist");
        }

        void CheckTerm(string what, int index, int type, int types, long start)
        {
            if (type < 0 || type >= types)
                Report($"{what} {index} has type {type}, but types run from 0 to {types - 1}");
            if (start < 1)
                Report($"{what} {index} starts at {start}, but time begins at 1");
        }

        for (int index = earlier.LeaseLog.Count; index < solution.LeaseLog.Count; index++)
        {
            var lease = solution.LeaseLog[index];
            int known = violations.Count;
            CheckPoint("facility lease", index, lease.At);
            if (violations.Count == known && !instance.Market.Offers(lease.At))
                Report($"facility lease {index} is at {instance.Label(lease.At)}, which has no facility");
            CheckTerm("facility lease", index, lease.Type, instance.FacilityLeaseLengths.Length, lease.Start);
        }

        for (int index = earlier.EdgeLog.Count; index < solution.EdgeLog.Count; index++)
        {
            var edge = solution.EdgeLog[index];
            CheckPoint("core edge", index, edge.From);
            CheckPoint("core edge", index, edge.To);
            CheckTerm("core edge", index, edge.Type, instance.EdgeLeases.Length, edge.Start);
        }

        int clients = instance.Problem.HasPairs() ? 0 : requests;
        if (solution.AssignmentLog.Count != clients)
            Report($"there are {solution.AssignmentLog.Count} assignments for {clients} client requests");
        for (int index = earlier.AssignmentLog.Count; index < solution.AssignmentLog.Count; index++)
        {
            int lease = solution.AssignmentLog[index];
            if (lease < 0 || lease >= solution.LeaseLog.Count)
                Report($"assignment {index} names facility lease {lease}, but the solution lists {solution.LeaseLog.Count}");
        }
    }
}
