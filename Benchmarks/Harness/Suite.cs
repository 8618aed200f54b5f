using System.Reflection;

namespace Benchmarks.Harness;

/// <summary>A class of benchmarks. It gets a process of its own, whose heap and JIT no other has shaped.</summary>
internal sealed record Suite(string Part, Type Class, Meter Meter)
{
    public Row[] Rows() =>
    [
        .. from method in Class.GetMethods()
           orderby method.MetadataToken
           from row in method.GetCustomAttributes<RowAttribute>()
           select new Row(row, method, row.Peer is null ? null : Class.GetMethod(row.Peer)),
    ];
}
