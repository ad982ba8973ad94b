namespace Leasehold.Algorithms.Support;

/// <summary>A named part of long work, for a command to show. Where nobody watches, no stage is made.</summary>
internal sealed class Stage : IDisposable
{
    private static readonly AsyncLocal<Stage?> Current = new();

    private readonly string name;
    private readonly Stage? outer;
    private readonly List<Stage> open;
    private readonly TimeProvider clock;
    private readonly long begun;

    private Stage(string name, Stage? outer, TimeProvider clock)
    {
        (this.name, this.outer, this.clock) = (name, outer, clock);
        (open, begun) = (outer?.open ?? [], clock.GetTimestamp());
        lock (open)
            open.Add(this);
        Current.Value = this;
    }

    /// <summary>From 0 to 1, if the work can tell.</summary>
    public double Done { get; set; } = double.NaN;

    private Budget? Budget { get; init; }

    private bool IsSealed { get; init; }

    /// <summary>Starts to collect the stages of this thread, and of the threads and tasks that it starts.</summary>
    public static Stage Watch(string name, TimeProvider clock) => new(name, null, clock);

    public static Stage? Begin(string name, Budget? budget = null) =>
        Current.Value is { IsSealed: false } outer ? new(name, outer, outer.clock) { Budget = budget } : null;

    /// <summary>A stage of very many short runs, whose own stages are not kept.</summary>
    public static Stage? BeginSealed(string name) =>
        Current.Value is { IsSealed: false } outer ? new(name, outer, outer.clock) { IsSealed = true } : null;

    /// <summary>The latest stage that has lasted a while, or else the first, within those around it; and how far it is.</summary>
    public string Describe(TimeSpan least)
    {
        Stage latest;
        lock (open)
            latest = open.FindLast(stage => clock.GetElapsedTime(stage.begun) >= least && stage != this)
                ?? open.ElementAtOrDefault(1)
                ?? this;
        double done = latest.Budget?.Progress ?? latest.Done;
        return latest.Path() + (double.IsNaN(done) ? "" : Invariant($", {Math.Floor(100 * Math.Min(done, 1))}%"));
    }

    public void Dispose()
    {
        lock (open)
            open.Remove(this);
        Current.Value = outer;
    }

    private string Path() => outer is null ? name : $"{outer.Path()}: {name}";
}
