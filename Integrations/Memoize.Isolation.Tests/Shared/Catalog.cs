using Memoize;

namespace Searching;

internal static class Catalog
{
    // begin-snippet: testing-subject
    [Memoize]
    public static string Search(int id) => Network.Get($"/search/{id}");
    // end-snippet
}
