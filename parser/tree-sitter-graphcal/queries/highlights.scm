; Where two patterns capture the same token, the later one wins.

(identifier) @variable
(comment) @comment
(string) @string
(number) @number
(boolean) @boolean
(placeholder) @character.special

[
  "param" "node" "assert" "dag" "plot" "figure" "layer" "table" "mark" "encode" "plots"
] @keyword
["dim" "unit" "index" "type"] @keyword.type
["pub" "bind" "const" "base"] @keyword.modifier
["import" "include" "as"] @keyword.import
["if" "else" "match"] @keyword.conditional
"for" @keyword.repeat
"fn" @keyword.function

[
  "+" "-" "*" "/" "%" "^" "!" "&&" "||" "==" "!=" "<" ">" "<=" ">=" "=" "->" "=>" "~=" "+/-"
] @operator
["(" ")" "[" "]" "{" "}" "|"] @punctuation.bracket
["," ";" ":" "." "::" "#"] @punctuation.delimiter
(type_parameters ["<" ">"] @punctuation.bracket)
(type_arguments ["<" ">"] @punctuation.bracket)
(generic_type ["<" ">"] @punctuation.bracket)

; Syntax alone cannot tell `Mode.Safe` from `lib.speed` or `orbit.period`; the naming convention does.

((identifier) @constant
  (#match? @constant "^[A-Z]"))
(path (identifier) @variable.member .)
(path (identifier) @type . (identifier) @constant .
  (#match? @type "^[A-Z]"))
(path (identifier) @module . "::")
(label index: (identifier) @type)
(label index: (path (identifier) @type .))
(label name: (identifier) @constant)
((identifier) @constant.builtin
  (#any-of? @constant.builtin "PI" "E" "TAU" "SQRT2" "LN2" "LN10"))

; Dimensions, indexes and types

(_ type: [(identifier) @type (path (identifier) @type .)])
(_ axis: [(identifier) @type (path (identifier) @type .)])
(indexed_type element: [(identifier) @type (path (identifier) @type .)])
(generic_type [(identifier) @type (path (identifier) @type .)])
(type_operation [(identifier) @type (path (identifier) @type .)])
(type_power [(identifier) @type (path (identifier) @type .)])
(parenthesized_type (identifier) @type)
(type_arguments (identifier) @type)
(type_parameter (identifier) @type)
(function_signature result: (identifier) @type)
(dimension_declaration (identifier) @type)
(index_declaration name: (identifier) @type)
(type_declaration name: (identifier) @type)
(positional_axis name: (identifier) @type.builtin)
(label_list (identifier) @constant)

; Units

(unit_declaration name: (identifier) @string.special)
(_ unit: [(identifier) @string.special (path (identifier) @string.special .)])
(conversion target: [(identifier) @string.special (path (identifier) @string.special .)])
(compound_unit [(identifier) @string.special (path (identifier) @string.special .)])
(unit_power [(identifier) @string.special (path (identifier) @string.special .)])
(parenthesized_unit (identifier) @string.special)

; The graph's values look the same where they are declared and where they are read.

(param_declaration name: (identifier) @property)
(node_declaration name: (identifier) @property)
(slot name: (identifier) @property)
(assert_declaration name: (identifier) @property)
(plot_declaration name: (identifier) @property)
(plot_list (identifier) @property)
(reference "@" @property)
(reference name: [(identifier) @property (path . (identifier) @property)])
(dag_call output: (identifier) @property)

; Tables

(table_axes [(identifier) @type (path (identifier) @type .)])
(slot_tuple [(identifier) @type (path (identifier) @type .)])
(header_row cell: (identifier) @constant)
(row_label name: (identifier) @constant)
(position "#" @number)

; Calls, fields and bindings

(call name: [(identifier) @function.call (path (identifier) @function.call .)])
(call name: [(identifier) @constructor (path (identifier) @constructor .)]
  (#match? @constructor "^[A-Z]"))
(constructor name: (identifier) @constructor)
(pattern name: (identifier) @constructor)
(dag_declaration name: (identifier) @function)
(function_signature name: (identifier) @function)
(dag_call "@" @function.call)
(dag_call name: [(identifier) @function.call (path (identifier) @function.call .)])
(hole name: (identifier) @keyword)

(field name: (identifier) @variable.member)
(field_expression field: (identifier) @variable.member)
(field_pattern name: (identifier) @variable.member)
(named_argument name: (identifier) @variable.member)
(property name: (identifier) @variable.member)
(mark kind: (identifier) @constant)

(for_binding name: (identifier) @variable.parameter)
(lambda parameter: (identifier) @variable.parameter)
(field_pattern variable: (identifier) @variable.parameter)

; Modules and attributes

(_ module: [(identifier) @module (path (identifier) @module)])
(import_declaration alias: (identifier) @module)
(include_declaration alias: (identifier) @module)
(plugin_declaration kind: (identifier) @keyword.import alias: (identifier) @module)
(attribute ["#" "[" "]"] @attribute)
(attribute name: (identifier) @attribute)
