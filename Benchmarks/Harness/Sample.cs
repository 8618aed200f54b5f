using System.Globalization;

namespace Benchmarks.Harness;

/// <summary>A row's figures: those of one round, or the medians of several rounds or processes.</summary>
internal sealed record Sample(Cost Ours, Cost Peer, double Ratio)
{
    public static Sample Median(IReadOnlyCollection<Sample> samples) => new(
        Cost.Median([.. samples.Select(sample => sample.Ours)]),
        Cost.Median([.. samples.Select(sample => sample.Peer)]),
        samples.Median(sample => sample.Ratio));

    public static Sample FromLine(string line)
    {
        var figures = Array.ConvertAll(line.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        return new(new(figures[0], figures[1]), new(figures[2], figures[3]), figures[4]);
    }

    public string ToLine() => $"{Ours.Nanoseconds} {Ours.Bytes} {Peer.Nanoseconds} {Peer.Bytes} {Ratio}";
}
