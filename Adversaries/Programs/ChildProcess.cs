using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Leasehold.Adversaries.Programs;

/// <summary>A command that is spoken to in lines, with a time limit on each exchange. Disposing it ends all that it started.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int LongestLine = 64 << 20,
        KeptErrorText = 8_000,
        KillSignal = 9;
    private static readonly UTF8Encoding Utf8 = new(false);

    // In a session of its own, the command is out of reach of Ctrl-C and can be ended as one group, orphans included.
    private static readonly string? SetSid = new[] { "/usr/bin/setsid", "/bin/setsid" }.FirstOrDefault(File.Exists);

    private static readonly ConcurrentDictionary<ChildProcess, bool> Alive = [];

    // How often a wait looks at the clock.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly CancellationToken cancellation;
    private readonly Budget sinceStart;
    private readonly Process process;
    private readonly BlockingCollection<string> lines = new(boundedCapacity: 16);
    private readonly CancellationTokenSource closing = new();
    private readonly Thread errorReader;
    private volatile string errorTail = "";

    public ChildProcess(OutsideCommand outside, Action<string>? forwardErrors = null)
    {
        string command = outside.Text;
        (cancellation, sinceStart) = (outside.Cancellation, Budget.OfTime(null, outside.Clock));
        var start =
            OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd.exe", $"/s /c \"{command}\"")
            : SetSid is null ? new ProcessStartInfo("/bin/sh", ["-c", command])
            : new ProcessStartInfo(SetSid, ["/bin/sh", "-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = Utf8;
        process = Process.Start(start)!;
        Alive[this] = true;
        Read(process.StandardOutput, SplitLines(), lines.CompleteAdding);
        errorReader = Read(process.StandardError, forwardErrors ?? KeepError, () => { });
    }

    public TimeSpan Age => sinceStart.Elapsed;

    public bool HasReplied { get; private set; }

    /// <summary>Whether its output has ended.</summary>
    public bool HasEnded => lines.IsCompleted;

    /// <summary>Ends every command at once, for a process that is about to exit without unwinding.</summary>
    public static void EndAll()
    {
        foreach (var child in Alive.Keys)
            child.End();
    }

    /// <summary>Its exit code, if it exits within a moment, and the end of what it wrote to standard error.</summary>
    public (int? Code, string Errors) Farewell()
    {
        bool exited = process.WaitForExit(TimeSpan.FromSeconds(1));
        errorReader.Join(TimeSpan.FromMilliseconds(200));
        return (exited ? process.ExitCode : null, errorTail.Trim());
    }

    /// <summary>False if the command does not take the line in time. A command that has ended shows that when its reply is read.</summary>
    public bool TrySend(ReadOnlyMemory<byte> line, Budget time)
    {
        try
        {
            var writing = process.StandardInput.BaseStream.WriteAsync(line, cancellation).AsTask();
            while (!writing.Wait(PollInterval, cancellation))
            {
                if (time.IsSpent)
                    return false;
            }
            return true;
        }
        catch (AggregateException error) when (error.InnerException is IOException)
        {
            return true;
        }
    }

    /// <summary>The next line that is not blank, or null if none comes in time.</summary>
    public string? Receive(Budget time)
    {
        string? line;
        while (!lines.TryTake(out line, PollInterval.Milliseconds, cancellation))
        {
            if (HasEnded || time.IsSpent)
                return null;
        }
        HasReplied = true;
        return line;
    }

    /// <summary>Drops what it has written to standard error so far.</summary>
    public void ForgetErrors() => errorTail = "";

    public void CloseInput()
    {
        try
        {
            process.StandardInput.BaseStream.Close();
        }
        catch (IOException)
        {
            // It has closed its end already.
        }
    }

    public void Dispose()
    {
        // The end of its input lets a well-behaved command finish by itself.
        closing.Cancel();
        CloseInput();
        process.WaitForExit(TimeSpan.FromMilliseconds(100));
        End();
        process.WaitForExit(TimeSpan.FromSeconds(1));
        errorReader.Join(TimeSpan.FromMilliseconds(200));
        process.Dispose();
    }

    private void End()
    {
        lock (closing)
        {
            if (!Alive.TryRemove(this, out _))
                return;
            // Finding a process tree reads the whole process table, and a command that has exited has none.
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
            if (SetSid is not null)
                _ = Kill(-process.Id, KillSignal);
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private static Thread Read(StreamReader stream, Action<string> take, Action end)
    {
        var thread = new Thread(() =>
        {
            try
            {
                var buffer = new char[1 << 14];
                for (int read; (read = stream.Read(buffer)) > 0;)
                    take(new string(buffer, 0, read));
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
            {
                // The command is being ended.
            }
            end();
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }

    private void KeepError(string text) =>
        errorTail = errorTail + text is var all && all.Length > KeptErrorText ? all[^KeptErrorText..] : all;

    private Action<string> SplitLines()
    {
        var line = new StringBuilder();
        return text =>
        {
            foreach (char letter in text)
            {
                if (letter != '\n' && line.Append(letter).Length < LongestLine)
                    continue;
                if (line.ToString().Trim() is { Length: > 0 } complete)
                    lines.Add(complete, closing.Token);
                line.Clear();
            }
        };
    }
}
