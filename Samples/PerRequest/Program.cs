// dotnet run --project Samples/PerRequest
// curl "http://localhost:5000/quote/EUR?dollars=100&dollars=100&dollars=250"
//
// The rate moves at every reading, yet all lines of a quote agree: each request reads it once.
using PerRequest;

QuoteApp.Create(args, new DriftingRates()).Run();
