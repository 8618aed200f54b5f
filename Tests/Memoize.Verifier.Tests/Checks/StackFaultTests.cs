using Mono.Cecil;
using Mono.Cecil.Cil;
using static Mono.Cecil.Cil.Instruction;
using static Mono.Cecil.Cil.OpCodes;

namespace Memoize.Verifier.Tests.Checks;

public abstract class StackFaultTests(Subject subject) : Tampering(subject)
{
    private MethodDefinition Stub => Cached("Fib").Stub!;

    [Fact]
    public void A_method_that_was_made_to_reset_a_closures_cache_is_checked_too()
    {
        Prepend(Method("Capturing"), Create(Pop));
        AssertFound(Rule.Stack, "more values than the stack holds");
    }

    [Fact]
    public void An_int_where_a_long_belongs_is_found()
    {
        Prepend(Stub, Create(Ldc_I4_1), Create(Ret));
        AssertFound(Rule.Type, "needs long, but the stack holds int");
    }

    [Fact]
    public void A_value_left_on_the_stack_is_found()
    {
        Prepend(Stub, Create(Ldnull));
        AssertFound(Rule.Stack, "ret leaves null on the stack");
    }

    [Fact]
    public void Paths_that_meet_with_different_depths_are_found()
    {
        Prepend(Stub, Create(Ldarg_0), Create(Brtrue, Stub.Body.Instructions[0]), Create(Ldnull));
        AssertFound(Rule.Stack, "paths meet");
    }

    [Fact]
    public void Paths_that_meet_with_different_types_are_found()
    {
        var (other, join) = (Create(Ldc_R8, 1.0), Create(Pop));
        Prepend(Stub, Create(Ldarg_0), Create(Brtrue, other), Create(Ldnull), Create(Br, join), other, join);
        AssertFound(Rule.Type, "paths meet");
    }

    [Fact]
    public void A_wrong_type_argument_is_found()
    {
        var lookUp = (MethodReference)CallTo(Stub, "TryGet").Operand;
        var owner = (GenericInstanceType)lookUp.DeclaringType;
        owner.GenericArguments[1] = Module.TypeSystem.String;
        AssertFound(Rule.Type, "needs ref string, but the stack holds ref long");
    }

    [Fact]
    public void A_read_of_the_wrong_width_is_found()
    {
        Prepend(Stub, Create(Ldarga, Stub.Parameters[0]), Create(Ldind_I8), Create(Pop));
        AssertFound(Rule.Type, "needs a place for long");
    }

    [Fact]
    public void Arithmetic_on_mixed_widths_is_found()
    {
        Prepend(Stub, Create(Ldarg_0), Create(Ldc_I8, 1L), Create(Add), Create(Pop));
        AssertFound(Rule.Type, "two numbers of one kind");
    }

    [Fact]
    public void A_virtual_call_of_a_static_method_is_found()
    {
        CallTo(Cached("Fib").Body!, Stub.Name).OpCode = Callvirt;
        AssertFound(Rule.Type, "callvirt is used on the static method Fib");
    }

    [Fact]
    public void A_boxed_span_is_found()
    {
        var stub = Cached("Length").Stub!;
        Prepend(stub, Create(Ldarg_0), Create(Box, stub.Parameters[0].ParameterType), Create(Pop));
        AssertFound(Rule.RefStruct, "boxes ReadOnlySpan<char>");
    }

    [Fact]
    public void A_stack_larger_than_declared_is_found()
    {
        var path = Save();
        var image = File.ReadAllBytes(path);
        using (var written = ModuleDefinition.ReadModule(new MemoryStream(image)))
        {
            var address = ((MethodDefinition)written.LookupToken(Stub.MetadataToken)).RVA;
            var code = new System.Reflection.PortableExecutable.PEHeaders(new MemoryStream(image)).SectionHeaders[0];
            const int MaxStackInHeader = 2;
            image[address - code.VirtualAddress + code.PointerToRawData + MaxStackInHeader] = 1;
        }

        File.WriteAllBytes(path, image);
        AssertFound(Rule.Stack, "grows past its declared size, 1", path);
    }

    public sealed class Released() : StackFaultTests(Subject.Released);

    public sealed class Today() : StackFaultTests(Subject.Today)
    {
        [Fact]
        public void A_copy_without_a_fault_is_sound() => Assert.Empty(Verify(Save()));

        [Fact]
        public void A_string_returned_as_a_long_is_found_at_its_offset_and_line()
        {
            Prepend(Cached("Fib").Body!, Create(Ldstr, "text"), Create(Ret));

            var finding = AssertFound(Rule.Type, "ret needs long, but the stack holds string");

            Assert.Equal((5, "Specimen.cs", 7), (finding.Offset, Path.GetFileName(finding.File), finding.Line));
        }

        [Fact]
        public void A_fault_in_generated_code_takes_the_line_of_its_memoized_method()
        {
            Prepend(Cached("Fib").Miss!, Create(Pop));

            Assert.Equal(7, AssertFound(Rule.Stack, "more values than the stack holds").Line);
        }

        [Fact]
        public void A_reference_that_is_wrong_on_one_path_only_is_found()
        {
            var stub = Cached("Price").Stub!;
            var (other, join) = (Create(Ldarg_0), Create(Ret));
            Prepend(stub, Create(Ldarg_2), Create(Brtrue, other), Create(Ldarg_1), Create(Br, join), other, join);
            AssertFound(Rule.Type, "ret needs string, but the stack holds Specimen");
        }

        [Fact]
        public void A_generic_value_passed_without_boxing_is_found()
        {
            Prepend(Cached("Larger").Stub!, Create(Ldarg_0), Create(Throw));
            AssertFound(Rule.Type, "needs an object reference, but the stack holds T");
        }
    }
}
