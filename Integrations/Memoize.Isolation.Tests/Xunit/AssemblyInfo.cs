// begin-snippet: testing-xunit
[assembly: Memoize.IsolateCaches]
// end-snippet
