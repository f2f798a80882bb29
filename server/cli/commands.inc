// The commands, in the order of the help. Each is a function `Command NAME_command()`.
COMMAND(check)
COMMAND(eval)
COMMAND(format)
COMMAND(seek)
COMMAND(diff)
COMMAND(slice)
COMMAND(migrate)
COMMAND(lsp)
