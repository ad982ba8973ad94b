using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace Leasehold.Properties.Tests;

public sealed class PackedFileTests : Workspace
{
    private static readonly byte[] Star = File.ReadAllBytes(Repository.File("examples/instances/star.stp"));

    [Theory]
    [InlineData(1)]
    [InlineData(10_000)]
    public void GzipMayBePaddedWithZerosButNotCutOff(int zeros)
    {
        byte[] packed = Gzip(Star);

        Assert.Equal(Read("a.stp", Star), Read("a.stp.gz", [.. packed, .. new byte[zeros]]));
        Assert.Contains("cut off or damaged", ErrorOf(() => Read("a.stp.gz", [.. packed[..^12], .. new byte[zeros]])));
    }

    [Fact]
    public void AnArchiveIsReadOnlyIfItHasOneInstance()
    {
        Assert.Equal(Read("a.stp", Star), Read("a.tgz", Gzip(Tar("README", "._a.stp", "a.stp"))));
        Assert.Contains("a tar archive of 2 files", ErrorOf(() => Read("a.tgz", Gzip(Tar("a.stp", "b.stp")))));
        Assert.Contains("cut off or damaged", ErrorOf(() => Read("a.tar", Tar("a.stp")[..600])));
    }

    [Fact]
    public void RowsPastTheLimitAreRefusedBeforeTheEndOfTheFile()
    {
        byte[] million = Gzip(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1,a\r\n", 1_000_000))));

        // The file is damaged after its sixth million, where a reader that stops in time never gets.
        byte[] table = [.. Gzip("time,place\n"u8.ToArray()), .. Enumerable.Repeat(million, 6).SelectMany(part => part), .. million[..99]];
        var run = Tool("import", Save("p.csv", "id,x,y\na,0,0\n"), Save("r.csv.gz", table), "--problem", "cfle", "--leases", "1:1");

        Assert.Contains("r.csv.gz: has more rows than the limit of 5,000,000 requests", run.Errors);
    }

    [Fact]
    public void ANameOfAMillionDigitsIsNoNumber() =>
        Assert.Contains(
            "is not one of the points",
            ErrorOf(() => Parse(Edited($$"""  "requests": [{"time": 1, "at": "{{new string('0', 1_000_000)}}x"}]  """)))
        );

    [Fact]
    public void AnOutputFileKeepsItsPermissionsAndAPipeIsNotReplaced()
    {
        Save("i.json", ThreePoints);
        var run = Shell(
            """
            touch own.json; chmod 600 own.json; mkfifo pipe
            leasehold solve i.json --out own.json >/dev/null; leasehold solve i.json --out pipe
            ls -l own.json pipe | cut -c1-7
            """
        );

        Assert.StartsWith("-rw----\np", run.Output);
        Assert.Contains("pipe: cannot be written: it is a pipe", run.Errors);
    }

    private static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(content);
        return packed.ToArray();
    }

    private static byte[] Tar(params string[] names)
    {
        var archive = new MemoryStream();
        using (var writer = new TarWriter(archive, TarEntryFormat.Ustar))
        {
            foreach (string name in names)
                writer.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(Star) });
        }
        return archive.ToArray();
    }

    private string Read(string name, byte[] bytes) => InstanceFile.ToJson(InstanceFile.Read(Save(name, bytes)));
}
