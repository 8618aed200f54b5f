using System.Collections.Immutable;
using System.Numerics;
using Memoize.Distributed.Keys;
using Memoize.Distributed.Storage;
using Memoize.Distributed.Values;

namespace Memoize.Distributed.Tests.Format;

/// <summary>
/// These bytes are in users' servers and files, and earlier releases run beside this one. If a test here fails, the
/// change needs a new version of the format, not new bytes.
/// </summary>
public sealed class Version1Tests
{
    private const string CallName = "A249E6FCA33F862A110792D3A3A19481B1BA83AAD3F72B5E7FD5DCC948290FC2";
    private const string EntryName = "B75B214FA74C7C0BEAE871F7E8FC5AF3D706DBE1C359F7E97AD60D2A6BD2C805";
    private const string TagName = "904656A9DC9872DF8BB864C9B3A81A9C2479FA78FCA3D005D23EBF2688695512";
    private const string MarkBytes = "AQEAAAACAAMABAUGBwgJCgvoAwAAAAAAAA==";
    private const string NoticeText = "AwEFc3RvY2sBAAAAAgADAAQFBgcICQoLAQAA8AIAAwAEBQYHCAkKCw==";

    private const string EntryBytes = """
        AZuWubQdcsEhF/MvPYv+/qnoAwAAAAAAADwAAAAAAAAAAQEAAAACAAMABAUGBwgJCgsAAAAAAAAAAAAAAAAAAAAAAQEFc3RvY2sB
        AADwAgADAAQFBgcICQoLawEHAQAGWgBvAOsAAABgX7k43AgBAAAAAAAAAAACAAIBAQN0ZWEBAgAAAAIBAQNqYW0AAQIBAAIBAQN2
        YXSamZmZmZnJPwMBAAAACQAAAAAAAAAAQAEBAwABAgPiBAAAAAAAAAAAAAAAAAIA
        """;

    private static readonly Guid s_first = new("00000001-0002-0003-0405-060708090a0b");
    private static readonly Guid s_second = new("f0000001-0002-0003-0405-060708090a0b");

    private static readonly Invoice s_invoice = new(
        "Zoë",
        12.50m,
        new DateTime(2024, 2, 29, 0, 0, 0, DateTimeKind.Utc),
        [("tea", 2), ("jam", null)],
        new(StringComparer.OrdinalIgnoreCase) { ["vat"] = 0.2 },
        [1, 2, 3],
        (Status.Paid, BigInteger.Pow(2, 70), true));

    private enum Status
    {
        Open,
        Paid,
    }

    [Fact]
    public void Calls_entries_and_tags_keep_their_names()
    {
        var member = new MemberNames("[Shop]Billing::Bill`1(T)", [typeof(List<int>)], "fingerprint", typeof(Invoice));
        var call = member.Call([7, "Zoë", null, (1.5, Status.Paid), new List<long> { 1 }], out _);

        Assert.Equal((CallName, EntryName), (call, member.Entry(call)));
        Assert.Equal(TagName, new Subject(SubjectKind.Tag, "stock").Hash);
    }

    [Fact]
    public void A_stored_entry_is_read()
    {
        var entry = StoredEntry.Parse("key", Convert.FromBase64String(EntryBytes));
        var invoice = (Invoice)ValueReader.FromBytes(typeof(Invoice), entry.Value)!;

        Assert.Equal((1000, 60, true), (entry.WrittenAt, entry.Lifetime, entry.IsOwnLifetime));
        Assert.Equal((s_first, Guid.Empty), (entry.CallMark, entry.MemberMark));
        Assert.Equal(("stock", s_second), Assert.Single(entry.Tags));
        Assert.Equal(
            (s_invoice.Customer, s_invoice.Total, s_invoice.Due, s_invoice.Rest),
            (invoice.Customer, invoice.Total, invoice.Due, invoice.Rest));
        Assert.Equal(s_invoice.Lines.ToList(), invoice.Lines.ToList());
        Assert.Equal(s_invoice.Seal, invoice.Seal);
        Assert.Equal(0.2, invoice.Rates["VAT"]);
    }

    [Fact]
    public void An_entry_is_written_as_the_same_bytes()
    {
        var value = ValueWriter.ToBytes(typeof(Invoice), s_invoice);
        var entry = new StoredEntry(1000, 60, true, s_first, Guid.Empty, [("stock", s_second)], value);

        Assert.Equal(Convert.FromBase64String(EntryBytes), entry.ToBytes("key"));
    }

    [Fact]
    public void Marks_and_notices_keep_their_bytes()
    {
        var (mark, notice) = (new Mark(s_first, 1000), new Notice(new(SubjectKind.Tag, "stock"), s_first, s_second));

        Assert.Equal((MarkBytes, NoticeText), (Convert.ToBase64String(mark.ToBytes()), notice.ToText()));
        Assert.Equal((mark, notice), (Mark.Parse(Convert.FromBase64String(MarkBytes)), Notice.Parse(NoticeText)));
    }

    private sealed record Invoice(
        string Customer,
        decimal Total,
        DateTime Due,
        ImmutableArray<(string Item, int? Count)> Lines,
        Dictionary<string, double> Rates,
        byte[] Seal,
        (Status, BigInteger, bool) Rest);
}
