(slot) @slot.outer
(slot name: (_) @slot.inner)

[(header_row) (data_row)] @row.outer
(header_row cell: (_) @cell.inner)
(data_row cell: (_) @cell.inner)

; The captures that nvim-treesitter-textobjects has keys for.
(dag_declaration) @function.outer
(type_declaration) @class.outer
(for_expression body: (block (_) @loop.inner .)) @loop.outer
[(if_expression) (match_expression)] @conditional.outer
[(call) (dag_call)] @call.outer
(arguments (_) @parameter.inner)
(comment) @comment.outer
