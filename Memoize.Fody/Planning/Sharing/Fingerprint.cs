using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Memoize.Fody.Planning.Keys;

namespace Memoize.Fody.Planning.Sharing;

/// <summary>Hashes what one member's results come from, as far as its own module shows it.</summary>
/// <remarks>
/// It lists everything reachable from the body in the order of first use, without offsets, tokens, line numbers or
/// generated names. So the hash follows the code itself, and not its place in the file or its neighbours.
/// </remarks>
internal sealed class Fingerprint(MemberIndex index, Inheritance inheritance)
{
    private readonly StringBuilder _listing = new();
    private readonly StableNames _names = new();
    private readonly Queue<Action> _unlisted = [];
    private readonly HashSet<(string Aspect, IMemberDefinition Member)> _seen = [];

    public string Of(Signature signature, KeyPlan key)
    {
        Reach(signature.Method);
        if (key.Selector is { } selector)
        {
            Call(selector.Definition, isDispatched: true);
        }

        Write("key", key.VariesByCulture, string.Join(",", key.Inputs.Select(input => input.Definition.Index)));
        Write([.. key.Parts.Select(part => (object?)(part as TextPart)?.Comparison)]);
        foreach (var type in signature.Outs.Select(parameter => parameter.Type).Prepend(signature.Result.Type))
        {
            Shape(type);
        }

        while (_unlisted.Count > 0)
        {
            _unlisted.Dequeue()();
        }

        // UTF-16 code units as they are, because an encoder would merge lone surrogates.
        using var sha = SHA256.Create();
        var hash = sha.ComputeHash([.. _listing.ToString().SelectMany(c => new[] { (byte)c, (byte)(c >> 8) })]);
        return string.Concat(hash.Select(part => part.ToString("x2", CultureInfo.InvariantCulture)));
    }

    private static IEnumerable<TypeDefinition> LocalTypesIn(TypeReference type) => type switch
    {
        GenericInstanceType instance =>
            instance.GenericArguments.Prepend(instance.ElementType).SelectMany(LocalTypesIn),
        TypeSpecification { ElementType: { } element } and not FunctionPointerType => LocalTypesIn(element),
        TypeDefinition definition => [definition],
        _ => [],
    };

    // The number of a local, whichever form of the instruction names it.
    private static int? LocalOf(Instruction instruction) => instruction.OpCode.Code switch
    {
        >= Code.Ldloc_0 and <= Code.Ldloc_3 and var code => code - Code.Ldloc_0,
        >= Code.Stloc_0 and <= Code.Stloc_3 and var code => code - Code.Stloc_0,
        _ => (instruction.Operand as VariableDefinition)?.Index,
    };

    private void Once(string aspect, IMemberDefinition member, Action list)
    {
        if (_seen.Add((aspect, member)))
        {
            _unlisted.Enqueue(list);
        }
    }

    private void Write(params object?[] parts)
    {
        foreach (var text in parts.Select(part => Convert.ToString(part, CultureInfo.InvariantCulture) ?? ""))
        {
            _listing.Append(text.Length.ToString(CultureInfo.InvariantCulture)).Append(':').Append(text);
        }

        _listing.Append('\n');
    }

    private void Reach(MethodDefinition method) => Once("body", method, () =>
    {
        Write("method", _names.Of(method), method.PInvokeInfo?.Module.Name, method.PInvokeInfo?.EntryPoint);
        Use(method.Parameters.Select(parameter => parameter.ParameterType));
        if (method.HasBody)
        {
            List(method.Body, [.. method.Body.Instructions]);
        }
    });

    private void Call(MethodDefinition method, bool isDispatched)
    {
        Reach(method);
        if (isDispatched && method.IsVirtual)
        {
            Once("overrides", method, () => inheritance.OverridesOf(method).ToList().ForEach(Reach));
        }
    }

