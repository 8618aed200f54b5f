namespace WordDiff;

internal enum Change
{
    Kept,
    Deleted,
    Inserted,
}

internal readonly record struct Edit(Change Change, Word Word);
