[(source_file) (dag_declaration) (for_expression) (lambda) (match_arm)] @local.scope

(for_binding name: (identifier) @local.definition)
(lambda parameter: (identifier) @local.definition)
(field_pattern variable: (identifier) @local.definition)

(identifier) @local.reference
