using System.Xml;
using Memoize;

namespace XsdValidator;

/// <summary>Opens the files that a schema is made of, and makes the running memoized body depend on each.</summary>
internal sealed class TrackingResolver : XmlResolver
{
    // begin-snippet: invalidation-resolver
    public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
    {
        if (!absoluteUri.IsFile || absoluteUri.IsUnc)
        {
            throw new XmlException($"{absoluteUri} is not a local file. Save a copy of it, and include that.");
        }

        Memo.DependOnFile(absoluteUri.LocalPath);
        return File.OpenRead(absoluteUri.LocalPath);
    }
    // end-snippet
}
