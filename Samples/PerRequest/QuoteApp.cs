using Memoize;

namespace PerRequest;

/// <summary>A web app that quotes dollar amounts in another currency.</summary>
public static class QuoteApp
{
    public static WebApplication Create(string[] args, IRateFeed feed)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        builder.Services.AddSingleton(feed).AddSingleton<Prices>();
        var app = builder.Build();

        // begin-snippet: lifetimes-scope-middleware
        app.Use(async (context, next) =>
        {
            using var scope = Memo.BeginScope();
            await next(context);
        });
        // end-snippet

        app.MapGet("/quote/{currency}", QuoteAsync);
        return app;
    }

    private static async Task<IResult> QuoteAsync(
        string currency, decimal[] dollars, Prices prices, CancellationToken token)
    {
        var lines = await Task.WhenAll(dollars.Select(amount => prices.ConvertAsync(amount, currency, token)));
        return await prices.RateAsync(currency, token) is { } rate
            ? Results.Ok(new { rate, lines })
            : Results.Problem($"There is no rate for {currency}. Try EUR.", statusCode: StatusCodes.Status404NotFound);
    }
}
