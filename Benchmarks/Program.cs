using Benchmarks;
using Benchmarks.Growth;

// Nothing may run before a first call is timed, so all the rest is behind a method that is not yet compiled.
return args is [FirstCallProcess.Switch, var side] ? FirstCallProcess.Run(side) : Command.Run(args);
