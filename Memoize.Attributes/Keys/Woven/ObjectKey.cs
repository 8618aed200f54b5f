using System.ComponentModel;
using System.Runtime.CompilerServices;
using Memoize.Keys;

namespace Memoize.CompilerServices;

/// <summary>
/// An object in a record: a collection by content, and any other by its <c>Equals</c>. It is not generic, because one
/// key over a class would make the JIT share the code of the whole cache among all classes, which is slow.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ObjectKey : IMemoKey<ObjectKey>
{
    private static readonly ContentRule<object> Walk = new(Writers.Value);

    // The object, or its content.
    private readonly object? _value;

    // Taken once, so that a stored object that is changed later matches nothing new.
    private readonly uint _code;
    private readonly bool _typeCounts;
    private readonly bool _isContent;

    /// <summary>Makes the key of a record's member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ObjectKey(object? value)
        : this(value, typeCounts: false)
    {
    }

    private ObjectKey(object? value, bool typeCounts)
    {
        (_value, _code, _typeCounts) = (value, 1, typeCounts);
        if (value is not null && ContentOf(value, out _code) is { } content)
        {
            this = new(content);
        }
    }

    private ObjectKey(KeyContent content) => (_value, _code, _isContent) = (content, (uint)content.Digest, true);

    /// <summary>
    /// Makes the key of a record variable that is null or of a derived type. It never matches the default key, which
    /// stands for the declared type.
    /// </summary>
    public static ObjectKey OfVariable(object? value) => new(value, typeCounts: true);

    /// <inheritdoc/>
    public bool IsUsable => !_isContent || Content.IsUsable;

    /// <inheritdoc/>
    public bool MatchesOutsideLock => _value is not null;

    private KeyContent Content => Unsafe.As<KeyContent>(_value)!;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong hash) => KeyHash.Mix(hash, _code);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(ObjectKey kept) => _code == kept._code && _isContent == kept._isContent
        && (_isContent ? Content.Matches(kept.Content) : _value == kept._value || IsEqualTo(kept._value));

    /// <inheritdoc/>
    public ObjectKey Keep() => _isContent ? new(Content.Keep()) : this;

    /// <inheritdoc/>
    public void Release()
    {
        if (_isContent)
        {
            Content.Release();
        }
    }

    /// <inheritdoc/>
    public void AddWeakTargets(List<object> targets)
    {
    }

    // Null, with its hash code, if the object counts by its Equals. So does one that the rules cannot key.
    private static KeyContent? ContentOf(object value, out uint code)
    {
        code = 0;
        try
        {
            var entry = RuleBook.Current.EntryOf(value);
            if (!RecordShape.IsPlain(value, entry) && Walk.Probe(value, out _) is { } content
                && (content.IsUsable || !RecordShape.IsFinite(value, entry)))
            {
                return content;
            }

            code = (uint)value.GetHashCode();
            return null;
        }
        catch (Exception error) when (Refusal.Explains(error, value.GetType()))
        {
            return KeyContent.NotAKey;
        }
    }

    private bool IsEqualTo(object? kept) => _value is not null && kept is not null
        && (!_typeCounts || _value.GetType() == kept.GetType()) && OwnEquality.AreEqual(_value, kept);
}
