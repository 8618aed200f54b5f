using Fody;
using Memoize.Fody.Emitting;
using Memoize.Fody.Emitting.IL;
using Memoize.Fody.Finding;
using Memoize.Fody.Neighbours;
using Memoize.Fody.Planning;

namespace Memoize.Fody;

/// <summary>Finds the members marked <c>[Memoize]</c>, plans each, and rewrites them if none was refused.</summary>
public sealed class ModuleWeaver : BaseModuleWeaver
{
    /// <inheritdoc/>
    public override void Execute()
    {
        var locator = new SourceLocator(ProjectDirectoryPath);
        var log = new ErrorLog(locator, WriteError);
        var warnings = new WarningLog(locator);
        var settings = WeaverSettings.Read(Config, log);
        if (!settings.Enabled)
        {
            return;
        }

        var members = MemberFinder.Find(ModuleDefinition, log);
        var writers = WriterFinder.Find(ModuleDefinition, log);
        var (plans, writerPlans) = ModulePlanner.Plan(ModuleDefinition, members, writers, settings, log, warnings);
        var later = LaterWeavers.Read(SolutionDirectoryPath, ProjectDirectoryPath, AssemblyFilePath, References);
        new OrderRule(later, warnings).Check(members);
        warnings.Save(AssemblyFilePath);
        foreach (var plan in plans.Where(plan => plan.Unchanged.Count > 0))
        {
            var names = string.Join(", ", plan.Unchanged.Select(parameter => parameter.Name));
            WriteDebug($"{DisplayNames.Of(plan.Method)} keys once: {names}");
        }

        var marks = members.Select(member => member.Attribute).Concat(writers.Select(writer => writer.Attributes[0]));
        if (marks.FirstOrDefault() is { } mark && !log.HasErrors)
        {
            var library = mark.AttributeType.Resolve().Module;
            new ModuleEmitter(new KnownTypes(ModuleDefinition, library)).Emit(plans, writerPlans);
        }
    }

    /// <inheritdoc/>
    public override IEnumerable<string> GetAssembliesForScanning() => [];
}
