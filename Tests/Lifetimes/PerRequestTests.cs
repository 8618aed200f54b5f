using System.Net;
using System.Net.Http.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using PerRequest;

namespace Tests.Lifetimes;

/// <summary>The sample, served by Kestrel on a loopback port.</summary>
public sealed class PerRequestTests : IAsyncLifetime, IRateFeed
{
    private const string Request = "quote/EUR?dollars=1&dollars=10&dollars=100";

    private readonly Channel<TaskCompletionSource<decimal?>> _readings =
        Channel.CreateUnbounded<TaskCompletionSource<decimal?>>();

    private readonly WebApplication _app;

    public PerRequestTests() =>
        _app = QuoteApp.Create(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=None"], this);

    public Task InitializeAsync() => _app.StartAsync();

    public async Task DisposeAsync() => await _app.DisposeAsync();

    [Fact]
    public async Task Overlapping_requests_each_read_the_rate_once_and_keep_to_it()
    {
        using var client = NewClient(connections: 20);
        var requests = new List<(Task<Quote?> Reply, TaskCompletionSource<decimal?> Reading)>();
        while (requests.Count < 20)
        {
            var reply = client.GetFromJsonAsync<Quote>(Request);
            requests.Add((reply, await ReadingFor(reply)));
        }

        // All are now inside the method. The last to begin ends first.
        for (var rate = requests.Count; rate > 0; rate--)
        {
            requests[rate - 1].Reading.SetResult(rate);
            await AssertQuoteAsync(rate, requests[rate - 1].Reply);
        }
    }

    [Fact]
    public async Task The_next_request_on_a_connection_starts_clean_even_after_a_failure()
    {
        using var client = NewClient(connections: 1);
        var first = client.GetFromJsonAsync<Quote>(Request);
        (await ReadingFor(first)).SetResult(2);
        await AssertQuoteAsync(2, first);

        var failing = client.GetAsync("quote/EUR");
        (await ReadingFor(failing)).SetException(new IOException());
        using var failure = await failing;
        Assert.Equal(HttpStatusCode.InternalServerError, failure.StatusCode);

        var next = client.GetFromJsonAsync<Quote>(Request);
        (await ReadingFor(next)).SetResult(3);
        await AssertQuoteAsync(3, next);
    }

    [Fact]
    public async Task An_unknown_currency_is_looked_up_once_too()
    {
        using var client = NewClient(connections: 1);
        var reply = client.GetAsync(Request);

        (await ReadingFor(reply)).SetResult(null);

        await AssertNoFurtherReadingAsync(reply);
        using var response = await reply;
        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
    }

    Task<decimal?> IRateFeed.ReadAsync(string currency, CancellationToken token)
    {
        var reading = new TaskCompletionSource<decimal?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _readings.Writer.TryWrite(reading);
        return reading.Task;
    }

    private HttpClient NewClient(int connections) =>
        new(new SocketsHttpHandler { UseProxy = false, MaxConnectionsPerServer = connections })
        {
            BaseAddress = new Uri(_app.Urls.Single()),
            Timeout = TimeSpan.FromMinutes(5),
        };

    private async Task<TaskCompletionSource<decimal?>> ReadingFor(Task reply)
    {
        await Task.WhenAny(reply, _readings.Reader.WaitToReadAsync().AsTask());
        Assert.True(_readings.Reader.TryRead(out var reading), "The request ended without reading a rate of its own.");
        return reading;
    }

    private async Task AssertNoFurtherReadingAsync(Task reply)
    {
        await Task.WhenAny(reply, _readings.Reader.WaitToReadAsync().AsTask());
        Assert.Equal(0, _readings.Reader.Count);
    }

    private async Task AssertQuoteAsync(decimal rate, Task<Quote?> reply)
    {
        await AssertNoFurtherReadingAsync(reply);
        var quote = await reply;
        Assert.Equal(rate, quote!.Rate);
        Assert.Equal([rate, rate * 10, rate * 100], quote.Lines);
    }

    private sealed record Quote(decimal Rate, decimal[] Lines);
}
