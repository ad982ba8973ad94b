using System.Buffers;
using System.Collections.Concurrent;
using System.Text;

namespace Leasehold.Adversaries.Programs;

/// <summary>Splits a program's output into lines. It holds at most a few lines of a limited length, however much is printed.</summary>
internal sealed class LineReader : IDisposable
{
    private const int BufferBytes = 1 << 16;

    // A program that keeps to the protocol is never more than two replies ahead.
    private const int MostWaitingLines = 2;

    private readonly BlockingCollection<string> lines = new(MostWaitingLines);
    private readonly CancellationTokenSource closing = new();
    private readonly ArrayBufferWriter<byte> line = new();
    private volatile int mostBytes;
    private volatile bool isInMidLine;
    private volatile bool hasOverflowed;

    public LineReader(Stream output, int mostBytes)
    {
        this.mostBytes = mostBytes;
        new Thread(() => ReadAll(output)) { IsBackground = true }.Start();
    }

    /// <summary>The longest line that is read. Reading ends at a longer one.</summary>
    public int MostBytes
    {
        get => mostBytes;
        set => mostBytes = value;
    }

    /// <summary>Whether reading ended at a line that was too long.</summary>
    public bool HasOverflowed => hasOverflowed;

    /// <summary>Whether text has come since the last line end.</summary>
    public bool IsInMidLine => isInMidLine;

    /// <summary>Whether all lines have been taken, and no more will come.</summary>
    public bool HasEnded => lines.IsCompleted;

    /// <summary>The next line that is not blank, or null if none comes within the wait.</summary>
    public string? Take(TimeSpan wait, CancellationToken cancellation) =>
        lines.TryTake(out string? taken, (int)wait.TotalMilliseconds, cancellation) ? taken : null;

    public void Dispose() => closing.Cancel();

    private void ReadAll(Stream pipe)
    {
        using var output = pipe;
        try
        {
            var buffer = new byte[BufferBytes];
            for (int count; !hasOverflowed && (count = output.Read(buffer)) > 0;)
                Split(buffer.AsSpan(0, count));
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The program is being ended.
        }
        lines.CompleteAdding();
    }

    private void Split(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int end = bytes.IndexOf((byte)'\n');
            var part = end < 0 ? bytes : bytes[..end];
            hasOverflowed = (long)line.WrittenCount + part.Length > mostBytes;
            if (hasOverflowed)
                return;
            line.Write(part);
            isInMidLine = end < 0;
            if (end < 0)
                return;

            // Some runtimes begin their output with a byte-order mark.
            if (Encoding.UTF8.GetString(line.WrittenSpan).TrimStart('\uFEFF').Trim() is { Length: > 0 } complete)
                lines.Add(complete, closing.Token);
            line.ResetWrittenCount();
            bytes = bytes[(end + 1)..];
        }
    }
}
