using Mono.Cecil;
using Mono.Cecil.Cil;
using static Mono.Cecil.Cil.Instruction;
using static Mono.Cecil.Cil.OpCodes;

namespace Memoize.Verifier.Tests.Checks;

public abstract class ReferenceFaultTests(Subject subject) : Tampering(subject)
{
    private MethodDefinition Stub => Cached("Fib").Stub!;

    [Fact]
    public void A_method_that_does_not_exist_is_found()
    {
        ((MethodReference)CallTo(Stub, "TryGet").Operand).Parameters.RemoveAt(0);
        AssertFound(Rule.Reference, "has no method");
    }

    [Fact]
    public void A_field_that_does_not_exist_is_found()
    {
        var text = Module.TypeSystem.String;
        Prepend(Stub, Create(Ldsfld, new FieldReference("Absent", text, text)), Create(Pop));
        AssertFound(Rule.Reference, "string has no field");
    }

    [Fact]
    public void A_type_that_does_not_exist_is_found()
    {
        Stub.Body.Variables.Add(new(new TypeReference("System", "Absent", Module, Module.TypeSystem.CoreLibrary)));
        AssertFound(Rule.Reference, "has no type System.Absent");
    }

    [Fact]
    public void A_local_that_does_not_exist_is_found()
    {
        Prepend(Cached("Square").Body!, Create(Ldloc_3), Create(Pop));
        AssertFound(Rule.Reference, "names no local");
    }

    [Fact]
    public void A_struct_written_as_a_class_is_found()
    {
        var pair = new TypeReference("System", "Nullable`1", Module, Module.TypeSystem.CoreLibrary, valueType: false);
        Stub.Body.Variables.Add(new(new GenericInstanceType(pair) { GenericArguments = { Module.TypeSystem.Int32 } }));
        AssertFound(Rule.Reference, "is written as a class");
    }

    [Fact]
    public void A_class_written_as_a_struct_is_found()
    {
        var type = new TypeReference("System", "Version", Module, Module.TypeSystem.CoreLibrary, valueType: true);
        Cached("Fib").Class.Fields.Add(new("version", FieldAttributes.Private, type));
        AssertFound(Rule.Reference, "the class Version is written as a struct");
    }

    [Fact]
    public void A_call_of_a_private_method_is_found()
    {
        Cached("Fib").Miss!.IsPrivate = true;
        AssertFound(Rule.Access, "is not accessible");
    }

    [Fact]
    public void A_use_of_another_assemblys_internal_type_is_found()
    {
        var hidden = typeof(MemoizeAttribute).Assembly.GetTypes()
            .First(type => type is { IsNotPublic: true, IsGenericType: false });
        Prepend(Stub, Create(Ldnull), Create(Isinst, Module.ImportReference(hidden)), Create(Pop));
        AssertFound(Rule.Access, $"{hidden.Name} is not accessible");
    }

    [Fact]
    public void A_reference_to_the_build_hosts_core_library_is_found()
    {
        Prepend(Stub, Create(Ldtoken, Module.ImportReference(typeof(Guid))), Create(Pop));
        Assert.Equal(0, AssertFound(Rule.CoreLib, "System.Private.CoreLib").Offset);
    }

    [Fact]
    public void A_span_in_a_field_of_a_class_is_found()
    {
        var cached = Cached("Length");
        cached.Class.Fields.Add(new("text", FieldAttributes.Private, cached.Stub!.Parameters[0].ParameterType));
        AssertFound(Rule.RefStruct, "a field of a class cannot hold ReadOnlySpan<char>");
    }

    [Fact]
    public void A_span_as_a_type_argument_is_found()
    {
        var span = Cached("Length").Stub!.Parameters[0].ParameterType;
        ((GenericInstanceType)Cached("Fib").Class.BaseType).GenericArguments[1] = span;
        AssertFound(Rule.RefStruct, "cannot be the type argument TValue");
    }

    [Fact]
    public void An_override_with_the_wrong_signature_is_found()
    {
        Cached("Fib").Class.Methods.Single(method => method.Name == "KeyOf").Parameters
            .Add(new(Module.TypeSystem.Int32));
        AssertFound(Rule.Override, "overrides nothing");
    }

    [Fact]
    public void An_abstract_method_left_unimplemented_is_found()
    {
        Cached("Fetch").BodyCaller!.IsVirtual = false;
        AssertFound(Rule.Override, "is not implemented");
    }

    public sealed class Released() : ReferenceFaultTests(Subject.Released);

    public sealed class Today() : ReferenceFaultTests(Subject.Today)
    {
        [Fact]
        public void A_member_reached_through_an_open_generic_type_is_found()
        {
            var cached = Cached("Larger");
            Prepend(cached.Stub!, Create(Ldsfld, cached.Class.Fields.First(field => field.IsStatic)), Create(Pop));
            AssertFound(Rule.Reference, "is used with 0 of its 1 type arguments");
        }

        [Fact]
        public void Another_methods_generic_parameter_is_found()
        {
            Stub.Body.Variables.Add(new(Cached("Larger").Stub!.GenericParameters[0]));
            AssertFound(Rule.Reference, "uses generic parameter 0 of a method that has 0");
        }

        [Fact]
        public void A_constraint_lost_from_the_moved_body_is_found()
        {
            Cached("Larger").Body!.GenericParameters[0].Constraints.Clear();
            AssertFound(Rule.Constraint, "not known to be IComparable<T>");
            AssertFound(Rule.Constraint, "constraints differ");
        }

        [Fact]
        public void A_constraint_lost_from_the_generated_class_is_found()
        {
            Cached("Larger").Class.GenericParameters[0].Constraints.Clear();
            AssertFound(Rule.Constraint, "does not meet 'where T : IComparable<T>'");
        }

        [Theory]
        [InlineData(GenericParameterAttributes.ReferenceTypeConstraint, "where T : class")]
        [InlineData(GenericParameterAttributes.NotNullableValueTypeConstraint, "where T : struct")]
        [InlineData(GenericParameterAttributes.DefaultConstructorConstraint, "where T : new()")]
        [InlineData(GenericParameterAttributes.Covariant, "T is variant")]
        public void A_flag_that_the_generated_class_must_not_have_is_found(
            GenericParameterAttributes flag, string message)
        {
            Cached("Larger").Class.GenericParameters[0].Attributes |= flag;
            AssertFound(Rule.Constraint, message);
        }
    }
}
