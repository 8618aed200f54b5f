namespace Memoize.Analyzers.Results;

/// <summary>Reports results that callers can spoil for each other, by disposing or by changing them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class SharedResultAnalyzer()
    : MemberAnalyzer(Rules.DisposableResult, Rules.HeldDisposable, Rules.MutableResult)
{
    protected override void Analyze(MemoizedMember member)
    {
        if (!member.Has("Copy") && !member.Method.ReturnsByRef && !member.Method.ReturnsByRefReadonly)
        {
            Check(member, member.Method.ReturnType, member.NameLocation);
        }

        foreach (var parameter in member.Method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out))
        {
            Check(member, parameter.Type, parameter.Locations[0]);
        }
    }

    private static void Check(MemoizedMember member, ITypeSymbol result, Location location)
    {
        var parts = Parts(result).ToList();
        if (parts.Find(IsDisposable) is { } disposable)
        {
            member.Report(Rules.DisposableResult.At(location, fixAt: null, member.Name, disposable.Display()));
        }
        else if (parts.SelectMany(part => part.Reach(Held)).FirstOrDefault(IsDisposable) is { } held)
        {
            member.Report(
                Rules.HeldDisposable.At(location, fixAt: null, member.Name, held.Display(), result.Display()));
        }
        else if (!ServesOneUnitOfWork(member) && parts.Find(IsMutable) is { } mutable)
        {
            member.Report(Rules.MutableResult.At(location, fixAt: null, member.Name, mutable.Display()));
        }
    }

    // There a shared, changing object is the point, as in an identity map.
    private static bool ServesOneUnitOfWork(MemoizedMember member) =>
        member.Lifetime is Lifetime.Scope or Lifetime.Transaction;

    /// <summary>What a caller gets hold of: a task's result, a tuple's items, a collection and its items.</summary>
    private static IEnumerable<ITypeSymbol> Parts(ITypeSymbol type) => type.WithoutNullable() switch
    {
        IArrayTypeSymbol array => Parts(array.ElementType).Prepend(array),
        INamedTypeSymbol named when named.FullName() is "System.ValueTuple" or "System.Tuple"
            or "System.Threading.Tasks.Task" or "System.Threading.Tasks.ValueTask" =>
            named.TypeArguments.SelectMany(Parts),

        // The weaver refuses these.
        { IsRefLikeType: true } or { Name: "IEnumerator" or "IAsyncEnumerator" } => [],
        INamedTypeSymbol named when named.IsIn("System.Collections") && !IsComparer(named) =>
            named.TypeArguments.SelectMany(Parts).Prepend(named),
        var other => [other],
    };

    /// <summary>What a wrapper lays open. A class with methods is taken to look after what it holds.</summary>
    private static IEnumerable<ITypeSymbol> Held(ITypeSymbol type) => (type switch
    {
        INamedTypeSymbol { IsAnonymousType: true } =>
            type.GetMembers().OfType<IPropertySymbol>().Select(property => property.Type),
        INamedTypeSymbol named when named.FullName() is "System.Lazy" => named.TypeArguments,
        _ when type.IsFramework() => type.ItemTypes(),
        _ when type.IsRecord || type.IsValueType || !type.HasBehaviour() =>
            StoredMember.Of(type).Where(member => member.IsVisible).Select(member => member.Type)
                .Concat(type.AllInterfaces.SelectMany(Types.ItemTypes)),
        _ => [],
    }).SelectMany(Parts);

    private static bool IsComparer(ITypeSymbol type) => type.Name.EndsWith("Comparer", StringComparison.Ordinal);

    private static bool IsDisposable(ITypeSymbol type) =>
        type.IsA("System.IDisposable") || type.IsA("System.IAsyncDisposable");

    private static bool IsMutable(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol => true,
        { IsReferenceType: false } => type.FullName() is "System.Memory" or "System.ArraySegment",
        _ when type.IsIn("System.Collections.Immutable") || type.IsIn("System.Collections.Frozen") =>
            type.Name == "Builder",
        _ when type.Lineage().Any(level => level.Name.StartsWith("ReadOnly", StringComparison.Ordinal)) => false,
        _ when type.IsIn("System.Collections") && type.Name is "Queue" or "Stack" or "PriorityQueue"
            or "ConcurrentQueue" or "ConcurrentStack" or "ConcurrentBag" => true,
        _ => type.IsA("System.Collections.Generic.ICollection")
            || type.Lineage().SelectMany(level => level.GetMembers()).Any(IsWritable),
    };

    private static bool IsWritable(ISymbol member) =>
        member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
        && member is IFieldSymbol { IsReadOnly: false }
            or IPropertySymbol { SetMethod: { IsInitOnly: false, DeclaredAccessibility: Accessibility.Public } };
}
