using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Programs;

/// <summary>The lines that a program is sent, in UTF-8.</summary>
internal static class InstanceLine
{
    private const int MostPoints = 10_000,
        LongestNumber = 64;

    /// <summary>An instance with a full matrix, and its requests in order of time.</summary>
    /// <exception cref="TooLargeException">The matrix would not fit a line.</exception>
    public static ReadOnlyMemory<byte> Of(Instance instance)
    {
        if (instance.Points.Length > MostPoints)
            throw new TooLargeException(
                Invariant(
                    $"an outside program is sent a full matrix, so it takes at most {MostPoints} points, not {instance.Points.Length}"
                )
            );

        // Millions of JSON nodes would be far too slow, so the matrix is written into its place.
        var definition = instance.Definition with
        {
            Geometry = new DistanceMatrix([]),
            Requests = [.. instance.Timeline.Order.Select(index => instance.Requests[index])],
        };
        string[] around = JsonText.OneLine(InstanceJson.Write(definition)).Split(",\"distances\":[", 2);
        var line = new ArrayBufferWriter<byte>();
        Encoding.UTF8.GetBytes(around[0] + ",\"distances\":[", line);
        for (int from = 0; from < instance.Points.Length; from++)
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
        Encoding.UTF8.GetBytes(around[1] + "\n", line);
        return line.WrittenMemory;
    }

    /// <summary>One instant of an online run.</summary>
    public static ReadOnlyMemory<byte> Of(Instance network, long time, IEnumerable<Request> requests) =>
        Encoding.UTF8.GetBytes(
            JsonText.OneLine(new JsonObject { ["time"] = time, ["requests"] = InstanceJson.WriteRequests(network.Definition, requests) })
                + "\n"
        );
}