    private void List(MethodBody body, List<Instruction> code)
    {
        var positions = code.Select((instruction, position) => (instruction, position))
            .ToDictionary(pair => pair.instruction, pair => pair.position);
        var locals = new List<int>();
        foreach (var instruction in code)
        {
            if (LocalOf(instruction) is { } local)
            {
                locals.AddRange(locals.Contains(local) ? [] : [local]);
                var type = body.Variables[local].VariableType;
                Write(instruction.OpCode.Name.Split('.')[0], locals.IndexOf(local), _names.Of(type));
                Use([type]);
            }
            else
            {
                Write(instruction.OpCode.Name, Operand(instruction, Position));
            }
        }

        foreach (var handler in body.ExceptionHandlers)
        {
            Instruction?[] bounds =
                [handler.TryStart, handler.TryEnd, handler.FilterStart, handler.HandlerStart, handler.HandlerEnd];
            var caught = handler.CatchType is null ? null : _names.Of(handler.CatchType);
            Write(handler.HandlerType, caught, string.Join(",", bounds.Select(Position)));
        }

        string Position(Instruction? target) => target is not null && positions.TryGetValue(target, out var position)
            ? position.ToString(CultureInfo.InvariantCulture)
            : "";
    }

    private object? Operand(Instruction instruction, Func<Instruction, string> position)
    {
        switch (instruction.Operand)
        {
            case MethodReference method:
                Use(method.DeclaringType.Arguments().Concat((method as GenericInstanceMethod)?.GenericArguments ?? []));
                Use(instruction.OpCode.Code == Code.Newobj ? [method.DeclaringType] : []);
                if (index.Local(method) is { } local)
                {
                    Call(local, instruction.OpCode.Code != Code.Call || local.IsStatic);
                }

                return _names.Of(method);
            case FieldReference field:
                Read(field);
                return _names.Of(field);
            case TypeReference type:
                Use([type]);
                return _names.Of(type);
            default:
                return instruction.Operand switch
                {
                    Instruction target => position(target),
                    Instruction[] targets => string.Join(",", targets.Select(position)),
                    ParameterDefinition parameter => parameter.Index,
                    CallSite site => site.FullName,
                    float number => BitConverter.ToInt32(BitConverter.GetBytes(number), 0),
                    double number => BitConverter.DoubleToInt64Bits(number),
                    var constant => constant,
                };
        }
    }

    private void Read(FieldReference reference)
    {
        Use([reference.FieldType]);
        if (reference.DeclaringType.GetElementType() is TypeDefinition owner
            && index.Named(owner, reference.Name).OfType<FieldDefinition>().FirstOrDefault()
                is { IsStatic: true } field)
        {
            Once("value", field, () =>
            {
                Write("field", _names.Of(field), Convert.ToBase64String(field.InitialValue));
                if (StaticInitializers.Of(field) is var (body, code))
                {
                    List(body, code);
                }
            });
        }
    }

    /// <summary>The code handles values of these types, and may pass them to another assembly.</summary>
    private void Use(IEnumerable<TypeReference> types)
    {
        foreach (var type in types.SelectMany(LocalTypesIn))
        {
            Once("use", type, () =>
            {
                if (type.IsEnum)
                {
                    Shape(type);
                }

                inheritance.CallbacksOf(type).ToList().ForEach(Reach);
                Use(inheritance.SubtypesOf(type));
            });
        }
    }

    private void Shape(TypeReference reference)
    {
        foreach (var type in LocalTypesIn(reference))
        {
            Once("shape", type, () =>
            {
                Write("type", _names.Of(type), type.BaseType is null ? null : _names.Of(type.BaseType));
                Shape(type.BaseType ?? type);
                foreach (var field in type.Fields.Where(field => !field.IsStatic || type.IsEnum)
                    .OrderBy(field => field.Name, StringComparer.Ordinal))
                {
                    Write(field.Name, _names.Of(field.FieldType), field.Constant);
                    Shape(field.FieldType);
                }
            });
        }
    }
}
