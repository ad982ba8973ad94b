using System.Formats.Tar;
using System.IO.Compression;

namespace Leasehold.Algorithms.Formats;

/// <summary>Unpacks gzip and an archive of one file, and names the other ways in which a file may be packed.</summary>
internal static class Packing
{
    // A gzip file may itself end in this many zeros: its checksum and length, and the last byte of an empty block.
    private const int MostOwnZeros = 9;

    private const int TarMarkOffset = 257;

    private static readonly byte[] EndMark = "the end of the last member"u8.ToArray();

    /// <summary>The unpacked content of a stream.</summary>
    /// <param name="stream">The stream.</param>
    /// <param name="inspect">Starts something that is shown the content piece by piece, and so can refuse it early.</param>
    /// <param name="limit">The most bytes, packed or unpacked.</param>
    public static byte[] Read(Stream stream, Func<Action<ReadOnlySpan<byte>>>? inspect = null, long limit = Limits.FileBytes)
    {
        var inspectPlain = inspect?.Invoke();
        bool? isGzip = null;
        byte[] bytes = ReadAll(stream, limit, "bytes", piece =>
        {
            if (!(isGzip ??= piece is [0x1f, 0x8b, ..]))
                inspectPlain?.Invoke(piece);
        });
        bytes = bytes switch
        {
            [0x1f, 0x8b, ..] => Gunzipped(bytes, limit, inspect),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw Refusal("a ZIP archive or a spreadsheet; unpack it, or save the sheet as CSV"),
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => throw Refusal("packed with bzip2; unpack it, or use gzip"),
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => throw Refusal("packed with xz; unpack it, or use gzip"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => throw Refusal("packed with zstd; unpack it, or use gzip"),
            _ => bytes,
        };
        return IsTar(bytes) ? OnlyFileOf(bytes) : bytes;
    }

    /// <summary>All of a stream, which is given up as soon as it passes the limit.</summary>
    private static byte[] ReadAll(Stream stream, long limit, string what, Action<ReadOnlySpan<byte>>? inspect)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; content.Write(buffer, 0, read))
        {
            Limits.AtMost(content.Length + read, limit, what);
            inspect?.Invoke(buffer.AsSpan(0, read));
        }
        return content.ToArray();
    }

    private static InputException Refusal(string what) => new($"is {what}");

    /// <summary>Tapes and some tools pad a file with zeros, and only trying tells how many of the last zeros are its own.</summary>
    private static byte[] Gunzipped(byte[] bytes, long limit, Func<Action<ReadOnlySpan<byte>>>? inspect)
    {
        int withoutZeros = bytes.AsSpan().LastIndexOfAnyExcept((byte)0) + 1;
        var lengths = Enumerable.Range(withoutZeros, MostOwnZeros + 1).Where(length => length < bytes.Length).Prepend(bytes.Length);
        foreach (int length in lengths)
        {
            if (GunzippedIfWhole(bytes.AsSpan(0, length), limit, inspect?.Invoke()) is { } content)
                return content;
        }
        throw Refusal("packed with gzip, but cut off or damaged");
    }

    private static byte[]? GunzippedIfWhole(ReadOnlySpan<byte> bytes, long limit, Action<ReadOnlySpan<byte>>? inspect)
    {
        // The framework takes a stream that is cut off for a shorter one. A member added at the end comes out only if the rest is whole.
        using var packed = new MemoryStream();
        packed.Write(bytes);
        using (var mark = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            mark.Write(EndMark);
        packed.Position = 0;
        try
        {
            using var unpacking = new GZipStream(packed, CompressionMode.Decompress);
            byte[] content = ReadAll(unpacking, limit + EndMark.Length, "bytes after unpacking", inspect);
            return content.AsSpan().EndsWith(EndMark) ? content[..^EndMark.Length] : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    // No text has a zero in its first line, but an archive pads its first file's name and mode with them.
    private static bool IsTar(byte[] bytes) =>
        bytes.Length > TarMarkOffset && bytes.AsSpan(TarMarkOffset).StartsWith("ustar"u8) && bytes.AsSpan(
            0, TarMarkOffset
        ).Contains((byte)0);

    /// <summary>The one file of a tar archive, or its one instance or table beside notes such as a licence.</summary>
    private static byte[] OnlyFileOf(byte[] archive)
    {
        var files = new List<TarEntry>();
        try
        {
            using var reader = new TarReader(new MemoryStream(archive));
            while (reader.GetNextEntry(copyData: true) is { } entry)
            {
                if (entry.DataStream is not null && !Path.GetFileName(entry.Name).StartsWith('.'))
                    files.Add(entry);
            }
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException or NotSupportedException)
        {
            throw Refusal("a tar archive, but cut off or damaged");
        }
        var data = files.FindAll(
            file => InstanceFile.HasKnownExtension(file.Name) || file.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
        );
        return (data.Count > 0 ? data : files) is [var only]
            ? ReadAll(only.DataStream!, archive.Length, "bytes", inspect: null)
            : throw Refusal(Invariant($"a tar archive of {files.Count} files; unpack it, and name the one that you want"));
    }
}
