[
  (arguments)
  (block)
  (dag_declaration)
  (field_list)
  (label_list)
  (map)
  (match_expression)
  (parenthesized_expression)
  (plugin_declaration)
  (property_list)
  (selection)
  (table_body)
  (type_declaration)
] @indent.begin

[")" "}"] @indent.branch @indent.end

(comment) @indent.auto
