namespace Memoize.Eviction;

/// <summary>A first-in, first-out ring of slots, linked through an array that several queues share.</summary>
internal struct SlotQueue
{
    public int Count { get; private set; }

    /// <summary>The oldest slot. Meaningless while the queue is empty.</summary>
    public int Head { get; private set; }

    public void Enqueue(SlotNode[] nodes, int slot)
    {
        if (Count++ == 0)
        {
            Head = nodes[slot].Previous = nodes[slot].Next = slot;
            return;
        }

        var tail = nodes[Head].Previous;
        nodes[slot].Previous = tail;
        nodes[slot].Next = Head;
        nodes[tail].Next = nodes[Head].Previous = slot;
    }

    public void Remove(SlotNode[] nodes, int slot)
    {
        var node = nodes[slot];
        nodes[node.Previous].Next = node.Next;
        nodes[node.Next].Previous = node.Previous;
        Count--;
        if (slot == Head)
        {
            Head = node.Next;
        }
    }

    /// <summary>Sends the oldest slot to the back.</summary>
    public void Rotate(SlotNode[] nodes) => Head = nodes[Head].Next;

    public readonly int[] ToArray(SlotNode[] nodes)
    {
        var slots = new int[Count];
        for (int i = 0, slot = Head; i < slots.Length; i++, slot = nodes[slot].Next)
        {
            slots[i] = slot;
        }

        return slots;
    }

    public readonly bool IsConsistent(SlotNode[] nodes)
    {
        var slots = ToArray(nodes);
        return slots.Distinct().Count() == Count
            && slots.All(slot => nodes[nodes[slot].Next].Previous == slot)
            && (Count == 0 || nodes[slots[Count - 1]].Next == Head);
    }
}
