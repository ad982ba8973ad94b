namespace Leasehold.Adversaries.Programs;

/// <summary>How to start an outside algorithm, and what all its processes have shown of their manners.</summary>
internal sealed class OutsideCommand(string text, bool isOnline, TimeSpan replyLimit, CancellationToken cancellation)
{
    public string Text => text;

    public bool IsOnline => isOnline;

    /// <summary>Whether the user says that it draws randomness.</summary>
    public bool IsRandomized { get; init; }

    public TimeSpan ReplyLimit => replyLimit;

    public CancellationToken Cancellation => cancellation;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Where the standard error of its first run goes. Later runs only repeat that one.</summary>
    public Action<string>? ForwardErrors { get; set; }

    public bool HasReplied { get; set; }

    /// <summary>Whether it is known to get as far as reading its input.</summary>
    public bool CanStart { get; set; }

    /// <summary>Whether an online program answers the line that starts an instance; null until that has been tried.</summary>
    public bool? AnswersInstanceLine { get; set; }

    public Lock Probing { get; } = new();

    /// <summary>A time to wait for a process, from now.</summary>
    public Budget Within(TimeSpan time) => Budget.OfTime(time, Clock);
}
