using System.Diagnostics;

namespace Leasehold.Properties.Tests;

/// <summary>A clock that moves only when a test says so, so that no test depends on how fast the machine is.</summary>
/// <param name="stepPerReading">How far it moves each time it is read. By default it stands still.</param>
internal sealed class TestClock(Func<TimeSpan> stepPerReading = null) : TimeProvider
{
    private long ticks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    /// <summary>A time limit on this clock ends after a fixed number of looks at it.</summary>
    public static TestClock Ticking(TimeSpan step) => new(() => step);

    /// <summary>It stands still but while the process whose number is in the file is alive. A program writes that file before it hangs.</summary>
    public static TestClock RunningWhileAlive(string pidFile) => new(() => IsAlive(pidFile) ? TimeSpan.FromMinutes(5) : TimeSpan.Zero);

    /// <summary>The same, but it moves only so many times, which lets one wait run out and not the next.</summary>
    public static TestClock RunningOnceWhileAlive(string pidFile, int readings) =>
        new(() => IsAlive(pidFile) && Interlocked.Decrement(ref readings) >= 0 ? TimeSpan.FromMinutes(5) : TimeSpan.Zero);

    public void Advance(TimeSpan time) => Interlocked.Add(ref ticks, time.Ticks);

    public override long GetTimestamp() => Interlocked.Add(ref ticks, stepPerReading?.Invoke().Ticks ?? 0);

    public static bool IsAlive(string pidFile)
    {
        try
        {
            using var process = Process.GetProcessById(int.Parse(File.ReadAllText(pidFile), provider: null));
            return true;
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            return false;
        }
    }
}
