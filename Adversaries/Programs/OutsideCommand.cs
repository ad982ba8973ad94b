namespace Leasehold.Adversaries.Programs;

/// <summary>The way in which a program talks. Its first replies tell which it is.</summary>
internal enum Protocol
{
    NotKnownYet,

    /// <summary>Protocol 1: each reply is the whole solution so far, and the program's randomness is its own.</summary>
    One,

    /// <summary>The same for an online program that does not answer the line that starts an instance.</summary>
    OneAnsweringOnlyInstants,

    /// <summary>Protocol 2: the program is given a seed, and an online reply has only what is new.</summary>
    Two,
}

/// <summary>What the user says of a program's randomness.</summary>
internal enum DeclaredRandomness
{
    NotDeclared,
    Randomized,
    Deterministic,
}

/// <summary>How to start an outside program, and what its processes have shown so far.</summary>
internal sealed class OutsideCommand(string text, bool isOnline, TimeSpan replyLimit, CancellationToken cancellation)
{
    public string Text => text;

    public bool IsOnline => isOnline;

    public DeclaredRandomness Randomness { get; init; }

    public TimeSpan ReplyLimit => replyLimit;

    public CancellationToken Cancellation => cancellation;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Where the standard error of its first run goes. Later runs only repeat that one.</summary>
    public Action<string>? ForwardErrors { get; set; }

    /// <summary>Told once, if the program's very first reply keeps the user waiting.</summary>
    public Action<string>? NoteSlowStart { get; set; }

    public Protocol Protocol { get; set; }

    public bool HasReplied { get; set; }

    /// <summary>Whether it is known to get as far as reading its input.</summary>
    public bool CanStart { get; set; }

    /// <summary>A time to wait for a process, from now.</summary>
    public Budget Within(TimeSpan time) => Budget.OfTime(time, Clock);
}
