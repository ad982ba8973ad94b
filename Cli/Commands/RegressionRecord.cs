using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>Saves a verification's worst regression as a record, which <c>replay</c> and <c>--instances</c> take.</summary>
internal static class RegressionRecord
{
    /// <summary>Writes it into a folder, by default a temporary one. Gives the command that replays it, or null if nothing regressed.</summary>
    /// <param name="result">The verification.</param>
    /// <param name="tested">Its one algorithm; null if its rows name their own.</param>
    /// <param name="directory">The folder.</param>
    public static string? Save(VerifyResult result, Target? tested, string? directory)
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
        var target = tested ?? new Target(Algorithm: null) { Row = change.Row };
        string path = Path.Combine(directory ?? Directory.CreateTempSubdirectory("leasehold-").FullName, "regression.json");
        TextFile.Write(path, JsonText.Indented(new HuntRecord(target, finding).ToJson()));
        return target.ReplayCommand(path);
    }
}
