using Memoize.CompilerServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Memoize.Verifier.Weaving;

/// <summary>The parts of one woven method, found by following the IL from its generated class.</summary>
internal sealed class CachedMethod
{
    private CachedMethod(TypeDefinition type, WovenForm form)
    {
        Class = type;
        Form = form;
        var setUp = type.Methods.Where(method => method.IsConstructor)
            .SelectMany(CecilExtensions.Instructions).ToList();
        Stub = Methods(setUp.Where(instruction => instruction.OpCode == OpCodes.Ldtoken)).FirstOrDefault();
        Traits = setUp.Find(at => at.CallsMemberOf(form.Options, ".ctor"))?.Previous?.Int32Constant();
        Miss = type.Methods.FirstOrDefault(method => method.CallsLibrary(["Begin", .. form.HandOvers]));
        DeferredCall = Methods(Miss?.Instructions()).Select(method => method.DeclaringType)
            .FirstOrDefault(Library.IsDeferredCall);
        BodyCaller = DeferredCall is null ? Miss : DeferredCall.Methods.FirstOrDefault(IsInvoke);
        Body = Methods(BodyCaller?.Instructions())
            .FirstOrDefault(method => method.DeclaringType == type.DeclaringType && method != Stub);
    }

    public TypeDefinition Class { get; }

    public WovenForm Form { get; }

    /// <summary>The user's method, which now looks in the cache.</summary>
    public MethodDefinition? Stub { get; }

    /// <summary>The <c>MethodTraits</c> that the class registers.</summary>
    public int? Traits { get; }

    public MethodDefinition? Miss { get; }

    /// <summary>The class that holds the arguments, when the library may run the body later.</summary>
    public TypeDefinition? DeferredCall { get; }

    /// <summary>The method that calls the body. With <c>GrowStack</c>, <see cref="Miss"/> does so too.</summary>
    public MethodDefinition? BodyCaller { get; }

    /// <summary>The user's code, where the weaver moved it.</summary>
    public MethodDefinition? Body { get; }

    public bool LoadsInLine => Miss?.CallsLibrary("Begin") is true;

    public bool IsRecursive => (Traits & (int)MethodTraits.Recursive) > 0;

    public TypeReference KeyType => ((GenericInstanceType)Class.BaseType).GenericArguments[0];

    public IEnumerable<TypeDefinition> Classes => DeferredCall is null ? [Class] : [Class, DeferredCall];

    public IEnumerable<MethodDefinition> AllMethods =>
        new[] { Stub, Body }.OfType<MethodDefinition>().Concat(Classes.SelectMany(type => type.Methods));

    /// <summary>Null unless the weaver generated the type for a method.</summary>
    public static CachedMethod? Of(TypeDefinition type) => type.Form() is { } form ? new(type, form) : null;

    /// <summary>Whether an instruction loads the one instance of the generated class.</summary>
    public bool IsLoadedBy(Instruction? instruction) =>
        instruction?.OpCode == OpCodes.Ldsfld
        && instruction.LocalMember() is { Name: "Instance" } field && field.DeclaringType == Class;

    private static bool IsInvoke(MethodDefinition method) => method.Name == "Invoke";

    private static IEnumerable<MethodDefinition> Methods(IEnumerable<Instruction>? instructions) =>
        (instructions ?? []).Select(Library.LocalMember).OfType<MethodDefinition>();
}
