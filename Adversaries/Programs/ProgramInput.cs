using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Programs;

/// <summary>One instance as the lines that a program is sent, in ASCII. Sampling sends them thousands of times, so each is written once.</summary>
internal sealed class ProgramInput(Instance instance, bool isOnline)
{
    // The matrix of this many points is about a gigabyte of text, and a line cannot pass two.
    private const int MostPoints = 10_000;

    // More than a decimal's 29 digits, sign and point.
    private const int LongestNumber = 64;

    // A reply may have a lease or edge at every point for every request, and this many items more, each with generous spacing.
    private const int SpareItems = 8_192,
        BytesPerItem = 128;

    // An item names up to two points, and a character may be escaped in six bytes.
    private const int BytesPerNameCharacter = 12;

    // Past this, a reply may have only a few items for each request and point, which is all that a sensible solution needs.
    private const long MostGenerousBytes = 64L << 20;
    private const int SensibleItemsEach = 4;

    // Two workers may sample one instance at once.
    private readonly ConcurrentDictionary<long, byte[]> instants = [];
    private StrongBox<Guid>? digest;

    public Instance Instance => instance;

    /// <summary>Protocol 1's first line: the instance with a full matrix, and online without its requests.</summary>
    /// <exception cref="TooLargeException">The matrix would not fit a line.</exception>
    public byte[] Line => field ??= Written(isOnline ? instance.Network : instance);

    /// <summary>The same for two instances only if a program cannot tell them apart.</summary>
    public Guid Digest => (digest ??= new(Digested())).Value;

    /// <summary>The longest reply that is read.</summary>
    public int MostReplyBytes { get; } = ReplyBytesFor(instance);

    /// <summary>Protocol 2's first line.</summary>
    public byte[] SeededLine(int seed)
    {
        string more = Invariant($",\"protocol\":2,\"online\":{(isOnline ? "true" : "false")},\"seed\":{seed}}}\n");
        return [.. Line.AsSpan(..^"}\n".Length), .. Encoding.ASCII.GetBytes(more)];
    }

    /// <summary>The line that reveals one instant of an online run.</summary>
    public byte[] InstantLine(long time, IEnumerable<Request> requests)
    {
        if (instants.TryGetValue(time, out byte[]? known))
            return known;
        var instant = new JsonObject { ["time"] = time, ["requests"] = InstanceJson.WriteRequests(instance.Definition, requests) };
        return instants[time] = Encoding.ASCII.GetBytes(JsonText.OneAsciiLine(instant) + "\n");
    }

    private static int ReplyBytesFor(Instance instance)
    {
        long perItem = BytesPerItem + BytesPerNameCharacter * (long)instance.Points.Max(name => name.Length);
        long points = instance.Points.Length,
            requests = instance.Requests.Length;
        double generous = Math.Min((double)perItem * (SpareItems + points * (points + requests)), MostGenerousBytes);
        return (int)Math.Min(Math.Max(generous, (double)perItem * SensibleItemsEach * (points + requests)), Limits.FileBytes);
    }

    private static byte[] Written(Instance instance)
    {
        int points = instance.Points.Length;
        if (points > MostPoints)
            throw new TooLargeException(
                Invariant($"an outside program is sent a full matrix, so it takes at most {MostPoints} points, not {points}")
            );

        // Millions of JSON nodes would be far too slow, so the matrix is written into its place.
        var definition = instance.Definition with
        {
            Geometry = new DistanceMatrix([]),
            Calendar = null,
            Requests = [.. instance.Timeline.Order.Select(index => instance.Requests[index])],
        };
        string[] around = JsonText.OneAsciiLine(InstanceJson.Write(definition)).Split(",\"distances\":[", 2);
        var line = new ArrayBufferWriter<byte>();
        Encoding.ASCII.GetBytes(around[0] + ",\"distances\":[", line);
        for (int from = 0; from < points; from++)
        {
            line.Write(from == 0 ? "["u8 : ",["u8);
            foreach (var (to, distance) in instance.Metric.Row(from).Index())
            {
                line.Write(to == 0 ? [] : ","u8);
                decimal value = Exact.ToDecimal(distance, instance.Places);
                decimal.Round(value, Exact.Places(value))
                    .TryFormat(line.GetSpan(LongestNumber), out int written, default, CultureInfo.InvariantCulture);
                line.Advance(written);
            }
            line.Write("]"u8);
        }
        Encoding.ASCII.GetBytes(around[1] + "\n", line);
        return line.WrittenSpan.ToArray();
    }

    private Guid Digested()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Line);
        var timeline = instance.Timeline;
        for (int instant = 0; isOnline && instant < timeline.Count; instant++)
            hash.AppendData(
                InstantLine(timeline.Times[instant], timeline.RequestsAt(instant).ToArray().Select(index => instance.Requests[index]))
            );
        return new Guid(hash.GetHashAndReset().AsSpan(0, 16));
    }
}
