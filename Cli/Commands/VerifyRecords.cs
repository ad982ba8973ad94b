using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>Saves what a verification has found as records, which <c>replay</c> and <c>--instances</c> take.</summary>
internal static class VerifyRecords
{
    /// <summary>
    /// Writes the worst regression, by default to a temporary folder. Gives the command that replays it, or null if there is none.
    /// </summary>
    /// <param name="result">The verification.</param>
    /// <param name="tested">Its one algorithm; null if its rows name their own.</param>
    /// <param name="directory">The folder.</param>
    public static string? SaveRegression(VerifyResult result, Target? tested, string? directory)
    {
        if (ChangeTable.Of(result)?.WorstRegression is not { } change)
            return null;
        var (measured, conversion) = (change.Measured, change.Stored.Conversion(change.Measured));
        var limit = StoredRatio.Allowed(change.Before, result.Options.Tolerance) / conversion;
        var finding = new Finding(measured.Case.Instance, measured.Case.Seed)
        {
            Ratio = change.Now / conversion,
            Cheaper = measured.Optima.Cheapest,

            // A replay fails for as long as the ratio is above the baseline's. An estimate is no sound limit, so it sets none.
            Claim = change.IsEstimate ? null : limit + StoredRatio.LastPlace / 2,
            Violation = change.IsEstimate ? null : new(Rules.Ratio, change.Rise),
        };
        string folder = directory ?? Directory.CreateTempSubdirectory("leasehold-").FullName;
        return Save(Path.Combine(folder, "regression.json"), tested, change.Row, finding);
    }

    /// <summary>Writes a row's counterexample as an instance, and as a record with its seed and claim.</summary>
    public static (string File, string ReplayCommand) SaveCounterexample(
        VerifyResult result,
        ClaimResult claim,
        Target? tested,
        string directory
    )
    {
        string file = Path.Combine(directory, FileNameOf(claim));
        InstanceFile.Write(file, claim.Counterexample!);
        var finding = Finding.Of(claim.Refutation)! with { OwnClaim = result.Options.OwnClaim };
        return (file, Save(Path.Combine(directory, "records", FileNameOf(claim)), tested, claim.Name, finding));
    }

    public static string FileNameOf(ClaimResult claim) => claim.Name.Replace('/', '.') + ".json";

    private static string Save(string path, Target? tested, string row, Finding finding)
    {
        var target = tested ?? new Target(Algorithm: null) { Row = row };
        TextFile.Write(path, JsonText.Indented(new HuntRecord(target, finding).ToJson()));
        return target.ReplayCommand(path);
    }
}
