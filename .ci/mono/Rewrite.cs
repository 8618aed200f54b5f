using System;
using System.IO;
using System.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

/// <summary>Changes an assembly in place for .ci/peverify, which compiles this with Mono's mcs.</summary>
internal static class Rewrite
{
    private static void Main(string[] arguments)
    {
        var path = arguments[1];
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location);
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        resolver.AddSearchDirectory(framework);
        resolver.AddSearchDirectory(Path.Combine(framework, "Facades"));
        var reading = new ReaderParameters { InMemory = true, AssemblyResolver = resolver };
        using (var module = ModuleDefinition.ReadModule(path, reading))
        {
            if (arguments[0] == "strip")
            {
                StripConstraintAttributes(module);
            }
            else
            {
                PlantFault(module, arguments[2]);
            }

            module.Write(path);
        }
    }

    // peverify refuses to load an assembly with an attribute on a generic constraint, as nullable annotations are.
    private static void StripConstraintAttributes(ModuleDefinition module)
    {
        var parameters = module.GetTypes().SelectMany(type =>
            type.GenericParameters.Concat(type.Methods.SelectMany(method => method.GenericParameters)));
        foreach (var constraint in parameters.SelectMany(parameter => parameter.Constraints))
        {
            constraint.CustomAttributes.Clear();
        }
    }

    // A string returned as a long, which the runtime accepts in silence.
    private static void PlantFault(ModuleDefinition module, string part)
    {
        var methods = module.GetTypes().SelectMany(type => type.Methods)
            .Where(method => method.ReturnType.MetadataType == MetadataType.Int64).ToList();
        var body = methods.First(method => method.Name.EndsWith("$Body", StringComparison.Ordinal));
        var stub = body.DeclaringType.Methods.First(method => method.Name + "$Body" == body.Name);
        var miss = methods.First(method => method.Name == "Miss");
        var code = (part == "body" ? body : part == "stub" ? stub : miss).Body.Instructions;
        code.Insert(0, Instruction.Create(OpCodes.Ldstr, "text"));
        code.Insert(1, Instruction.Create(OpCodes.Ret));
    }
}
