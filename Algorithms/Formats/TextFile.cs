using System.Text;

namespace Leasehold.Algorithms.Formats;

/// <summary>The one place where files become text and text becomes files.</summary>
internal static class TextFile
{
    private static readonly Encoding Utf8 = new UTF8Encoding(false, true);

    /// <summary>Encodings that announce themselves by a byte-order mark. UTF-32 comes first, since its mark begins with UTF-16's.</summary>
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
        new UTF8Encoding(true, true),
    ];

    public static byte[] ReadBytes(string path, Func<Action<ReadOnlySpan<byte>>>? inspect = null)
    {
        if (Directory.Exists(path))
            throw new InputException("is a folder, not a file");
        try
        {
            using var file = File.OpenRead(path);
            if (file.CanSeek)
                Limits.AtMost(file.Length, Limits.FileBytes, "bytes");
            return Packing.Read(file, inspect);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                error is FileNotFoundException or DirectoryNotFoundException ? "no such file" : $"cannot be read: {error.Message}"
            );
        }
    }

    public static string Read(string path, string? encoding = null) => Decode(ReadBytes(path), encoding);

    /// <summary>Decodes by the byte-order mark, else by the named encoding, else as UTF-16 or UTF-8. A legacy code page is never guessed.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string? encodingName)
    {
        var encoding = encodingName is not null
            ? Named(encodingName)
            : bytes switch
            {
                [not 0, 0, ..] => Marked[2],
                [0, not 0, ..] => Marked[3],
                _ => Utf8,
            };
        foreach (var marked in Marked)
        {
            if (!bytes.StartsWith(marked.Preamble))
                continue;
            encoding = marked;
            bytes = bytes[marked.Preamble.Length..];
            break;
        }

        try
        {
            return encoding
                .GetString(bytes)
                .TrimStart('\uFEFF')
                .TrimEnd('\u001A', '\0')
                .Replace("\r\n", "\n", StringComparison.Ordinal)
                .Replace('\r', '\n');
        }
        catch (DecoderFallbackException error)
        {
            int line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new InputException(
                Invariant(
                    $"line {line}: is not valid {encoding.WebName} text; save the file as UTF-8, or name its encoding with --encoding, such as windows-1252"
                )
            );
        }
    }

    /// <summary>Fails now if <see cref="Write"/> is sure to fail later, so that no long run is lost. It leaves nothing behind.</summary>
    public static void RequireWritable(string path)
    {
        try
        {
            string folder = Path.GetDirectoryName(TargetOf(path)) ?? ".";
            while (!Path.Exists(folder))
                folder = Path.GetDirectoryName(folder)!;
            if (!Directory.Exists(folder))
                throw new IOException($"{Spelling.Printable(folder)} is a file, not a folder");
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(path, error);
        }
    }

    /// <summary>Replaces the file in one step, so that a reader or a crash never meets half of it.</summary>
    public static void Write(string path, string text)
    {
        string? temporary = null;
        try
        {
            string target = TargetOf(path);
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? ".");
            using (var stream = File.Create(temporary = $"{target}.{Path.GetRandomFileName()}.tmp"))
            {
                // Before any content is there, so that a private file is never open to others.
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                stream.Write(Encoding.UTF8.GetBytes(text));
                stream.Flush(flushToDisk: true);
            }
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
            throw Unwritable(path, error);
        }
    }

    private static string TargetOf(string path)
    {
        var file = new FileInfo(path);
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
            throw new IOException("it is a device, not a file");
        if (Directory.Exists(target))
            throw new IOException("it is a folder, not a file");
        return IsPipe(target) ? throw new IOException("it is a pipe, not a file; to fill a pipe, redirect the standard output") : target;
    }

    // .NET tells a pipe only by its not seeking. Opened for both reading and writing, it does not wait for its other end.
    private static bool IsPipe(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: 0 })
            return false;
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete);
            return !stream.CanSeek;
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static InputException Unwritable(string path, Exception cause) =>
        new($"{Spelling.Printable(path)}: cannot be written: {cause.Message}");

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                name,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback
            ) ?? Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"unknown encoding {Spelling.Quote(name)}; try utf-8, windows-1252, iso-8859-2 or shift_jis");
        }
    }
}
