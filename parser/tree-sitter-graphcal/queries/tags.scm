(param_declaration name: (identifier) @name) @definition.variable
(node_declaration name: (identifier) @name) @definition.variable
(slot name: (identifier) @name) @definition.variable
(unit_declaration name: (identifier) @name) @definition.constant
(dimension_declaration name: (identifier) @name) @definition.type
(index_declaration name: (identifier) @name) @definition.type
(type_declaration name: (identifier) @name) @definition.type
(dag_declaration name: (identifier) @name) @definition.function

(reference name: (identifier) @name) @reference.variable
(dag_call name: (identifier) @name) @reference.call
