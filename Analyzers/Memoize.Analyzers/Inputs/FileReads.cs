namespace Memoize.Analyzers.Inputs;

/// <summary>The framework's ways to read the file system.</summary>
internal static class FileReads
{
    private static readonly string[] Verbs = ["Read", "Open", "Get", "Enumerate", "Exists"];

    public static bool Includes(IOperation operation, ITypeSymbol type, string name) => type.FullName() switch
    {
        "System.IO.File" or "System.IO.Directory" => Reads(operation, name),
        "System.IO.FileInfo" or "System.IO.DirectoryInfo" or "System.IO.FileSystemInfo" =>
            Reads(operation, name) || name is "Length" or "LastWriteTime" or "LastWriteTimeUtc",
        "System.IO.Path" => name == "Exists",
        "System.IO.FileStream" or "System.IO.StreamReader" =>
            operation is IObjectCreationOperation && FirstText(operation) is not null && !OnlyWrites(operation),
        "System.IO.Compression.ZipFile" => name == "OpenRead",
        "System.Xml.Linq.XDocument" or "System.Xml.Linq.XElement" or "System.Xml.XmlDocument" =>
            name == "Load" && FirstText(operation) is not null,
        "System.Xml.XmlReader" => name == "Create" && FirstText(operation) is not null,
        _ => false,
    };

    /// <summary>Null for a directory, or if the path is not at hand.</summary>
    public static IOperation? PathOf(IOperation read) => read.Callee()!.ContainingType.Name
        is "Directory" or "DirectoryInfo" or "FileInfo" or "FileSystemInfo" ? null : FirstText(read);

    /// <summary>Whether evaluating a path a second time is harmless.</summary>
    public static bool CanRepeat(IOperation path) => path.DescendantsAndSelf().All(part => part switch
    {
        IInvocationOperation call => call.TargetMethod.FullName() is "System.IO.Path.Combine" or "System.IO.Path.Join",
        IAssignmentOperation or IIncrementOrDecrementOperation or IAwaitOperation => false,
        _ => true,
    });

    private static bool Reads(IOperation operation, string name) =>
        name is not ("OpenWrite" or "GetDirectoryRoot" or "GetParent")
        && Verbs.Any(verb => name.StartsWith(verb, StringComparison.Ordinal))
        && !OnlyWrites(operation);

    private static bool OnlyWrites(IOperation operation) => operation.Arguments().Any(argument =>
        argument.Value is IFieldReferenceOperation { Field: var field } && field.FullName()
            is "System.IO.FileAccess.Write" or "System.IO.FileMode.Create" or "System.IO.FileMode.CreateNew"
            or "System.IO.FileMode.Append" or "System.IO.FileMode.Truncate");

    private static IOperation? FirstText(IOperation call) => call.Arguments()
        .FirstOrDefault(argument => argument.Parameter is { Ordinal: 0, Type.SpecialType: SpecialType.System_String })
        ?.Value;
}
