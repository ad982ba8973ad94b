using System.Globalization;

namespace Leasehold.Algorithms.Model;

/// <summary>The dates that an imported instance's times stand for. No cost depends on it.</summary>
/// <param name="Start">When time 1 begins.</param>
/// <param name="Step">How long each time lasts.</param>
/// <param name="IsUtc">Whether the dates are in UTC, and not as they were written.</param>
internal sealed record InstanceCalendar(DateTime Start, TimeSpan Step, bool IsUtc)
{
    public const string MomentFormat = "yyyy-MM-dd'T'HH:mm:ss";

    /// <summary>The first day of a time in ISO form, or its first second if times are not whole days.</summary>
    public string First(long time) => Text(BeginningOf(time));

    /// <summary>Its last day or second.</summary>
    public string Last(long time) => Text(BeginningOf(time + 1) - TimeSpan.TicksPerSecond);

    private Int128 BeginningOf(long time) => Start.Ticks + (Int128)(time - 1) * Step.Ticks;

    // A lease may outlast the calendar, which ends in the year 9999.
    private string Text(Int128 ticks)
    {
        var moment = new DateTime((long)Int128.Clamp(ticks, 0, DateTime.MaxValue.Ticks));
        bool isByDays = Step.Ticks % TimeSpan.TicksPerDay == 0 && Start.TimeOfDay == TimeSpan.Zero;
        return isByDays
            ? moment.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : moment.ToString(MomentFormat, CultureInfo.InvariantCulture) + (IsUtc ? "Z" : "");
    }
}
