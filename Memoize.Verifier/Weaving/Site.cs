using Memoize.CompilerServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>The parts of one woven method, found by following the IL from its generated class.</summary>
internal sealed class Site
{
    public Site(TypeDefinition type)
    {
        Class = type;
        var setUp = type.Methods.Where(method => method.IsConstructor)
            .SelectMany(CecilExtensions.Instructions).ToList();
        Stub = Methods(setUp.Where(instruction => instruction.OpCode == OpCodes.Ldtoken)).FirstOrDefault();
        Traits = setUp.Find(Library.MakesOptions)?.Previous?.Int32Constant();
        Miss = type.Methods.FirstOrDefault(method => method.CallsLibrary("Begin", "Run", "RunAsync"));
        DeferredCall = Methods(Miss?.Instructions()).Select(method => method.DeclaringType)
            .FirstOrDefault(Library.IsDeferredCall);
        BodyCaller = DeferredCall is null ? Miss : DeferredCall.Methods.FirstOrDefault(IsInvoke);
        Body = Methods(BodyCaller?.Instructions())
            .FirstOrDefault(method => method.DeclaringType == type.DeclaringType && method != Stub);
    }

    public TypeDefinition Class { get; }

    /// <summary>The user's method, which now looks in the cache.</summary>
    public MethodDefinition? Stub { get; }

    /// <summary>The <c>SiteTraits</c> that the class registers.</summary>
    public int? Traits { get; }

    public MethodDefinition? Miss { get; }

    /// <summary>The class that holds the arguments, when the library may run the body later.</summary>
    public TypeDefinition? DeferredCall { get; }

    /// <summary>The method that calls the body. With <c>GrowStack</c>, <see cref="Miss"/> does so too.</summary>
    public MethodDefinition? BodyCaller { get; }

    /// <summary>The user's code, where the weaver moved it.</summary>
    public MethodDefinition? Body { get; }

    public bool RunsInLine => Miss?.CallsLibrary("Begin") is true;

    public bool IsRecursive => (Traits & (int)SiteTraits.Recursive) > 0;

    public TypeReference KeyType => ((GenericInstanceType)Class.BaseType).GenericArguments[0];

    public IEnumerable<TypeDefinition> Classes => DeferredCall is null ? [Class] : [Class, DeferredCall];

    public IEnumerable<MethodDefinition> AllMethods =>
        new[] { Stub, Body }.OfType<MethodDefinition>().Concat(Classes.SelectMany(type => type.Methods));

    private static bool IsInvoke(MethodDefinition method) => method.Name == "Invoke";

    private static IEnumerable<MethodDefinition> Methods(IEnumerable<Instruction>? instructions) =>
        (instructions ?? []).Select(Library.LocalMember).OfType<MethodDefinition>();
}
