using Memoize.Verifier.Weaving;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using static Mono.Cecil.Cil.Instruction;
using static Mono.Cecil.Cil.OpCodes;

namespace Memoize.Verifier.Tests.Checks;

/// <summary>Faults that leave the IL valid, and only the caching wrong.</summary>
public abstract class WeavingFaultTests(Subject subject) : Tampering(subject)
{
    private CachedMethod Fib => Cached("Fib");

    private Instruction Decision => CallTo(Fib.Stub!, "TryGet").Next;

    private MethodDefinition Unmarked => Method("Unmarked");

    [Fact]
    public void A_marked_method_that_was_skipped_is_found()
    {
        Unmarked.CustomAttributes.Add(Fib.Stub!.Mark());
        Assert.NotNull(AssertFound(Rule.Unwoven, "but not woven").Line);
    }

    [Fact]
    public void A_stub_without_a_look_up_is_found()
    {
        var stub = Fib.Stub!;
        stub.Body = new MethodBody(stub) { Instructions = { Create(Ldc_I8, 0L), Create(Ret) } };
        AssertFound(Rule.Cache, "never looks in its cache");
    }

    [Fact]
    public void A_path_around_the_look_up_is_found()
    {
        var stub = Fib.Stub!;
        Prepend(stub, Create(Ldarg_0), Create(Brtrue, stub.Body.Instructions[0]), Create(Ldc_I8, 0L), Create(Ret));
        AssertFound(Rule.Cache, "without looking in the cache");
    }

    [Fact]
    public void An_ignored_answer_is_found()
    {
        Rewrite(Decision, Pop);
        AssertFound(Rule.Cache, "answer of the look-up is ignored");
    }

    [Fact]
    public void An_inverted_answer_is_found()
    {
        Invert(Decision);
        AssertFound(Rule.Cache, "a hit goes on to the miss path");
    }

    [Fact]
    public void A_miss_that_returns_nothing_computed_is_found()
    {
        CallTo(Fib.Stub!, Fib.Miss!.Name).Operand = Cached("Square").Miss;
        AssertFound(Rule.Cache, "a miss returns without taking the miss path");
    }

    [Fact]
    public void Another_methods_cache_is_found()
    {
        Fib.Stub!.Body.Instructions.First(at => at.OpCode == Ldsfld).Operand = Cached("Square").Class.Fields[0];
        AssertFound(Rule.Cache, "the cache of another method");
    }

    [Fact]
    public void A_load_into_another_methods_cache_is_found()
    {
        Fib.Miss!.Body.Instructions.First(at => at.OpCode == Ldsfld).Operand = Cached("Square").Class.Fields[0];
        Assert.Contains("Miss", AssertFound(Rule.Cache, "cache of another method").Method, StringComparison.Ordinal);
    }

    [Fact]
    public void A_body_that_is_run_after_a_failed_begin_is_found()
    {
        Invert(CallTo(Fib.Miss!, "Begin").Next);
        AssertFound(Rule.Cache, "without a successful Begin");
    }

    [Fact]
    public void A_parameter_missing_from_the_key_is_found()
    {
        Rewrite(Fib.Stub!.Body.Instructions.First(at => at.OpCode == Ldarg), Ldc_I4_0);
        AssertFound(Rule.Cache, "the key leaves out the parameter 'n'");
    }

    [Fact]
    public void An_instance_missing_from_the_look_up_is_found()
    {
        foreach (var load in Cached("get_Total").Stub!.Body.Instructions.Where(at => at.OpCode == Ldarg_0))
        {
            Rewrite(load, Ldnull);
        }

        AssertFound(Rule.Cache, "leaves out the instance");
    }

    [Fact]
    public void A_closure_missing_from_the_look_up_is_found()
    {
        var stub = Method("Shift");
        stub.Body.SimplifyMacros();
        foreach (var load in stub.Body.Instructions.Where(at => at.Operand == stub.Parameters[1]))
        {
            Rewrite(load, Ldnull);
        }

        AssertFound(Rule.Cache, "leaves out the closure");
    }

    [Fact]
    public void A_setter_that_keeps_the_old_value_is_found()
    {
        var setter = Method("set_Discount");
        setter.Body = new MethodBody(setter) { Instructions = { Create(Ret) } };
        AssertFound(Rule.Cache, "leaves the property's old value");
    }

    [Theory]
    [InlineData("Price", "MaxSize")]
    [InlineData("Expiring", "ExpireAfter")]
    [InlineData("Fetch", "Lifetime")]
    public void An_option_that_the_cache_never_gets_is_found(string method, string option)
    {
        Fib.Stub!.Mark()!.Properties.Add(Cached(method).Stub!.Mark()!.Properties.Single(set => set.Name == option));
        AssertFound(Rule.Cache, $"without the option {option}");
    }

    [Fact]
    public void Traits_that_disagree_are_found()
    {
        Fib.Stub!.Body.Instructions.First(at => at.Int32Constant() == Fib.Traits).Operand = Fib.Traits + 1;
        AssertFound(Rule.Cache, "the look-up is given other traits");
    }

    [Fact]
    public void A_result_that_is_never_stored_is_found()
    {
        Rewrite(CallTo(Fib.Miss!, "Complete"), Nop);
        AssertFound(Rule.Cache, "never stored");
    }

    [Fact]
    public void A_key_that_stays_locked_after_an_exception_is_found()
    {
        Rewrite(CallTo(Fib.Miss!, "Abandon"), Pop);
        AssertFound(Rule.Cache, "its key is never released");
    }

    [Fact]
    public void A_miss_that_calls_the_stub_again_is_found()
    {
        CallTo(Fib.Miss!, Fib.Body!.Name).Operand = Fib.Stub;
        AssertFound(Rule.Cache, "never runs the moved body");
    }

    [Fact]
    public void Recursion_that_skips_the_cache_is_found()
    {
        CallTo(Fib.Body!, Fib.Stub!.Name).Operand = Fib.Body;
        AssertFound(Rule.Bypass, "without passing its cache");
    }

    [Fact]
    public void An_unmarked_method_that_reaches_a_moved_body_is_found()
    {
        Unmarked.Body.Instructions.First(at => at.OpCode == Call).Operand = Cached("Square").Body;
        Assert.EndsWith($".{Unmarked.Name}(int)", AssertFound(Rule.Bypass, "reaches").Method, StringComparison.Ordinal);
    }

    [Fact]
    public void A_public_moved_body_is_found()
    {
        Fib.Body!.IsPublic = true;
        AssertFound(Rule.Bypass, "not private");
    }

    public sealed class Released() : WeavingFaultTests(Subject.Released);

    public sealed class Today() : WeavingFaultTests(Subject.Today)
    {
        [Fact]
        public void A_load_that_begins_with_other_traits_is_found()
        {
            Fib.Miss!.Body.Instructions.First(at => at.Int32Constant() == Fib.Traits).Operand = Fib.Traits + 1;
            AssertFound(Rule.Cache, "the load is given other traits");
        }
    }
}
