#if NET
using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Memoize.Keys;

/// <summary>Compares structs without an <c>Equals</c> where their list of fields cannot be trusted.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "A value of the type exists already.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The fields found are checked to be enough.")]
internal static class BoxedStructs
{
    private static readonly BoxBytesRule Bytes = new();

    /// <summary>The rule of every struct that holds no references. The box is copied, since it can change.</summary>
    public static KeyRule ByBytes { get; } =
        new ContentRule<object>(static (writer, box) => Bytes.Write(writer, RuntimeHelpers.GetObjectValue(box)));

    public static KeyRule Create(object sample, KeyRule<object?> any)
    {
        if (sample is DictionaryEntry)
        {
            return new ContentRule<DictionaryEntry>((writer, entry) =>
            {
                any.Write(writer, entry.Key);
                any.Write(writer, entry.Value);
            });
        }

        if (HoldsNoReferences(sample))
        {
            return ByBytes;
        }

        var fields = sample.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        return new ContentRule<object>((writer, box) => WriteFields(writer, box, fields, any));
    }

    public static object DefaultOf(Type type) => RuntimeHelpers.GetUninitializedObject(type);

    // If the known fields rebuild the struct bit for bit, there is nothing else in it.
    private static void WriteFields(KeyWriter writer, object box, FieldInfo[] fields, KeyRule<object?> any)
    {
        var rebuilt = DefaultOf(box.GetType());
        foreach (var field in fields)
        {
            var member = field.GetValue(box);
            field.SetValue(rebuilt, member);
            any.Write(writer, member);
        }

        if (!RuntimeHelpers.Equals(box, rebuilt))
        {
            writer.Limits.Refuse(RefusalCause.Unreadable);
        }
    }

    private static bool HoldsNoReferences(object box)
    {
        try
        {
            GCHandle.Alloc(box, GCHandleType.Pinned).Free();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private sealed class BoxBytesRule : LeafRule<object>
    {
        protected override uint Code(object leaf)
        {
            try
            {
                return (uint)leaf.GetHashCode();
            }
            catch (NotSupportedException)
            {
                // An inline array has no default hash code.
                return 0;
            }
        }

        public override bool LeavesMatch(object leaf, object kept) => RuntimeHelpers.Equals(leaf, kept);
    }
}
#endif
